package optimal

import (
	"fmt"
	"slices"
	"testing"

	"regpocl/internal/base/decimal"
	"regpocl/internal/ground"
	"regpocl/internal/ground/grounder"
	"regpocl/internal/pddl"
	"regpocl/internal/search"
	"regpocl/internal/search/forward"
	"regpocl/internal/search/optimal/units"
	"regpocl/internal/testkit/example"
	"regpocl/internal/testkit/randomtask"
)

func mustGround(t *testing.T, source *pddl.Task) *ground.Task {
	task, err := grounder.Ground(t.Context(), source, grounder.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return task
}

// distances lists every reachable state, with the cost of its cheapest plan.
func distances(task *ground.Task) (*forward.Space, []units.Cost) {
	type step struct {
		from, to search.NodeID
		cost     units.Cost
	}
	var steps []step
	var distance []units.Cost
	space, costs, next := forward.NewSpace(task), units.NewScale(task).Costs, task.NewFactSet()
	for id, _ := space.Reach(space.Initial()); int(id) < space.Len(); id++ {
		state := slices.Clone(space.State(id))
		distance = append(distance, units.Infinite)
		if state.HasAll(task.Goal) {
			distance[id] = 0
		}
		for _, a := range space.Applicable(nil, state) {
			space.Apply(a, state, next)
			to, _ := space.Reach(next)
			steps = append(steps, step{id, to, costs[a]})
		}
	}
	for changed := true; changed; {
		changed = false
		for _, s := range slices.Backward(steps) {
			if d := distance[s.to] + s.cost; d < distance[s.from] {
				distance[s.from], changed = d, true
			}
		}
	}
	return space, distance
}

// check holds each part of the search to the true distances, in every state.
func check(t *testing.T, name fmt.Stringer, task *ground.Task) {
	space, distance := distances(task)
	s := New(t.Context(), task)
	// Tasks of this size would end before the patterns began.
	for i := 0; i < 40 && s.patterns.CanImprove(); i++ {
		s.patterns.Improve(slices.Clone(space.State(search.NodeID(i * 7919 % space.Len()))))
	}
	orbits, form := map[string]units.Cost{}, task.NewFactSet()
	for id, d := range distance {
		state := space.State(search.NodeID(id))
		sum, hmax := s.landmarks.fromScratch(t.Context(), state, units.Infinite)
		if h := s.patterns.Estimate(state, 0); max(sum, hmax, h) > d {
			t.Fatalf("LM-cut %d, h-max %d and patterns %d for a distance of %d\n%v", sum, hmax, h, d, name)
		}
		if s.stubborn != nil && sum < hmax { // without conditional effects, LM-cut dominates
			t.Fatalf("LM-cut %d is below h-max %d\n%v", sum, hmax, name)
		}
		if y := s.orbits.symmetry; y != nil {
			y.normalise(state, form)
			if other, seen := orbits[fmt.Sprint(form)]; seen && other != d {
				t.Fatalf("like states have the distances %d and %d\n%v", other, d, name)
			}
			orbits[fmt.Sprint(form)] = d
		}
	}
	throttled := New(t.Context(), task)
	for _, s := range []*Search{s, throttled, New(t.Context(), task)} {
		status, least := search.Running, s.scale.Number(distance[0])
		for i := 0; status == search.Running; i++ {
			throttled.extending = throttle{rate: float64(i % 3 / 2), least: 1, due: 1 << 60} // most nodes go without LM-cut
			status = s.Step()
			if distance[0] < units.Infinite && least.Less(s.LowerBound()) {
				t.Fatalf("the bound %v passes the optimum %v\n%v", s.LowerBound(), least, name)
			}
		}
		if solvable := distance[0] < units.Infinite; (status == search.Solved) != solvable || solvable && task.Cost(s.Solution()).Cmp(least) != 0 {
			t.Fatalf("status %d with the bound %v; the optimum is %v\n%v", status, s.LowerBound(), least, name)
		}
	}
}

func TestRandomTasks(t *testing.T) {
	for _, level := range randomtask.Levels {
		for seed := range uint64(100) {
			source := randomtask.Generate(seed, level)
			if seed%2 == 0 {
				source = source.WithCosts(seed, "0", "0.1", "0.25", "1", "3")
			}
			check(t, source, mustGround(t, source.Task))
		}
	}
}

// The random tasks seldom have variables of many values, like objects or dead ends. These have all three.
func TestRandomDeliveries(t *testing.T) {
	for seed := range uint64(40) {
		source := randomtask.Delivery(seed)
		check(t, source, mustGround(t, source.Task))
	}
}

const roundTrip = `(define (domain d) (:predicates (at ?x ?p) (held ?x) (free) (here ?p) (thing ?x) (road ?p ?q))
  (:action go :parameters (?p ?q) :precondition (and (here ?p) (road ?p ?q)) :effect (and (not (here ?p)) (here ?q)))
  (:action lift :parameters (?x ?p) :precondition (and (here ?p) (at ?x ?p) (free)) :effect (and (not (at ?x ?p)) (not (free)) (held ?x)))
  (:action drop :parameters (?x ?p) :precondition (and (here ?p) (held ?x)) :effect (and (at ?x ?p) (free) (not (held ?x)))))`

// Thirty like things make billions of states, in which the relaxation misses most of the trips.
func TestLikeObjectsAreSearchedOnce(t *testing.T) {
	var things, init, goal string
	for i := range 30 {
		things, init, goal = fmt.Sprint(things, " x", i), fmt.Sprint(init, "(at x", i, " p)"), fmt.Sprint(goal, "(at x", i, " q)")
	}
	problem := "(define (problem p) (:domain d) (:objects p q" + things + ") (:init (free) (here p) (road p q) (road q p)" + init + ") (:goal (and " + goal + ")))"
	s := New(t.Context(), mustGround(t, example.Parse(t, roundTrip, problem)))
	for s.Step() == search.Running {
		if s.Counters().Generated > 200 {
			t.Fatal("like states are told apart")
		}
	}
	if s.LowerBound().Cmp(decimal.Int(119)) != 0 {
		t.Errorf("the optimum is %v", s.LowerBound())
	}
}

// Selling the key meets the first goal, but is a dead end until the door is open.
func TestStubbornSetsLookPastDeadEnds(t *testing.T) {
	source := example.Parse(t, `(define (domain d) (:predicates (sold) (key) (shut) (open))
	  (:action sell :precondition (key) :effect (and (not (key)) (sold)))
	  (:action unlock :precondition (and (key) (shut)) :effect (and (not (shut)) (open))))`,
		"(define (problem p) (:domain d) (:init (key) (shut)) (:goal (and (sold) (open))))")
	check(t, randomtask.Task{}, mustGround(t, source))
}

func TestBeat(t *testing.T) {
	source := randomtask.Delivery(1)
	task := mustGround(t, source.Task)
	least, _ := randomtask.LeastCost(source.Task)
	for upper, want := range map[decimal.Number]search.Status{least: search.Unsolvable, least.Add(decimal.New(1, 9)): search.Solved} {
		s, status := New(t.Context(), task), search.Running
		for s.Beat(upper); status == search.Running; {
			status = s.Step()
		}
		if status != want || s.LowerBound().Cmp(least) != 0 {
			t.Errorf("below %v: status %d and the bound %v; want %d and %v", upper, status, s.LowerBound(), want, least)
		}
	}
}

func TestAThrottledEstimateIsStillSampled(t *testing.T) {
	g, all := throttle{rate: 1, least: extendingPays}, search.Work(0)
	tries := func(states int, success bool) (n int) {
		for range states {
			all += 10
			if g.allows(all) {
				all, n = all+100, n+1
				g.note(success, 100, all)
			}
		}
		return n
	}
	tries(100_000, true)
	if n := tries(20_000, false); n < 150 || n > 250 {
		t.Errorf("%d tries; about 90 start the throttling, and 105 are a twentieth of the rest", n)
	}
	if n := tries(40_000, true); n < 20_000 {
		t.Errorf("only %d tries once they succeed again", n)
	}
}

// Symmetry meets stubborn sets, conditional effects, rules and free actions.
func TestRandomTasksOfLikeObjects(t *testing.T) {
	for _, level := range randomtask.Levels {
		for seed := range uint64(100) {
			source := randomtask.Alike(seed, level)
			check(t, source, mustGround(t, source.Task))
		}
	}
}
