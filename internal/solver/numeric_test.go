package solver

import (
	"fmt"
	"strings"
	"testing"

	"regpocl/internal/pddl"
	"regpocl/internal/testkit/example"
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
		"nothing raises it":   {work, "(= (x) 1)", "(g)", "no plan exists: (x) starts at 1, (work) needs 5, and nothing raises it"},
		"too small a refill":  {work + action("fill", "", "(assign (x) 4)"), "(= (x) 1)", "(g)", "nothing raises it that far"},
		"no value":            {work, "", "(g)", "changes (x), which has no value in :init"},
		"no value to compare": {action("look", "(> (x) 0)", "(g)") + action("low", "", "(assign (x) -1)"), "", "(g)", "(x) has no value at first"},
		"a goal too low":      {action("up", "", "(increase (x) 1)"), "(= (x) 1)", "(< (x) 0)", "the goal needs less than 0, and nothing lowers it"},
		"few states":          {action("up", "(< (x) 9)", "(increase (x) 2)"), "(= (x) 0)", "(= (x) 7)", "search tried every possibility"},
		"few rounded states":  {action("up", "(< (x) 9)", "(scale-up (x) 1.5)"), "(= (x) 1)", "(= (x) 7)", "gave up"},
		"endless states":      {action("up", "", "(increase (x) 2)") + action("down", "", "(decrease (x) 2)"), "(= (x) 0)", "(= (x) 7)", "gave up"},
		"only the metric counts on": {
			action("on", "(not (a))", "(a) (increase (z) 1)") + action("off", "(a)", "(not (a)) (increase (z) 1)") + action("up", "(< (x) 9)", "(increase (x) 2) (a)"),
			"(= (x) 0) (= (z) 0)", "(= (x) 7)", "search tried every possibility",
		},
		"steps too small to see": {action("up", "", "(increase (x) 0.000000000001)"), "(= (x) 0)", "(> (x) 0)", "gave up"},
		"a division by zero":     {action("cut", "", "(g) (assign (y) (/ 1 (x)))") + action("up", "", "(increase (x) 1)"), "(= (x) 0)", "(g)", "2 steps"},
		"an overflow":            {action("square", "", "(scale-up (x) (x))"), "(= (x) 10)", "(< (x) 0)", "gave up"},
		"one fluent feeds another": {
			action("go", "", "(increase (x) (y))") + action("faster", "(< (y) 3)", "(increase (y) 1)"), "(= (x) 0) (= (y) 0)", "(>= (x) 1)", "2 steps",
		},
		"a conditional update": {action("try", "", "(when (a) (increase (x) 1))") + action("arm", "", "(a)"), "(= (x) 0)", "(> (x) 0)", "2 steps"},
		"a far goal":           {action("up", "", "(increase (x) 0.5)"), "(= (x) 0)", "(>= (x) 200)", "400 steps"},
	} {
		plans, err := solve(t, numeric(t, c.actions, c.init, c.goal, ""), Options{Mode: Forward, NodeLimit: 3000})
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprint(len(plans[0].Steps), " steps")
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

func TestAChargeIsAsLongAsItHasToBe(t *testing.T) {
	charge := durative("charge", "(and (>= ?duration 1) (<= ?duration 4))", "(at start (a))", "(at start (not (a))) (at end (increase (x) (* 2 ?duration)))")
	for need, want := range map[string]string{"2": "1", "7": "4"} {
		plans, err := solve(t, numeric(t, charge, "(a) (= (x) 0)", "(>= (x) "+need+") (<= (x) (+ 1 "+need+"))", ""), Options{Mode: Auto, NodeLimit: 10_000})
		if err != nil || plans[0].Makespan.String() != want {
			t.Errorf("for %s: %v, want a makespan of %s", need, err, want)
		}
	}
}
