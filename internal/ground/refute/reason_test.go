package refute

import (
	"fmt"
	"strings"
	"testing"

	"regpocl/internal/pddl"
	"regpocl/internal/testkit/example"
)

func instant(name, precondition, effect string) string {
	return fmt.Sprintf("(:action %s :precondition (and %s) :effect (and %s))", name, precondition, effect)
}

func lasting(name, duration, condition, effect string) string {
	return fmt.Sprintf("(:durative-action %s :duration %s :condition (and %s) :effect (and %s))", name, duration, condition, effect)
}

func tiny(t *testing.T, actions, init, goal string) *pddl.Task {
	return example.Parse(t, "(define (domain d) (:predicates (a) (b) (p) (q) (g) (h) (i)) (:functions (x) (y) (limit)) "+actions+")",
		"(define (problem p) (:domain d) (:init "+init+") (:goal (and "+goal+")))")
}

const (
	two  = "(= ?duration 2)"
	five = "(= ?duration 5)"
)

func TestReasons(t *testing.T) {
	hold := lasting("hold", five, "", "(at start (p)) (at end (not (p)))")
	holdOnce := lasting("hold", five, "(at start (a))", "(at start (not (a))) (at start (p)) (at end (not (p)))")
	buy := func(name, item string) string { return instant(name, "(>= (x) 4)", item+" (decrease (x) 4)") }
	for name, c := range map[string]struct{ actions, init, goal, want string }{
		"a function without a value": {instant("go", "(<= 3 (limit))", "(g)"), "", "(g)",
			"the goal (g) is unreachable: it needs (go), which needs (<= 3 (limit)), which never holds: (limit) has no value in :init"},
		"a goal that nothing changes": {instant("go", "", "(g)"), "(= (x) 0)", "(g) (>= (x) 2)",
			"the goal (>= (x) 2) is unreachable: (x) is 0, and no action changes it"},
		"a duration without a value": {lasting("go", "(= ?duration (/ (x) (limit)))", "", "(at end (g)) (at end (increase (x) 1))"), "(= (x) 1)", "(g)",
			"(go), which can never apply: its duration is undefined, since (limit) has no value in :init"},
		"a bound that a guard sets": {instant("up", "(<= (x) 5)", "(increase (x) 1)") + instant("go", "(>= (x) 7)", "(g)"), "(= (x) 0)", "(g)",
			"which never holds: (x) is never above 6"},
		"a refill that assigns twice": {instant("use", "(>= (x) 1)", "(decrease (x) 1) (increase (y) 1)") + instant("fill", "", "(assign (x) 1) (assign (x) 1)"),
			"(= (x) 1) (= (y) 0)", "(>= (y) 2)", "(fill) can never apply: it assigns (x) twice"},
		"its own invariant": {lasting("go", two, "(over all (p))", "(at start (not (p))) (at end (g))") + instant("mend", "", "(p)"), "(p)", "(g)",
			"it needs (p) over all, and its own start makes that false"},
		"a resource that is kept": {lasting("cut", two, "(at start (p))", "(at start (not (p))) (at end (q))") + instant("go", "(p) (q)", "(g)"), "(p)", "(g)",
			"it needs (p) and (q), which never hold together; (cut) uses up (p), and nothing gives it back"},
		"too long for the outer step": {holdOnce + lasting("go", "(= ?duration 6)", "(over all (p))", "(at end (g))"), "(a)", "(g)",
			"it lasts 6, and whenever it can start, it does not keep (p) until its end; (hold) gives (p) only while it runs, which is for 5"},
		"too long for any copy of it": {hold + lasting("go", "(= ?duration 6)", "(over all (p))", "(at end (g))"), "", "(g)", "it lasts 6"},
		"too long for the window": {lasting("go", five, "(over all (p))", "(at end (g))"), "(at 1 (p)) (at 4 (not (p)))", "(g)",
			"(p) holds only from 1 to 4"},
		"a goal that a step takes back": {hold, "", "(p)", "it must hold at the end, but (hold) gives (p) only while it runs"},
		"the smallest conflict": {buy("g", "(g)") + buy("h", "(h)") + instant("i", "(>= (x) 7)", "(i) (decrease (x) 7)") + instant("free", "", "(a)"),
			"(= (x) 9)", "(a) (g) (h) (i)", "and (i) cannot both be reached"},
		"endless states": {instant("tick", "", "(increase (y) 1)") + instant("up", "", "(increase (x) 2)"), "(= (x) 0) (= (y) 0)", "(>= (y) 3) (= (x) 7)",
			"the goal (= (x) 7) is unreachable: no sequence of steps makes the two sides exactly equal"},
		"a tie that floats would break": {instant("up", "(a)", "(not (a)) (increase (x) 0.1)"), "(a) (= (x) 17000000.1)", "(> (x) 17000000.2)",
			"(x) is never above 17000000.2"},
	} {
		prover := NewProver(t.Context(), tiny(t, c.actions, c.init, c.goal))
		if !prover.Finish() {
			t.Errorf("%s: no proof", name)
		} else if got := prover.Reason().String(); !strings.Contains(got, c.want) {
			t.Errorf("%s:\ngot  %s\nwant %s", name, got, c.want)
		}
	}
}

func TestAwkwardPlansAreAllowedFor(t *testing.T) {
	for name, c := range map[string]struct{ actions, init, goal string }{
		"starts that give each other's invariants": {
			lasting("one", two, "(over all (p))", "(at start (q)) (at end (g))") + lasting("other", two, "(over all (q))", "(at start (p)) (at end (h))"), "", "(g) (h)"},
		"ends that take each other's invariants": {
			lasting("one", two, "(over all (p))", "(at end (not (q))) (at end (g))") + lasting("other", five, "(over all (q))", "(at end (not (p))) (at end (h))"), "(p) (q)", "(g) (h)"},
		"twenty copies at once": {
			lasting("go", five, "(over all (p))", "(at end (increase (x) 1))"), "(p) (at 6 (not (p))) (= (x) 0)", "(= (x) 20)"},
		"a step that lasts no time, and so has no invariant": {
			lasting("go", "(<= ?duration 2)", "(over all (p))", "(at start (not (p))) (at end (g))"), "(p)", "(g)"},
		"a duration that falls to zero": {
			lasting("go", "(= ?duration (x))", "(over all (p))", "(at end (g))") + instant("down", "", "(decrease (x) 1) (not (p))"), "(= (x) 2)", "(g)"},
		"a duration that falls to zero after its range is widened": {
			lasting("go", "(= ?duration (x))", "(over all (p))", "(at end (increase (y) 1))") + instant("down", "", "(decrease (x) 1) (not (p))"),
			"(= (x) 20) (= (y) 0)", "(>= (y) 1)"},
		"happenings that would each make the other's effect fire": {
			lasting("one", two, "", "(at start (q)) (when (at start (p)) (at start (not (a)))) (at end (g))") +
				lasting("other", two, "", "(at start (p)) (when (at start (q)) (at start (not (a)))) (at end (h))"), "(a)", "(a) (g) (h)"},
		"copies that would each make the other's effect fire": {
			lasting("go", two, "", "(at start (p)) (when (at start (p)) (at start (not (a)))) (at end (increase (x) 1))"), "(a) (= (x) 0)", "(a) (= (x) 2)"},
		"starts that give what each other's ends need": {
			lasting("one", two, "(at end (p))", "(at start (q)) (at end (g))") + lasting("other", two, "(at end (q))", "(at start (p)) (at end (h))"), "", "(g) (h)"},
		"an end at the very deadline": {lasting("go", five, "(over all (p))", "(at end (g))"), "(p) (at 5 (not (p)))", "(g)"},
		"a duration that is rounded down": {
			lasting("go", "(= ?duration (/ 10 3))", "(over all (p))", "(at end (g))"), "(p) (at 3.333333 (not (p)))", "(g)"},
		"a disjunction that holds one way and then another": {
			lasting("go", five, "(over all (or (p) (q)))", "(at end (g))"), "(p) (at 2 (not (p))) (at 2 (q))", "(g)"},
		"changes that cancel at one time": {
			lasting("go", five, "(at start (a)) (over all (= (x) 0))", "(at start (not (a))) (at start (p)) (at end (not (p))) (at end (g))") +
				instant("up", "(p)", "(increase (x) 1) (h)") + instant("down", "(p)", "(decrease (x) 1)"), "(a) (= (x) 0)", "(g) (h)"},
		"numbers beyond the ranges": {instant("up", "", "(increase (x) 1)"), "(= (x) 100000000000000000000)", "(> (x) 100000000000000000001)"},
		"steps below the ranges":    {instant("up", "", "(increase (x) 0.000000000001)"), "(= (x) 0)", "(> (x) 0)"},
		"times beyond the ranges": {
			lasting("go", five, "(over all (p))", "(at end (g))"), "(at 9000000000 (p)) (at 9000000005 (not (p)))", "(g)"},
	} {
		if reasons := refutedBy(t, tiny(t, c.actions, c.init, c.goal)); len(reasons) > 0 {
			t.Errorf("%s: has a plan, but %v", name, reasons[0])
		}
	}
}

func TestActionsThatNeverApply(t *testing.T) {
	source := tiny(t, instant("fine", "", "(g)")+instant("twice", "", "(assign (x) 1) (increase (x) 1)")+instant("high", "(> (x) 3)", "(h)"), "(= (x) 0)", "(g)")
	got := NeverApplying(t.Context(), source)
	const defect = "it changes (x) twice, by assign and by increase"
	if len(got) != 2 || got[1] != defect || got[2] != "it needs (> (x) 3), which needs (twice), which can never apply: "+defect {
		t.Errorf("got %q", got)
	}
}
