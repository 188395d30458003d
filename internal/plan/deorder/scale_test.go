package deorder

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"regpocl/internal/pddl"
	"regpocl/internal/plan"
	"regpocl/internal/plan/validate"
	"regpocl/internal/testkit/example"
)

// shape is a long plan. Step i of n is an action applied to object i, and to the one before if it takes two.
type shape struct {
	name, actions, init string
	step                func(i, n int) string
}

func cycle(names ...string) func(i, n int) string {
	return func(i, _ int) string { return names[i%len(names)] }
}

func halves(first, middle, second string) func(i, n int) string {
	return func(i, n int) string { return []string{first, middle, second}[1+min(max(i-n/2, -1), 1)] }
}

// act writes an action that also marks its object as done.
func act(name, precondition, effect string) string {
	return fmt.Sprintf("(:action %s :parameters (?x ?last) :precondition (and %s) :effect (and (done ?x) %s))", name, precondition, effect)
}

const (
	spend = "(decrease (stock) 1)"
	some  = "(>= (stock) 1)"
)

var shapes = []shape{
	{"unordered", act("a", "", ""), "", cycle("a")},
	{"chain", act("a", "(done ?last)", ""), "(done o)", cycle("a")},
	{"lock", act("take", "(free)", "(not (free))") + act("release", "(done ?last)", "(free)"), "(free)", cycle("take", "release")},
	{"lock-with-readers", act("take", "(free)", "(not (free))") + act("release", "(not (free))", "(free)") + act("read", "(free)", ""),
		"(free)", cycle("read", "read", "take", "release")},
	{"delete-and-add", act("a", "(free)", "(not (free)) (free)"), "(free)", cycle("a")},
	{"add-then-borrow", act("add", "", "(free)") + act("a", "(free)", "(not (free)) (free)"), "",
		func(i, _ int) string { return []string{"add", "a"}[min(i, 1)] }},
	{"conditional", act("a", "(free)", "(when (free) (and (not (free)) (free)))"), "(free)", cycle("a")},
	{"idle-delete", act("a", "(free)", "(when (shut) (not (free)))") + act("shut", "", "(shut)"), "(free)", cycle("a")},
	{"read-then-add", act("read", "(free)", "") + act("add", "", "(free)"), "(free)", halves("read", "read", "add")},
	{"read-then-delete", act("read", "(free) (not (shut))", "") + act("shut", "", "(shut)") + act("delete", "(shut)", "(not (free))"),
		"(free)", halves("read", "shut", "delete")},
	{"ample-stock", act("a", some, spend), "(= (stock) 1000000)", cycle("a")},
	{"numeric-lock", act("take", some, spend) + act("release", "(done ?last)", "(increase (stock) 1)"), "(= (stock) 1)", cycle("take", "release")},
	{"refills", act("a", some, spend) + act("fill", "", "(increase (stock) 3)"), "(= (stock) 0)", cycle("fill", "a", "a", "a")},
	{"fill-then-spend", act("a", some, spend) + act("fill", "", "(increase (stock) 1)"), "(= (stock) 0)", halves("fill", "fill", "a")},
	{"assign-then-spend", act("a", some, spend) + act("fill", "", "(assign (stock) 1000000)"), "(= (stock) 0)",
		func(i, _ int) string { return []string{"fill", "a"}[min(i, 1)] }},
	{"durative-unordered", `(:durative-action a :parameters (?x ?last) :duration (= ?duration 1) :effect (at end (done ?x)))`, "", cycle("a")},
	{"durative-lock", `(:durative-action a :parameters (?x ?last) :duration (= ?duration 1) :condition (at start (free))
	  :effect (and (at start (not (free))) (at end (free)) (at end (done ?x))))`, "(free)", cycle("a")},
}

// files writes a shape's task and its list of n steps.
func (s shape) files(n int) (domain, problem, steps string) {
	var objects, goal, list strings.Builder
	last, functions := "o", ""
	for i := range n {
		fmt.Fprintf(&objects, " o%d", i)
		fmt.Fprintf(&goal, " (done o%d)", i)
		fmt.Fprintf(&list, "%d: (%s o%d %s) [1]\n", 2*i, s.step(i, n), i, last)
		last = fmt.Sprint("o", i)
	}
	if strings.Contains(s.actions, "(stock)") {
		functions = "(:functions (stock))"
	}
	return fmt.Sprintf("(define (domain d) (:predicates (done ?x) (free) (shut)) %s %s)", functions, s.actions),
		fmt.Sprintf("(define (problem p) (:domain d) (:objects o %s) (:init %s) (:goal (and %s)))", &objects, s.init, &goal), list.String()
}

// deorderList does what the deorder command does.
func deorderList(t testing.TB, task *pddl.Task, steps string) (p *plan.Plan) {
	t.Helper()
	verdict, err := validate.File(task, "steps", steps)
	if err == nil && task.IsTemporal() {
		p, err = Reschedule(task, verdict.Timed, DefaultSeparation, DefaultSeparation)
	} else if err == nil {
		p, err = Plan(task, verdict.Calls)
	}
	if err == nil {
		err = validate.PartialOrder(task, p)
	}
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// Each is long enough to use up the credits, and for its order to have several leaves.
func TestLongPlans(t *testing.T) {
	const n = 1600
	pairs := float64(n * (n - 1) / 2)
	want := map[string]struct{ makespan, flex float64 }{
		"unordered": {1, 1}, "chain": {n, 0}, "lock": {n, 0}, "lock-with-readers": {n / 4 * 3, n / 4 / pairs},
		"delete-and-add": {n, 1}, "conditional": {n, 1}, "add-then-borrow": {n, (pairs - n + 1) / pairs},
		"ample-stock": {n, 1}, "numeric-lock": {n, 0}, "durative-unordered": {1, 1}, "durative-lock": {n + (n-1)/1000.0, 0},
	}
	for _, s := range shapes {
		domain, problem, steps := s.files(n)
		p, waits := deorderList(t, example.Parse(t, domain, problem), steps), 0
		for _, step := range p.Steps {
			waits += len(step.After)
		}
		if w, known := want[s.name]; known && (p.Makespan.Float() != w.makespan || p.Flex != w.flex) || waits > 24*n {
			t.Errorf("%s: makespan %v, flex %v and %d waits; want %v", s.name, p.Makespan, p.Flex, waits, w)
		}
	}
}

// The proof skips stretches of the steps that use a fact, if there are many. It must miss no gap for that.
func TestEachOrderingOfALongerPlanIsMissed(t *testing.T) {
	for _, s := range shapes {
		domain, problem, steps := s.files(72)
		if task := example.Parse(t, domain, problem); !task.IsNumeric() && !task.IsTemporal() {
			p := deorderList(t, task, steps)
			checkPlan(t, task, p)
			for i, step := range p.Steps {
				if len(step.After) > 0 {
					p.Steps[i].After = step.After[1:]
					if validate.PartialOrder(task, p) == nil {
						t.Errorf("%s: step %d need not wait for %d", s.name, i, step.After[0])
					}
					p.Steps[i] = step
				}
			}
		}
	}
}

// BenchmarkLongPlans reports its figures for each step, so they should be alike for both lengths.
func BenchmarkLongPlans(b *testing.B) {
	for _, s := range shapes {
		for _, n := range []int{10_000, 100_000} {
			b.Run(fmt.Sprintf("%s/%d", s.name, n), func(b *testing.B) {
				domain, problem, steps := s.files(n)
				task := example.Parse(b, domain, problem)
				var before, after runtime.MemStats
				runtime.ReadMemStats(&before)
				for b.Loop() {
					if _, err := validate.File(task, "plan.json", string(deorderList(b, task, steps).JSON())); err != nil {
						b.Fatal(err)
					}
				}
				runtime.ReadMemStats(&after)
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*n), "ns/step")
				b.ReportMetric(float64(after.TotalAlloc-before.TotalAlloc)/float64(b.N*n), "B/step")
			})
		}
	}
}
