package forward

import (
	"fmt"
	"slices"
	"testing"

	"regpocl/internal/ground"
	"regpocl/internal/ground/grounder"
	"regpocl/internal/pddl"
	"regpocl/internal/search"
	"regpocl/internal/search/relaxed"
	"regpocl/internal/testkit/example"
	"regpocl/internal/testkit/randomtask"
)

func groundTask(t *testing.T, source *pddl.Task) *ground.Task {
	t.Helper()
	task, err := grounder.Ground(t.Context(), source, grounder.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return task
}

// spread reaches states breadth-first, and reports whether it ran out of them before the limit.
func spread(space *Space, limit int) (exhausted bool) {
	space.Reach(space.Initial())
	next := space.task.NewFactSet()
	for id := search.NodeID(0); int(id) < space.Len(); id++ {
		if space.Len() > limit {
			return false
		}
		state := slices.Clone(space.State(id))
		for _, a := range space.Applicable(nil, state) {
			space.Apply(a, state, next)
			space.Reach(next)
		}
	}
	return true
}

// tank has one more action, which may change whether more fuel is simply better.
func tank(t *testing.T, fuel int, action, goal string) *ground.Task {
	return groundTask(t, example.Parse(t, `(define (domain tank) (:predicates (home) (away) (done)) (:functions (fuel))
	  (:action go :precondition (and (home) (>= (fuel) 1)) :effect (and (not (home)) (away) (decrease (fuel) 1)))
	  (:action back :precondition (and (away) (>= (fuel) 1)) :effect (and (not (away)) (home) (decrease (fuel) 1)))
	  (:action finish `+action+`))`,
		fmt.Sprintf(`(define (problem p) (:domain tank) (:init (home) (= (fuel) %d)) (:goal %s))`, fuel, goal)))
}

func TestDominancePrunesOnlyWhereMoreIsBetter(t *testing.T) {
	for _, c := range []struct {
		name, action, goal string
		pruned             bool
	}{
		{"only lower bounds", ":precondition (and (away) (>= (fuel) 2)) :effect (done)", "(done)", true},
		{"an upper bound", ":precondition (<= (fuel) 2) :effect (done)", "(done)", false},
		{"an upper bound in the goal", ":effect (done)", "(and (done) (<= (fuel) 2))", false},
		{"an equation", ":precondition (= (fuel) 2) :effect (done)", "(done)", false},
		{"a harmful effect", ":precondition (home) :effect (and (done) (when (>= (fuel) 3) (not (home))))", "(and (done) (home))", false},
	} {
		task := tank(t, 20, c.action, c.goal)
		all, undominated := NewSpace(task), NewSpace(task)
		undominated.pruneDominated()
		spread(all, 1000)
		spread(undominated, 1000)
		// With pruning there is one state for each choice of place and of (done).
		if c.pruned && undominated.Len() != 4 || !c.pruned && undominated.Len() != all.Len() || all.Len() <= 20 {
			t.Errorf("%s: %d of %d states are kept", c.name, undominated.Len(), all.Len())
		}
		if status := finish(NewLazyGreedy(relaxed.NewGraph(task), Config{})); status != search.Solved {
			t.Errorf("%s: the search ends with status %d", c.name, status)
		}
	}
}

// Dominance must be a simulation: the better state is a goal if the worse is, and matches each of its steps with a dominating one.
func checkSimulation(t *testing.T, source randomtask.Task, space *Space) (pairs int) {
	task := space.task
	afterBetter, afterWorse := task.NewFactSet(), task.NewFactSet()
	simulator := ground.NewSimulator(task)
	for i := range search.NodeID(space.Len()) {
		better := slices.Clone(space.State(i))
		for j := range search.NodeID(space.Len()) {
			worse := space.State(j)
			if i == j || !space.dominates(better, worse) {
				continue
			}
			pairs++
			if worse.HasAll(task.Goal) && !better.HasAll(task.Goal) {
				t.Fatalf("a state dominates a goal state, and is none\n%v", source)
			}
			for _, a := range space.Applicable(nil, worse) {
				if !simulator.Apply(a, worse, afterWorse) {
					continue
				}
				if !better.HasAll(task.Actions[a].Pre) || !simulator.Apply(a, better, afterBetter) || !space.dominates(afterBetter, afterWorse) {
					t.Fatalf("a dominating state cannot match the step %v\n%v", task.Actions[a].Call, source)
				}
			}
		}
	}
	return pairs
}

func TestDominanceAgainstBruteForce(t *testing.T) {
	pairs, compared := 0, 0
	for seed := range uint64(150) {
		source := randomtask.GenerateNumeric(seed, randomtask.Levels[seed%2])
		task := groundTask(t, source.Task)
		undominated := NewSpace(task)
		undominated.pruneDominated()
		if undominated.fronts == nil {
			continue
		}
		all := NewSpace(task)
		spread(all, 100)
		pairs += checkSimulation(t, source, all)

		_, solvable, exhaustive := randomtask.SolveNumeric(source.Task)
		if !solvable && !exhaustive || !spread(undominated, 2000) {
			continue
		}
		compared++
		graph := relaxed.NewGraph(task)
		for _, engine := range []search.Engine{NewLazyGreedy(graph, Config{}), NewBestFirstWidth(graph, nil), NewRankedGreedy(task, newGoalCount(task), nil)} {
			status := finish(engine)
			if (status == search.Solved) != solvable || solvable && !randomtask.Solves(source.Task, task.Calls(engine.Solution())) {
				t.Fatalf("seed %d: a search ends with status %d; solvable is %v\n%v", seed, status, solvable, source)
			}
		}
	}
	t.Logf("%d dominating pairs, %d tasks compared", pairs, compared)
	if pairs < 100 || compared < 10 {
		t.Error("too few of the tasks have dominance to test it")
	}
}
