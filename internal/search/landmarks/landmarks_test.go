package landmarks

import (
	"slices"
	"testing"

	"regpocl/internal/ground"
	"regpocl/internal/ground/grounder"
	"regpocl/internal/search/relaxed"
	"regpocl/internal/testkit/example"
)

// There are two roads to the bridge, so only the start, the bridge and the end are landmarks.
func TestTheCountFallsAtLandmarksAndRisesWhenOneIsNeededAgain(t *testing.T) {
	source := example.Parse(t, `(define (domain roads) (:predicates (at ?p) (road ?a ?b))
	  (:action go :parameters (?a ?b) :precondition (and (at ?a) (road ?a ?b)) :effect (and (not (at ?a)) (at ?b))))`,
		`(define (problem p) (:domain roads) (:objects start left right bridge end)
	  (:init (at start) (road start left) (road start right) (road left bridge) (road right bridge) (road bridge left) (road bridge end))
	  (:goal (at end)))`)
	task, err := grounder.Ground(t.Context(), source, grounder.Options{})
	if err != nil {
		t.Fatal(err)
	}
	graph := Find(relaxed.NewGraph(task), task.Init)
	accepted := graph.NewSet()
	var counts []int32
	for _, place := range []string{"start", "left", "bridge", "left", "bridge", "end"} {
		state := task.NewFactSet()
		for f := range ground.Fact(len(task.Facts)) {
			if task.FactString(f) == "(at "+place+")" {
				state.Add(f)
			}
		}
		graph.Accept(accepted, state)
		counts = append(counts, graph.Count(accepted, state))
	}
	if want := []int32{2, 2, 1, 2, 1, 0}; !slices.Equal(counts, want) {
		t.Errorf("the counts are %v, want %v", counts, want)
	}
}
