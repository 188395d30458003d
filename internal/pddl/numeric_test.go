package pddl

import (
	"slices"
	"testing"

	"regpocl/internal/base/decimal"
)

const fuel = "(:functions (fuel))"

// describeUpdates adds the numeric effects of an action to describe.
func describeUpdates(t *Task, a *Action, e *Effect, say func(string)) {
	for _, u := range e.Updates {
		say("  update " + t.UpdateString(u, slices.Repeat([]ObjectID{Unbound}, len(a.Vars))))
	}
}

var numericAccepted = []example{
	{needs("(and (>= (toll ?p) 5) (not (= (toll ?p) (toll home))) (< (- 1) (/ 2 (toll ?p))))"), "", "needs (and (>= (toll ?p) 5) (not (= (toll ?p) (toll home))) (< (- 1) (/ 2 (toll ?p))))"},
	{fuel + needs("(> fuel 1)"), "", "needs (> (fuel) 1)"},
	{fuel + "(:derived (ready) (> (fuel) 1))", "", "stratum 0: (> (fuel) 1)"},
	{"", "(:goal (< (total-cost) 5))", "value (total-cost) 0\ngoal (< (total-cost) 5)"},
	{does("(and (scale-up (toll ?p) 2) (scale-down (toll home) (toll ?p)))"), "", "update (scale-up (toll _) 2)\n  update (scale-down (toll home) (toll _))"},
	{does("(forall (?q - place) (when (ready) (assign (toll ?q) 1)))"), "", "for [2] when (ready) del [] add []\n  update (assign (toll _) 1)"},
	{fuel + "(:predicates (assign ?a ?b))" + does("(assign (fuel) 1)"), "", "update (assign (fuel) 1)"},
	{durative(":condition (over all (> (toll ?p) 1))"), "", "over all (> (toll ?p) 1)"},
	{durative(":effect (and (at end (ready)) (at end (decrease (toll ?p) (* 2 ?duration))))"), "", "add [(ready)]\n  update (decrease (toll _) (* 2 ?duration))"},
	{lasts("(= ?duration (toll ?p))", ":effect (at start (assign (toll ?p) 1))"), "", "update (assign (toll _) 1)"},

	// The cost function stays in Costs as long as they say it all.
	{fuel + does("(and (increase (total-cost) 1) (increase (fuel) 1))"), metric, "update (increase (fuel) 1)\n  costs 1\n"},
	{fuel + does("(and (increase (total-cost) 1) (increase (fuel) 1))"), "(:init (= (total-cost) 5))" + metric, "value (total-cost) 5\nminimise (total-cost)"},
	{fuel + does("(and (increase (total-cost) (fuel)) (increase (fuel) 1))"), metric, "update (increase (total-cost) (fuel))"},
	{does("(decrease (total-cost) 1)"), metric, "value (total-cost) 0\nminimise (total-cost)\ngoal (and) costs false"},
	{does("(increase (total-cost) (* 2 (toll ?p)))"), metric, "update (increase (total-cost) (* 2 (toll _)))"},
	{does("(increase (total-cost) -1)"), metric, "update (increase (total-cost) -1)"},
	{does("(increase (total-cost) (toll ?p))"), "(:init (= (toll home) -1))" + metric, "update (increase (total-cost) (toll _))"},
	{does("(when (ready) (increase (total-cost) 1))"), metric, "update (increase (total-cost) 1)"},
	{does("(increase (total-cost) 1)"), "(:metric maximize (total-cost))", "update (increase (total-cost) 1)\ninit []\nvalue (total-cost) 0\nmaximise (total-cost)"},
	{fuel + action(":precondition (< (fuel) 9) :effect (increase (fuel) 1)"), "(:metric minimize (fuel))", "update (increase (fuel) 1)\ninit []\nminimise (fuel)"},
	{durative(":effect (at end (increase (total-cost) ?duration))"), "", "update (increase (total-cost) ?duration)"},
	{lasts("(= ?duration (total-cost))", ":effect (at end (increase (total-cost) 1))"), "", "lasts = (total-cost)"},
	{"", "(:metric maximize (total-time))", "maximise (total-time)"},
	{durative(":effect (at end (increase (total-cost) 1))"), "(:metric minimize (* (total-time) (total-cost)))", "metric {0 0 0}\nminimise (* (total-time) (total-cost))"},
	{durative(""), "(:metric minimize (- (total-cost) (total-time)))", "minimise (- (total-cost) (total-time))"},
}

var numericInvalid = []example{
	{needs("^(< (toll ?p))"), "", "takes 2 arguments"},
	{needs("(< (^tol ?p) 1)"), "", "did you mean toll?"},
	{needs("(= (toll ?p) ^?v)"), "", "expected a number or a function"},
	{needs("^(decrease (toll ?p) 1)"), "", "not allowed here"},
	{needs("(< ^(total-time) 1)"), "", "only the :metric"},
	{does("^(< (toll ?p) 1)"), "", "is a condition"},
	{does("^(assign (toll ?p))"), "", "takes 2 arguments"},
	{does("(assign ^3 1)"), "", "the function to assign"},
	{does("(increase (toll ?p) ^?duration)"), "", "?duration can be read only"},
	{durative(":condition (at start (< ^?duration 3))"), "", "?duration can be read only"},
	{does("(assign (toll ?p) 1)"), "(:init (= (toll home) ^-1e400))", "too large"},
	{lasts("(at end (<= ?duration (* 2 ^?p)))", ""), "", "expected a number or a function"},
	{"", "(:init ^(< (toll home) 1))", "not allowed here"},
}

var numericUnsupported = []example{
	{lasts("(at end (<= ?duration ^(toll ?p)))", ":effect (at start (assign (toll ?p) 1))"), "", "bounds at end"},
	{does("^(change (toll ?p) 1)"), "", "PDDL 1.2"},
}

func TestOnlyNumbersMakeATaskNumeric(t *testing.T) {
	for want, examples := range map[bool][]example{false: slices.Concat(accepted, temporalAccepted), true: numericAccepted} {
		for _, e := range examples {
			file, _ := e.file()
			if task, _, err := Parse(file); err != nil || task.IsNumeric() != want {
				t.Errorf("%v: want numeric to be %v (%v)", e, want, err)
			}
		}
	}
}

func TestBetterFollowsTheDirection(t *testing.T) {
	one, two := decimal.Int(1), decimal.Int(2)
	least, most := Metric{}, Metric{Maximise: true}
	if !least.Better(one, two) || !most.Better(two, one) || most.Better(one, two) || most.Better(one, one) || least.Better(one, one) {
		t.Error("Better is not the strict order of the metric")
	}
}
