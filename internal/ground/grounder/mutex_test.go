package grounder

import (
	"fmt"
	"slices"
	"testing"

	"regpocl/internal/ground"
	"regpocl/internal/ground/mutex"
	"regpocl/internal/pddl"
	"regpocl/internal/testkit/example"
	"regpocl/internal/testkit/randomtask"
)

func TestNoReachableStateHoldsAMutex(t *testing.T) {
	pairs, groups := 0, 0
	check := func(name string, source *pddl.Task) {
		task := mustGround(t, source, Options{})
		states, _ := explore(task)
		found := mutex.Groups(task)
		groups += len(found)
		for _, state := range states {
			excluded := task.NewFactSet()
			for f := range state.All() {
				task.Mutexes.AddExcluded(excluded, f)
			}
			pairs += excluded.Len()
			if excluded.Shared(state) > 0 {
				t.Fatalf("%s: a reachable state holds an h² mutex", name)
			}
			for _, group := range found {
				if held := slices.DeleteFunc(slices.Clone(group), func(f ground.Fact) bool { return !state.Has(f) }); len(held) > 1 {
					t.Fatalf("%s: %s and %s hold together", name, task.FactString(held[0]), task.FactString(held[1]))
				}
			}
		}
	}
	for _, level := range randomtask.Levels {
		for seed := range uint64(400) {
			check(fmt.Sprint(level, seed), randomtask.Generate(seed, level).Task)
		}
	}
	for _, domain := range []string{"courier", "waiter", "shunting", "snowplough", "greenhouse"} {
		check(domain, example.Load(t, domain, "small/p01"))
	}
	if pairs == 0 || groups == 0 {
		t.Errorf("%d pairs and %d groups were put to the test", pairs, groups)
	}
}

type transition struct {
	from, to int
	action   ground.ActionID
}

// onPlans returns the reachable states, and the transitions between them after which the goal can be reached.
func onPlans(task *ground.Task) (states []ground.FactSet, useful []transition) {
	states, _ = explore(task)
	ids, simulator, next := map[string]int{}, ground.NewSimulator(task), task.NewFactSet()
	var alive []int
	isAlive, into := make([]bool, len(states)), make([][]transition, len(states))
	for i, state := range states {
		ids[fmt.Sprint(state)] = i
		if state.HasAll(task.Goal) {
			alive, isAlive[i] = append(alive, i), true
		}
	}
	for i, state := range states {
		for a := range ground.ActionID(len(task.Actions)) {
			if state.HasAll(task.Actions[a].Pre) {
				simulator.Apply(a, state, next)
				to := ids[fmt.Sprint(next)]
				into[to] = append(into[to], transition{i, to, a})
			}
		}
	}
	for i := 0; i < len(alive); i++ {
		for _, step := range into[alive[i]] {
			useful = append(useful, step)
			if !isAlive[step.from] {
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
		task := mutex.WithoutDeadEnds(whole)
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
	  (:goal (and (painted hall) (painted end))))`), Options{})
	task = mutex.WithoutDeadEnds(task)
	var got []string
	for id := range ground.ActionID(len(task.Actions)) {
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

// The initial state of a finished task has values after its facts, which are not to be taken for facts.
func TestGroupsOfAFinishedNumericTask(t *testing.T) {
	task := mustGround(t, example.Parse(t, `(define (domain d) (:predicates (at ?p)) (:functions (fuel))
	  (:action go :parameters (?a ?b) :precondition (and (at ?a) (not (= ?a ?b)) (>= (fuel) 1))
	    :effect (and (not (at ?a)) (at ?b) (decrease (fuel) 1))))`,
		"(define (problem p) (:domain d) (:objects a b c) (:init (at a) (= (fuel) 2.7)) (:goal (at c)))"), Options{})
	if groups := mutex.Groups(task); len(groups) != 1 || len(groups[0]) != 3 {
		t.Errorf("got %v, want the three places", groups)
	}
}

func TestANegatedAtomHidesNoGroup(t *testing.T) {
	task := mustGround(t, example.Parse(t, `(define (domain d) (:predicates (at ?p))
	  (:action go :parameters (?a ?b) :precondition (and (at ?a) (not (at ?b))) :effect (and (not (at ?a)) (at ?b))))`,
		"(define (problem p) (:domain d) (:objects a b c) (:init (at a)) (:goal (at c)))"), Options{})
	groups := mutex.Groups(task)
	if !slices.ContainsFunc(groups, func(group []ground.Fact) bool { return len(group) == 3 }) {
		t.Errorf("got %v, want the three places among them", groups)
	}
}
