package improve

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"regpocl/internal/ground"
	"regpocl/internal/ground/grounder"
	"regpocl/internal/testkit/example"
)

func TestDropUselessKeepsOnlyTheDetourThatServes(t *testing.T) {
	source := example.Parse(t, `(define (domain walks) (:predicates (at ?p) (seen ?p))
	  (:action walk :parameters (?a ?b) :precondition (at ?a) :effect (and (not (at ?a)) (at ?b)))
	  (:action look :parameters (?p) :precondition (at ?p) :effect (seen ?p)))`,
		"(define (problem p) (:domain walks) (:objects home pub shop) (:init (at home)) (:goal (and (seen shop) (at home))))")
	task, err := grounder.Ground(t.Context(), source, grounder.Options{})
	if err != nil {
		t.Fatal(err)
	}
	sequence := func(steps ...string) (actions []ground.ActionID) {
		for _, step := range steps {
			i := slices.IndexFunc(task.Actions, func(a ground.Action) bool { return source.CallString(a.Call) == step })
			actions = append(actions, ground.ActionID(i))
		}
		return actions
	}
	got := DropUseless(task, sequence("(walk home pub)", "(walk pub home)", "(walk home shop)", "(look shop)", "(look shop)", "(walk shop home)"))
	if want := sequence("(walk home shop)", "(look shop)", "(walk shop home)"); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", task.Calls(got), task.Calls(want))
	}
}

// To try each of these steps to the end of the plan would spend the budget long before the last.
func TestDropUselessReachesTheEndOfALongPlan(t *testing.T) {
	const n = 15_000
	var objects, goal strings.Builder
	for i := range n {
		fmt.Fprintf(&objects, " o%d", i)
		fmt.Fprintf(&goal, " (done o%d)", i)
	}
	source := example.Parse(t, "(define (domain d) (:predicates (done ?x)) (:action do :parameters (?x) :effect (done ?x)))",
		fmt.Sprintf("(define (problem p) (:domain d) (:objects %s) (:init) (:goal (and %s)))", &objects, &goal))
	task, err := grounder.Ground(t.Context(), source, grounder.Options{})
	if err != nil {
		t.Fatal(err)
	}
	var want []ground.ActionID
	for id := range ground.ActionID(n) {
		want = append(want, id)
	}
	if got := DropUseless(task, append(slices.Clone(want), n-1)); !slices.Equal(got, want) {
		t.Errorf("%d steps are left, want %d", len(got), n)
	}
}
