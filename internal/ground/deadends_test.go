package ground

import (
	"fmt"
	"testing"

	"regpocl/internal/pddl"
	"regpocl/internal/testkit/example"
	"regpocl/internal/testkit/randomtask"
)

type transition struct {
	from, to int
	action   ActionID
}

// onPlans returns the reachable states, and the transitions between them after which the goal can be reached.
func onPlans(task *Task) (states []FactSet, useful []transition) {
	states, _ = explore(task)
	ids, simulator, next := map[string]int{}, NewSimulator(task), task.NewFactSet()
	var alive []int
	isAlive, into := make([]bool, len(states)), make([][]transition, len(states))
	for i, state := range states {
		if ids[fmt.Sprint(state)] = i; state.HasAll(task.Goal) {
			alive, isAlive[i] = append(alive, i), true
		}
	}
	for i, state := range states {
		for a := range ActionID(len(task.Actions)) {
			if state.HasAll(task.Actions[a].Pre) {
				simulator.Apply(a, state, next)
				to := ids[fmt.Sprint(next)]
				into[to] = append(into[to], transition{i, to, a})
			}
		}
	}
	for i := 0; i < len(alive); i++ {
		for _, step := range into[alive[i]] {
			if useful = append(useful, step); !isAlive[step.from] {
				alive, isAlive[step.from] = append(alive, step.from), true
			}
		}
	}
	return states, useful
}

func TestNothingOnAPlanIsTakenForADeadEnd(t *testing.T) {
	pruned := 0
	check := func(name string, source *pddl.Task, options Options) {
		whole := mustGround(t, source, options)
		task := whole.WithoutDeadEnds()
		states, useful := onPlans(whole)
		if task.KnowsDeadEnds() && len(useful) > 0 {
			pruned++
		}
		for _, step := range useful {
			excluded := task.NewFactSet()
			for f := range states[step.to].All() {
				task.Mutexes.AddExcluded(excluded, f)
			}
			if task.IsUseless(step.action) || task.LeadsToDeadEnd(states[step.from], step.action) || excluded.Shared(states[step.to]) > 0 {
				t.Fatalf("%s: action %d is in a plan", name, step.action)
			}
		}
	}
	for _, level := range randomtask.Levels {
		for seed := range uint64(100) {
			check(fmt.Sprint(level, seed), randomtask.Generate(seed, level).Task, Options{Plain: seed%4 == 0})
		}
	}
	if pruned < 5 {
		t.Errorf("only %d tasks had both dead ends and plans", pruned)
	}
}

func TestPaintingOneselfInIsADeadEnd(t *testing.T) {
	task := mustGround(t, example.Parse(t, `(define (domain floor) (:predicates (at ?p) (dry ?p) (painted ?p) (next ?a ?b))
	  (:action walk :parameters (?a ?b) :precondition (and (at ?a) (dry ?b) (next ?a ?b))
	    :effect (and (not (at ?a)) (at ?b) (dry ?a) (not (dry ?b))))
	  (:action paint :parameters (?a ?b) :precondition (and (at ?a) (dry ?b) (next ?a ?b)) :effect (and (painted ?b) (not (dry ?b)))))`,
		`(define (problem p) (:domain floor) (:objects door hall end)
	  (:init (at door) (dry hall) (dry end) (next door hall) (next hall door) (next hall end) (next end hall))
	  (:goal (and (painted hall) (painted end))))`), Options{}).WithoutDeadEnds()
	var got []string
	for id := range ActionID(len(task.Actions)) {
		a := &task.Actions[id]
		call := task.Source.AtomString(task.Facts[a.Add[0]].Predicate, a.Call.Args)
		if task.IsUseless(id) {
			got = append(got, "never "+call)
		} else if task.Init.HasAll(a.Pre) && task.LeadsToDeadEnd(task.Init, id) {
			got = append(got, "not yet "+call)
		}
	}
	if want := "[not yet (painted door hall) never (painted end hall)]"; fmt.Sprint(got) != want {
		t.Errorf("got %v, want %v", got, want)
	}
}
