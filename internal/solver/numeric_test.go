package solver

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"regpocl/internal/pddl"
	"regpocl/internal/testkit/example"
	"regpocl/internal/testkit/randomtask"
)

func numeric(t *testing.T, actions, init, goal, metric string) *pddl.Task {
	return example.Parse(t, "(define (domain d) (:predicates (a) (b) (c) (g)) (:functions (x) (y) (z)) "+actions+")",
		fmt.Sprintf("(define (problem p) (:domain d) (:init %s) (:goal (and %s)) %s)", init, goal, metric))
}

func action(name, precondition, effect string) string {
	return fmt.Sprintf("(:action %s :precondition (and %s) :effect (and %s))", name, precondition, effect)
}

func TestTheEdgesOfNumbers(t *testing.T) {
	work := action("work", "(>= (x) 5)", "(g) (decrease (x) 5)")
	for name, c := range map[string]struct{ actions, init, goal, want string }{
		"nothing raises it":   {work, "(= (x) 1)", "(g)", "(x) starts at 1 and nothing raises it"},
		"too small a refill":  {work + action("fill", "", "(assign (x) 4)"), "(= (x) 1)", "(g)", "(x) is never above 4"},
		"no value":            {work, "", "(g)", "would decrease (x), which has no value in :init"},
		"no value to compare": {action("look", "(> (x) 0)", "(g)") + action("low", "", "(assign (x) -1)"), "", "(g)", "(x) has no value at first"},
		"a goal too low":      {action("up", "", "(increase (x) 1)"), "(= (x) 1)", "(< (x) 0)", "(x) starts at 1 and nothing lowers it"},
		"few states":          {action("up", "(< (x) 9)", "(increase (x) 2)"), "(= (x) 0)", "(= (x) 7)", "makes the two sides exactly equal"},
		"few scaled states":   {action("up", "(< (x) 9)", "(scale-up (x) 1.5)"), "(= (x) 1)", "(= (x) 7)", "no plan exists"},
		"ever finer states":   {action("cut", "(> (x) 0.00001)", "(scale-down (x) 7)") + action("again", "(> (x) 0)", "(scale-down (x) 11)"), "(= (x) 1)", "(= (x) 0.0000000000000000000000001)", "gave up"},
		"endless states":      {action("up", "", "(increase (x) 2)") + action("down", "", "(decrease (x) 2)"), "(= (x) 0)", "(= (x) 7)", "gave up"},
		"only the metric counts on": {
			action("on", "(not (a))", "(a) (increase (z) 1)") + action("off", "(a)", "(not (a)) (increase (z) 1)") + action("up", "(< (x) 9)", "(increase (x) 2) (a)"),
			"(= (x) 0) (= (z) 0)", "(= (x) 7)", "makes the two sides exactly equal",
		},
		"tiny steps":         {action("up", "", "(increase (x) 0.000000000001)"), "(= (x) 0)", "(> (x) 0)", "1 steps"},
		"a division by zero": {action("cut", "", "(g) (assign (y) (/ 1 (x)))") + action("up", "", "(increase (x) 1)"), "(= (x) 0)", "(g)", "2 steps"},
		"an overflow":        {action("square", "", "(scale-up (x) (x))"), "(= (x) 10)", "(< (x) 0)", "(x) is never below 10"},
		"one fluent feeds another": {
			action("go", "", "(increase (x) (y))") + action("faster", "(< (y) 3)", "(increase (y) 1)"), "(= (x) 0) (= (y) 0)", "(>= (x) 1)", "2 steps",
		},
		"an effect that lacks the value to fire": {
			action("try", "", "(not (a)) (when (> (x) 0) (a))") + action("low", "(not (a))", "(assign (x) 1)"), "(a)", "(not (a))", "the plan is valid, but VAL",
		},
		"a plan that VAL would reject": {action("go", "(not (< (x) 1))", "(g)") + action("down", "(>= (x) 1)", "(decrease (x) 1)"), "(= (x) 1)", "(g)", "VAL"},
		"thirds":                       {action("burn", "(>= (x) (/ 2 3))", "(decrease (x) (/ 2 3)) (increase (y) 1)"), "(= (x) 2) (= (y) 0)", "(>= (y) 3)", "3 steps"},
		"large decimals":               {action("set", "", "(assign (x) 100000000.1)"), "(= (x) 0)", "(>= (+ (x) 0.1) 100000000.2)", "1 steps"},
		"beyond a float":               {action("go", "(> (+ (y) 1) (y))", "(g)"), "(= (y) 100000000000000000000)", "(g)", "1 steps"},
		"a conditional update":         {action("try", "", "(when (a) (increase (x) 1))") + action("arm", "", "(a)"), "(= (x) 0)", "(> (x) 0)", "2 steps"},
		"a far goal":                   {action("up", "", "(increase (x) 0.5)"), "(= (x) 0)", "(>= (x) 200)", "400 steps"},
	} {
		plans, err := solve(t, numeric(t, c.actions, c.init, c.goal, ""), Options{Mode: Forward, NodeLimit: 3000})
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprint(len(plans[0].Steps), " steps ", plans[0].CloseCall)
		}
		if !strings.Contains(got, c.want) {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

func TestPlanSpaceSearchRefillsAResource(t *testing.T) {
	jobs := action("ja", "(>= (x) 4)", "(a) (decrease (x) 4)") + action("jb", "(>= (x) 4)", "(b) (decrease (x) 4)") + action("jc", "(>= (x) 4)", "(c) (decrease (x) 4)")
	for refill, steps := range map[string]int{action("fill", "", "(assign (x) 5)"): 5, action("drip", "(<= (x) 3)", "(increase (x) 2)"): 7} {
		plans, err := solve(t, numeric(t, jobs+refill, "(= (x) 5)", "(a) (b) (c)", ""), Options{Mode: POCL, NodeLimit: 10_000})
		if err != nil || len(plans[0].Steps) != steps {
			t.Errorf("%s: %v, want %d steps", refill, err, steps)
		}
	}
	_, err := solve(t, numeric(t, jobs+action("double", "", "(scale-up (x) 2)"), "(= (x) 5)", "(a)", ""), Options{Mode: POCL})
	if err == nil || !strings.Contains(err.Error(), "amounts depend on fluents, such as this one on (x)") {
		t.Errorf("got %v", err)
	}
}

func TestAnytimeImprovesANumericMetricEitherWay(t *testing.T) {
	actions := action("fly", "", "(g) (increase (y) 9)") + action("walk", "", "(a) (increase (y) 1)") + action("arrive", "(a)", "(g) (increase (y) 1)") +
		action("sell", "(>= (x) 1)", "(decrease (x) 1) (increase (z) 5)")
	for metric, want := range map[string]string{"minimize (y)": "2", "maximize (- (z) (y))": "8"} {
		plans, _ := solve(t, numeric(t, actions, "(= (x) 2) (= (y) 0) (= (z) 0)", "(g)", "(:metric "+metric+")"), Options{Mode: Auto, Anytime: true, NodeLimit: 20_000})
		if len(plans) == 0 || plans[len(plans)-1].Cost.String() != want {
			t.Errorf("%s: got %d plans, and the last is not worth %s", metric, len(plans), want)
		}
	}
}

// Each has a plan.
func TestDurationsAndNumbersTogether(t *testing.T) {
	const once, spend = "(at start (a))", "(at start (not (a)))"
	charge := func(duration, effect string) string { return durative("charge", duration, once, spend+effect) }
	for name, c := range map[string]struct{ actions, init, goal string }{
		"the shortest":          {charge("(and (>= ?duration 1) (<= ?duration 4))", "(at end (increase (x) (* 2 ?duration)))"), "", "(= (x) 2)"},
		"one between":           {charge("(and (>= ?duration 1) (<= ?duration 100))", "(at end (increase (x) ?duration))"), "", "(>= (x) 50) (<= (x) 80)"},
		"no upper bound":        {charge("(>= ?duration 1)", "(at end (assign (x) (* 10 ?duration)))"), "", "(>= (x) 50)"},
		"rounded up":            {charge("(= ?duration (/ (- 100 (x)) 3))", "(at end (increase (x) (* 3 ?duration)))"), "", "(>= (x) 100)"},
		"read before the start": {charge("(= ?duration (y))", "(at start (assign (y) 0)) (at end (increase (x) ?duration))"), "(= (y) 7)", "(= (x) 7)"},
		"power only while it runs": {
			charge("(= ?duration 9)", "(at start (increase (x) 5)) (at end (decrease (x) 5))") + durative("drill", "(= ?duration 2)", "(over all (>= (x) 3))", "(at end (g))"), "", "(g)",
		},
	} {
		if _, err := solve(t, numeric(t, c.actions, "(a) (= (x) 0) "+c.init, c.goal, ""), Options{Mode: Forward, NodeLimit: 10_000}); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

// Solve validates each plan.
func TestRandomNumericTasksAgainstBruteForce(t *testing.T) {
	solvables, solved := 0, 0
	for _, level := range randomtask.Levels {
		for seed := range uint64(60) {
			source := randomtask.GenerateNumeric(seed, level)
			var solvable, exhaustive bool
			if seed%4 == 3 {
				source = randomtask.GenerateTimedNumeric(seed, level)
				_, solvable, _ = randomtask.SolveTimedNumeric(source.Task)
			} else {
				_, solvable, exhaustive = randomtask.SolveNumeric(source.Task)
			}
			mode := []Mode{Forward, Forward, POCL}[seed%3]
			plans, err := solve(t, source.Task, Options{Mode: mode, NodeLimit: 400, Anytime: seed%5 == 0})
			_, unsolvable := errors.AsType[*UnsolvableError](err)
			_, refused := errors.AsType[*UnrefinableError](err)
			switch {
			case unsolvable && solvable, len(plans) > 0 && !solvable && exhaustive:
				t.Errorf("%v %d: got %v, but solvable is %v\n%v", level, seed, err, solvable, source)
			case err != nil && !unsolvable && !refused && !errors.Is(err, ErrGaveUp) && len(plans) == 0:
				t.Errorf("%v %d: %v\n%v", level, seed, err, source)
			case solvable && !refused:
				solvables, solved = solvables+1, solved+min(len(plans), 1)
			}
		}
	}
	if 100*solved < 85*solvables {
		t.Errorf("solved %d of %d", solved, solvables)
	}
}
