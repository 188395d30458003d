package relaxed

import (
	"slices"
	"testing"

	"regpocl/internal/ground"
	"regpocl/internal/ground/grounder"
	"regpocl/internal/testkit/example"
)

// To light the wood leads to a dead end for the whole goal, but is the shortest way to be warm.
func TestAGraphWithAnotherGoalSharesNothingThatDependsOnTheGoal(t *testing.T) {
	source := example.Parse(t, `(define (domain d) (:predicates (wood) (fire) (planks) (hut) (warm))
	  (:action light :precondition (wood) :effect (and (not (wood)) (fire)))
	  (:action sit :precondition (fire) :effect (warm))
	  (:action saw :precondition (wood) :effect (and (not (wood)) (planks)))
	  (:action build :precondition (planks) :effect (hut))
	  (:action enter :precondition (hut) :effect (warm)))`,
		`(define (problem p) (:domain d) (:init (wood)) (:goal (and (warm) (hut))))`)
	task, err := grounder.Ground(t.Context(), source, grounder.Options{})
	if err != nil {
		t.Fatal(err)
	}
	whole := NewGraph(task)
	initial := ground.NewSimulator(task).Initial()
	if size := NewPlanner(whole.WithoutDeadEnds(), Steps).Plan(initial); size != 3 {
		t.Fatalf("without dead ends, the relaxed plan for the whole goal has %d steps", size)
	}
	for _, from := range []*Graph{whole, whole.WithoutDeadEnds()} {
		for _, goal := range task.Goal {
			part := from.WithGoal([]ground.Fact{goal}).WithoutDeadEnds()
			size := NewPlanner(part, Steps).Plan(initial)
			if size != 2 || !slices.Equal(part.Task.Goal, []ground.Fact{goal}) {
				t.Errorf("for %s, the goal is %v and the relaxed plan has %d steps", task.FactString(goal), part.Task.Goal, size)
			}
		}
	}
}
