package solver

import (
	"errors"
	"fmt"
	"testing"

	"regpocl/internal/pddl"
	"regpocl/internal/testkit/example"
)

// timedCase is a task over a few atoms and the fluents (x) and (y), with the makespan of its plan.
type timedCase struct{ actions, init, goal, makespan string }

func (c timedCase) parse(t *testing.T) *pddl.Task {
	return example.Parse(t, "(define (domain d) (:predicates (p) (q) (r) (g) (h)) (:functions (x) (y)) "+c.actions+")",
		fmt.Sprintf("(define (problem p) (:domain d) (:init %s) (:goal (and %s)))", c.init, c.goal))
}

func (c timedCase) check(t *testing.T, options Options) {
	t.Helper()
	options.NodeLimit = 20_000
	plans, err := solve(t, c.parse(t), options)
	if err != nil {
		t.Fatal(err)
	}
	if got := plans[0].Makespan.String(); got != c.makespan {
		t.Errorf("the makespan is %s, want %s", got, c.makespan)
	}
}

func lasting(duration string) string { return "(= ?duration " + duration + ")" }

func TestEitherKindOfSearchSolvesAwkwardTimes(t *testing.T) {
	const done = "(at end (g))"
	take := "(:action take-g :precondition (q) :effect (and (not (q)) (g))) (:action take-h :precondition (q) :effect (and (not (q)) (h)))"
	chain := durative("a", lasting("30"), "(over all (p))", "(at end (q))") + durative("b", lasting("30"), "(at start (q)) (over all (p))", done)
	for name, c := range map[string]timedCase{
		"copies that must overlap": {durative("a", lasting("3"), "(at start (p))", "(at end (q))") + take, "(p) (at 1 (not (p)))", "(g) (h)", "3.003"},
		"copies that add up": {
			durative("a", lasting("3"), "(at end (>= (x) 2))", "(at start (increase (x) 1)) "+done), "(= (x) 0)", "(g)", "3",
		},
		"a duration that has fallen to zero": {
			durative("a", lasting("(x)"), "(at start (<= (x) 0))", done) + "(:action less :precondition (> (x) 0) :effect (decrease (x) 1))", "(= (x) 1)", "(g)", "0.001",
		},
		"no time for a fluent condition over all": {durative("a", lasting("0"), "(over all (p))", "(at start (not (p))) "+done), "(p)", "(g)", "0"},
		"no time for a static condition over all": {durative("a", "(<= ?duration 4)", "(over all (p))", done), "", "(g)", "0"},
		"a literal that repeats a constant": {
			durative("a", lasting("2"), "(at start (q))", done+"(when (at end (p)) (at end (not (q))))"), "(p) (q) (at 7 (p))", "(g)", "2",
		},
		"a start that gives its own comparison over all": {
			durative("a", lasting("2"), "(at start (p)) (over all (> (x) 0))", "(at start (not (p))) (at start (increase (x) 1)) "+done), "(p) (= (x) 0)", "(g)", "2",
		},
		"a lower bound that must fall": {
			durative("a", "(and (>= ?duration (x)) (<= ?duration 2))", "", done) + "(:action less :effect (decrease (x) 4))", "(= (x) 6)", "(g)", "2.001",
		},
		"seconds since 1970":      {chain, "(at 1800000000.25 (p)) (at 1800000060.251 (not (p)))", "(g)", "1800000060.251"},
		"milliseconds since 1970": {chain, "(at 1800000000000 (p)) (at 1800000000060.001 (not (p)))", "(g)", "1800000000060.001"},
		"nanoseconds since 1970":  {chain, "(at 1800000000000000000 (p)) (at 1800000000000000061 (not (p)))", "(g)", "1800000000000000060.001"},
		"only one duration will do": {
			durative("a", "(and (>= ?duration 2) (<= ?duration 5))", "(at start (p))", "(at start (not (p))) (at end (increase (x) ?duration))"), "(p) (= (x) 0)", "(= (x) 3.2)", "3.2",
		},
	} {
		t.Run(name+"/pocl", func(t *testing.T) { c.check(t, Options{Mode: POCL}) })
		t.Run(name+"/forward", func(t *testing.T) { c.check(t, Options{Mode: Forward, Member: "forward-overlap"}) })
	}
}

func TestAnEndWaitsUntilItsEffectHasAValue(t *testing.T) {
	actions := durative("a", lasting("2"), "", "(at end (increase (x) 1))") + durative("b", lasting("3"), "", "(at end (assign (x) 0))")
	timedCase{actions, "", "(>= (x) 1)", "3.001"}.check(t, Options{Mode: Forward, Member: "forward-overlap"})
}

func TestEachCopyKeepsTheDurationThatItStartedWith(t *testing.T) {
	double := durative("a", lasting("(x)"), "(at start (<= (x) 3))", "(at end (increase (x) ?duration))")
	timedCase{double, "(= (x) 3)", "(= (x) 9)", "3"}.check(t, Options{Mode: Auto})
}

func TestAConditionOverAllIsWaivedOnlyAsALastResort(t *testing.T) {
	actions := durative("a", "(<= ?duration 4)", "(over all (p))", "(at end (g))") + durative("b", lasting("5"), "", "(at end (p))")
	timedCase{actions, "", "(g)", "5.001"}.check(t, Options{Mode: Auto})
}

func TestTimesThatLeaveNoPlan(t *testing.T) {
	const done = "(at end (g))"
	for name, c := range map[string]timedCase{
		"ends that interfere and share a time": {actions: durative("a", lasting("0"), "(at start (p))", "(at end (not (p))) "+done), init: "(p)", goal: "(g)"},
		"a late window that is just too short": {
			actions: durative("a", lasting("30"), "(over all (p))", done), init: "(at 1800000000000 (p)) (at 1800000000029.9999 (not (p)))", goal: "(g)",
		},
	} {
		_, err := solve(t, c.parse(t), Options{Mode: Auto, NodeLimit: 20_000})
		if _, proved := errors.AsType[*UnsolvableError](err); !proved {
			t.Errorf("%s: got %v, want a proof", name, err)
		}
	}
}

func TestAFixedDurationIsNotStretched(t *testing.T) {
	fill := durative("a", lasting("2"), "(at start (p))", "(at start (not (p))) (at end (increase (x) ?duration))")
	source := timedCase{actions: fill, init: "(p) (= (x) 0)", goal: "(>= (x) 2.00000001)"}.parse(t)
	if plans, _ := solve(t, source, Options{Mode: Auto, NodeLimit: 2000}); len(plans) > 0 {
		t.Errorf("got a plan of makespan %v", plans[0].Makespan)
	}
}
