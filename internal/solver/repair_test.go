package solver

import (
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"regpocl/internal/base/decimal"
	"regpocl/internal/ground/grounder"
	"regpocl/internal/ground/timeline"
	"regpocl/internal/pddl"
	"regpocl/internal/plan/validate"
	"regpocl/internal/search"
	"regpocl/internal/testkit/example"
	"regpocl/internal/testkit/randomtask"
)

// kilns has so many like kilns, each of which fires one pot at a time, in 6 units of time.
func kilns(t *testing.T, kilns, pots int) *pddl.Task {
	var objects, init, goal strings.Builder
	for k := range kilns {
		fmt.Fprintf(&objects, "k%d - kiln ", k)
		fmt.Fprintf(&init, "(cold k%d) ", k)
	}
	for p := range pots {
		fmt.Fprintf(&objects, "p%d - pot ", p)
		fmt.Fprintf(&init, "(raw p%d) ", p)
		fmt.Fprintf(&goal, "(fired p%d) ", p)
	}
	return example.Parse(t, `(define (domain pottery) (:types kiln pot) (:predicates (cold ?k - kiln) (raw ?p - pot) (fired ?p - pot))
		(:durative-action fire :parameters (?k - kiln ?p - pot) :duration (= ?duration 6)
			:condition (at start (and (cold ?k) (raw ?p)))
			:effect (and (at start (and (not (cold ?k)) (not (raw ?p)))) (at end (and (cold ?k) (fired ?p))))))`,
		fmt.Sprintf("(define (problem p) (:domain pottery) (:objects %s) (:init %s) (:goal (and %s)))", &objects, &init, &goal))
}

// shelf has lamps in a row, listed out of order, of which each must be dusted. The best plan walks along it once.
func shelf(t *testing.T, actions string, lamps int) *pddl.Task {
	var objects, init, goal strings.Builder
	for _, i := range rand.New(rand.NewPCG(1, 2)).Perm(lamps) {
		fmt.Fprintf(&objects, "l%d ", i)
		fmt.Fprintf(&goal, "(dusted l%d) ", i)
		for k := range lamps {
			fmt.Fprintf(&init, "(= (apart l%d l%d) %d) ", i, k, 10*max(i-k, k-i))
		}
	}
	return example.Parse(t, "(define (domain shelf) (:predicates (by ?l) (dusted ?l)) (:functions (apart ?a ?b) (total-cost)) "+actions+")",
		fmt.Sprintf("(define (problem p) (:domain shelf) (:objects %s) (:init (by l0) (dusted l0) %s) (:goal (and %s)) (:metric minimize (total-cost)))", &objects, &init, &goal))
}

func TestPolishingFindsTheShortestWalkInAnyEncoding(t *testing.T) {
	const move = "(not (by ?a)) (by ?b) (increase (total-cost) (apart ?a ?b))"
	for name, actions := range map[string]string{
		"a step of its own": "(:action walk :parameters (?a ?b) :precondition (by ?a) :effect (and " + move + "))" +
			"(:action dust :parameters (?l) :precondition (by ?l) :effect (dusted ?l))",
		"a side effect": "(:action walk :parameters (?a ?b) :precondition (by ?a) :effect (and (dusted ?b) " + move + "))",
		"once only":     "(:action walk :parameters (?a ?b) :precondition (and (by ?a) (not (dusted ?b))) :effect (and (dusted ?b) " + move + "))",
	} {
		plans, err := solve(t, shelf(t, actions, 20), Options{Mode: Auto})
		if err != nil || plans[0].Cost.Cmp(decimal.Int(190)) != 0 {
			t.Errorf("%s: got %v, %v; want cost 190", name, plans[0].Cost, err)
		}
	}
}

func TestPolishingPutsIdleMachinesToWork(t *testing.T) {
	plans, err := solve(t, kilns(t, 12, 36), Options{Mode: Auto})
	if err != nil || plans[0].Makespan.String() != "18.002" {
		t.Errorf("got %v, %v; want 18.002", plans[0].Makespan, err)
	}
}

func TestNoPolishingWithoutABudget(t *testing.T) {
	plans, err := solve(t, kilns(t, 12, 36), Options{Mode: Auto, Polish: new(search.Work(0))})
	if err != nil || plans[0].Search == repairMember {
		t.Errorf("got a plan by %s, %v", plans[0].Search, err)
	}
}

func TestAnytimeEndsAtTheBoundOnTheLoad(t *testing.T) {
	for _, c := range []struct {
		kilns, pots int
		bound, cost string
		err         error
	}{
		{4, 12, "18", "18.002", errWithinSeparations},
		{5, 5, "6", "6", nil},
	} {
		monitor := NewMonitor()
		var last Solution
		err := Solve(t.Context(), kilns(t, c.kilns, c.pots), Options{Mode: Auto, Jobs: 2, Anytime: true}, monitor, func(s Solution) error {
			last = s
			return nil
		})
		stats, _ := monitor.Stats()
		if !errors.Is(err, c.err) || stats.LowerBound.String() != c.bound || last.Cost.String() != c.cost {
			t.Errorf("%v: got bound %v, cost %v, %v", c, stats.LowerBound, last.Cost, err)
		}
	}
}

// The plans come from a brute-force search on a grid of times, and from tasks that are built around a plan.
func TestNoPlanEndsBeforeTheLowerBound(t *testing.T) {
	positive := 0
	check := func(source randomtask.Task, calls []pddl.TimedCall) {
		if grounder.MayWaiveOverAll(source.Task) {
			return
		}
		task, err := grounder.Ground(t.Context(), source.Task, grounder.Options{})
		if err != nil {
			t.Fatal(err)
		}
		var makespan decimal.Number
		for _, call := range calls {
			makespan = decimal.Max(makespan, call.Start.Add(call.Duration))
		}
		bound := timeline.LeastMakespan(task).Number()
		if makespan.Less(bound) {
			t.Fatalf("the bound is %v, and this plan ends at %v:\n%s\n%v", bound, makespan, source.PlanText(calls), source)
		}
		if bound.Sign() > 0 {
			positive++
		}
	}
	for seed := range uint64(*bounded) {
		source := randomtask.GenerateTemporal(seed, randomtask.Levels[seed%3])
		if calls, found := randomtask.SolveOnGrid(source.Task); found {
			check(source, calls)
		}
		planted := randomtask.GeneratePlanted(seed)
		verdict, err := validate.File(planted.Task.Task, "plan", planted.Plan)
		if err != nil {
			t.Fatal(err)
		}
		check(planted.Task, verdict.Timed)
	}
	if positive < *bounded/2 {
		t.Errorf("only %d bounds were above 0", positive)
	}
}

var bounded = flag.Int("bounded", 100, "how many seeds to try the lower bound on")

// Solve has the validator prove each plan before it is emitted.
func TestEachPlanIsBetterThanTheLast(t *testing.T) {
	improved := 0
	for seed := range uint64(25) {
		for _, source := range []randomtask.Task{
			randomtask.GenerateTemporal(seed, randomtask.ADL), randomtask.GenerateNumeric(seed, randomtask.ADL),
			randomtask.GenerateTimedNumeric(seed, randomtask.STRIPS), randomtask.GeneratePlanted(seed).Task, randomtask.Delivery(seed),
		} {
			plans, err := solve(t, source.Task, Options{Mode: Auto, Anytime: true, NodeLimit: 1500})
			if err != nil && !foundNoPlan(err) && !errors.Is(err, ErrNoMoreAttempts) {
				t.Fatalf("seed %d: %v\n%v", seed, err, source)
			}
			for i := 1; i < len(plans); i++ {
				improved++
				if !source.Metric.Better(plans[i].Cost, plans[i-1].Cost) {
					t.Fatalf("seed %d: plan %d is no better than the one before\n%v", seed, i+1, source)
				}
			}
		}
	}
	if improved == 0 {
		t.Error("no plan was improved")
	}
}

func TestAGivenPlanIsNeverMadeWorse(t *testing.T) {
	improved := 0
	check := func(source randomtask.Task, text string, anytime bool) {
		verdict, err := validate.File(source.Task, "plan", text)
		if err != nil {
			t.Fatalf("%v\n%s\n%v", err, text, source)
		}
		plans, err := solve(t, source.Task, Options{Mode: Auto, Given: &verdict, Anytime: anytime, NodeLimit: 500, Polish: new(2 * millisecond)})
		if len(plans) == 0 || err != nil && !anytime || !anytime && len(plans) > 1 {
			t.Fatalf("got %d plans, %v\n%s\n%v", len(plans), err, text, source)
		}
		cost := plans[len(plans)-1].Cost
		if source.Metric.Better(verdict.Cost, cost) {
			t.Fatalf("went from %v to %v\n%s\n%v", verdict.Cost, cost, text, source)
		}
		if source.Metric.Better(cost, verdict.Cost) {
			improved++
		}
	}
	for seed := range uint64(30) {
		for _, source := range []randomtask.Task{randomtask.Generate(seed, randomtask.Derived), randomtask.GenerateNumeric(seed, randomtask.ADL), randomtask.Delivery(seed)} {
			calls, solved := randomtask.Wander(source.Task, rand.New(rand.NewPCG(seed, 0)), 8)
			if !solved || len(calls) == 0 {
				continue
			}
			var text strings.Builder
			for _, call := range calls {
				fmt.Fprintln(&text, source.CallString(call))
			}
			check(source, text.String(), seed%2 == 0)
		}
		planted := randomtask.GeneratePlanted(seed)
		check(planted.Task, planted.Plan, seed%2 == 0)
	}
	if improved < 30 {
		t.Errorf("improved only %d plans", improved)
	}
}
