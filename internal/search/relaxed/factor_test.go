package relaxed

import (
	"fmt"
	"slices"
	"testing"

	"regpocl/internal/ground"
	"regpocl/internal/ground/grounder"
	"regpocl/internal/pddl"
	"regpocl/internal/testkit/example"
	"regpocl/internal/testkit/randomtask"
)

// compare checks costs, supporters and labels against the plain graph's, in the states of a walk.
func compare(t *testing.T, name string, source *pddl.Task) (plain, factored *Graph) {
	task, err := grounder.Ground(t.Context(), source, grounder.Options{})
	if err != nil {
		t.Fatal(err)
	}
	plain, g := NewGraph(task), NewGraph(task)
	factored = g.factor()
	plain.factoredGraph.from(func() *Graph { return plain })
	g.factoredGraph.from(func() *Graph { return factored })
	simulator := ground.NewSimulator(task)
	state, next := simulator.Initial(), task.NewFactSet()
	for step := range 6 {
		measure := Measure(step % 2)
		want, got := NewExplorer(plain, measure), NewPlanner(g, measure)
		want.Explore(state, nil)
		got.Explore(state, nil)
		wantLabels, _ := plain.Labels(state)
		gotLabels, _ := g.Labels(state)
		for f := range relevantFacts(task).All() {
			if got.Cost[f] != want.Cost[f] || got.Cost[f] != Unreachable && got.Supporter[f] != ground.NoOperator && want.operators[got.origin(f)] != (progress{0, want.Cost[f]}) {
				t.Fatalf("%s: %s costs %d, want %d, or its supporter is wrong", name, task.FactString(f), got.Cost[f], want.Cost[f])
			}
			if !slices.Equal(slices.Sorted(slices.Values(gotLabels[f])), slices.Sorted(slices.Values(wantLabels[f]))) {
				t.Fatalf("%s: %s has the label %v, want %v", name, task.FactString(f), gotLabels[f], wantLabels[f])
			}
		}
		for i := range task.Actions {
			if a := (i + 7*step) % len(task.Actions); state.HasAll(task.Actions[a].Pre) {
				simulator.Apply(ground.ActionID(a), state, next)
				state, next = next, state
				break
			}
		}
	}
	return plain, factored
}

func TestFactoringChangesNoCost(t *testing.T) {
	for seed := range uint64(200) {
		compare(t, fmt.Sprint(seed), randomtask.Generate(seed, randomtask.Levels[seed%uint64(len(randomtask.Levels))]).Task)
	}
	for _, domain := range []string{"courier", "waiter", "shunting", "snowplough", "greenhouse"} {
		compare(t, domain, example.Load(t, domain, "small/p12"))
	}
}

func TestFactoringUndoesACrossProduct(t *testing.T) {
	objects, init := "", ""
	for i := range 24 {
		objects, init = objects+fmt.Sprint(" b", i), init+fmt.Sprintf("(on b%d b%d) ", i+1, i)
	}
	plain, factored := compare(t, "tower", example.Parse(t, `(define (domain tower) (:predicates (on ?a ?b) (clear ?a))
	  (:action move :parameters (?a ?from ?to) :precondition (and (on ?a ?from) (clear ?a) (clear ?to) (not (= ?a ?to)))
	    :effect (and (not (on ?a ?from)) (on ?a ?to) (clear ?from) (not (clear ?to)))))`,
		`(define (problem p) (:domain tower) (:objects b24 left right `+objects+`)
	  (:init (clear b24) (clear left) (clear right) `+init+`) (:goal (on b1 b24)))`))
	if 2*factored.size() > plain.size() {
		t.Errorf("the size goes from %d to %d", plain.size(), factored.size())
	}
}
