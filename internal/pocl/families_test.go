package pocl

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"regpocl/internal/ground/grounder"
	"regpocl/internal/search/relaxed"
	"regpocl/internal/testkit/example"
)

func TestFamiliesRankAsTheirMembersDo(t *testing.T) {
	var objects, init, goal strings.Builder
	for i := range 20 {
		fmt.Fprintf(&objects, " t%d - thing p%[1]d - place", i)
		fmt.Fprintf(&init, " (on t%d p%[1]d) (road p%[1]d p%d)", i, (i+7)%20)
		fmt.Fprintf(&goal, " (on t%d p%d)", i, (i+3)%20)
	}
	task, err := grounder.Ground(t.Context(), example.Parse(t, `(define (domain d) (:types thing place)
	  (:predicates (at ?p) (road ?p ?q) (on ?t ?p) (held ?t) (free))
	  (:action go :parameters (?p ?q - place) :precondition (and (at ?p) (road ?p ?q)) :effect (and (at ?q) (not (at ?p))))
	  (:action take :parameters (?t - thing ?p - place) :precondition (and (at ?p) (on ?t ?p) (free)) :effect (and (held ?t) (not (on ?t ?p)) (not (free))))
	  (:action drop :parameters (?t - thing ?p - place) :precondition (and (at ?p) (held ?t)) :effect (and (on ?t ?p) (free) (not (held ?t)))))`,
		fmt.Sprintf("(define (problem p) (:domain d) (:objects %s) (:init (free) (at p5) %s) (:goal (and %s)))", &objects, &init, &goal)), grounder.Options{})
	if err != nil {
		t.Fatal(err)
	}
	strategy, _ := ParseStrategy("MW-Loc")
	s, compared := NewSearch(relaxed.NewGraph(task), Config{Heuristic: openWork{}, Greedy: true, Strategy: strategy, Lazy: true}), 0
	for range 300 {
		s.Step()
		for _, c := range s.plan.Open() {
			if all := task.Achievers[c.Fact]; len(all) >= manyAchievers {
				r := &s.achievers
				r.rank(c, 9)
				got := slices.Clone(r.best)
				r.best = nil
				r.try(all, 9)
				if !slices.Equal(got, r.best) {
					t.Fatalf("got %v, want %v", got, r.best)
				}
				compared++
			}
		}
	}
	if compared == 0 {
		t.Error("no condition had many achievers")
	}
}

type openWork struct{}

func (openWork) Estimate(p *Plan) float64 { return p.OpenWork() }
