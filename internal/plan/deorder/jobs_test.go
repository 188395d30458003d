package deorder

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"regpocl/internal/base/decimal"
	"regpocl/internal/pddl"
	"regpocl/internal/plan"
	"regpocl/internal/plan/semantics"
	"regpocl/internal/plan/validate"
	"regpocl/internal/testkit/example"
)

// workload is a temporal task of many like jobs, each of which lasts 2.
type workload struct {
	name, condition, effect, init string
	// each, if set, is what :init says of one job.
	each func(job int) string
	// atOnce is how many jobs may run together, or 0 for all.
	atOnce int
}

var workloads = []workload{
	{name: "independent"},
	{name: "one-machine", condition: "(at start (idle))", effect: "(at start (not (idle))) (at end (idle))", init: "(idle)", atOnce: 1},
	{name: "common-deadline", condition: "(over all (idle))", init: "(idle) (at 10000000 (not (idle)))"},
	{name: "own-windows", condition: "(over all (due ?j))", each: func(j int) string { return window(j, 3*j+1) }, atOnce: 1},
	{name: "equal-windows", condition: "(over all (due ?j))", each: func(j int) string { return window(j, 1) }},
	{name: "own-fluents", effect: "(at end (increase (wear ?j) 1))", each: func(j int) string { return fmt.Sprintf("(= (wear j%d) 0)", j) }},
	{name: "consumed", condition: "(at start (>= (stock) 1))", effect: "(at start (decrease (stock) 1))", init: "(= (stock) 1000000)", atOnce: 1},
	{name: "borrowed", condition: "(at start (>= (stock) 1))", effect: "(at start (decrease (stock) 1)) (at end (increase (stock) 1))",
		init: "(= (stock) 4)", atOnce: 4},
	{name: "watched", condition: "(over all (>= (stock) 0))", effect: "(at start (decrease (stock) 1)) (at end (increase (stock) 1))",
		init: "(= (stock) 4)", atOnce: 4},
}

func window(job, opens int) string {
	return fmt.Sprintf("(at %[2]d (due j%[1]d)) (at %[3]d (not (due j%[1]d)))", job, opens, opens+9)
}

func (w workload) task(t testing.TB, jobs int) *pddl.Task {
	var objects, init, goal strings.Builder
	for j := range jobs {
		fmt.Fprintf(&objects, " j%d", j)
		fmt.Fprintf(&goal, " (done j%d)", j)
		if w.each != nil {
			init.WriteString(w.each(j))
		}
	}
	return example.Parse(t, fmt.Sprintf(`(define (domain d) (:predicates (done ?j) (due ?j) (idle)) (:functions (stock) (wear ?j))
		(:durative-action run :parameters (?j) :duration (= ?duration 2) :condition (and %s) :effect (and (at end (done ?j)) %s)))`, w.condition, w.effect),
		fmt.Sprintf("(define (problem p) (:domain d) (:objects %s) (:init %s %s) (:goal (and %s)))", &objects, w.init, &init, &goal))
}

// listing is a plan file that runs as many jobs together as it may.
func (w workload) listing(jobs int) string {
	var text strings.Builder
	for j := range jobs {
		start := decimal.Int(1)
		if w.atOnce > 0 {
			start = decimal.Int(int64(j/w.atOnce*3 + 1)).Add(decimal.New(int64(j%w.atOnce), 2))
		}
		fmt.Fprintf(&text, "%v: (run j%d) [2]\n", start, j)
	}
	return text.String()
}

// jobsInTurn is what a search finds: each job ends before the next starts, and the timed literals that add come first.
func jobsInTurn(task *pddl.Task) (happenings []Happening) {
	for id, l := range task.TimedLiterals {
		if !l.Negated {
			happenings = append(happenings, Happening{Kind: semantics.Timed, Literal: pddl.TimedLiteralID(id)})
		}
	}
	for job := range pddl.ObjectID(len(task.Objects)) {
		start := Happening{Kind: semantics.Start, Call: pddl.Call{Args: []pddl.ObjectID{job}}}
		happenings = append(happenings, start, Happening{Kind: semantics.End, Start: len(happenings)})
	}
	return happenings
}

func scheduleInTurn(t testing.TB, task *pddl.Task) *plan.Plan {
	t.Helper()
	p, err := Schedule(task, jobsInTurn(task), DefaultSeparation)
	if err == nil {
		err = validate.PartialOrder(task, p)
	}
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// pollCounter is a context that never ends, and counts how often it is asked.
type pollCounter struct {
	context.Context
	polls int
}

func (c *pollCounter) Err() error {
	c.polls++
	return nil
}

// Every long loop polls, so the number of polls measures the work without a clock.
func TestWorkGrowsInStepWithTheJobs(t *testing.T) {
	t.Parallel()
	const few, many = 100, 400
	for _, w := range workloads {
		work := func(jobs int) int {
			counter := &pollCounter{Context: t.Context()}
			task := w.task(t, jobs).WithContext(counter)
			listed, inTurn := deorderList(t, task, w.listing(jobs)), scheduleInTurn(t, task)
			if len(listed.Steps) != jobs || len(inTurn.Steps) != jobs {
				t.Errorf("%s: %d jobs give %d and %d steps", w.name, jobs, len(listed.Steps), len(inTurn.Steps))
			}
			return counter.polls
		}
		if less, more := work(few), work(many); less < few || more > 5*less {
			t.Errorf("%s: %d jobs take %d polls, and %d take %d", w.name, few, less, many, more)
		}
	}
}

// BenchmarkManyJobs reports the time for each job, which should be alike for both sizes.
func BenchmarkManyJobs(b *testing.B) {
	for _, w := range workloads {
		for _, jobs := range []int{2_000, 20_000} {
			run := func(way string, finish func(*pddl.Task) *plan.Plan) {
				b.Run(fmt.Sprintf("%s/%s/%d", w.name, way, jobs), func(b *testing.B) {
					task := w.task(b, jobs)
					b.ReportAllocs()
					for b.Loop() {
						finish(task)
					}
					b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*jobs), "ns/job")
				})
			}
			run("listed", func(task *pddl.Task) *plan.Plan { return deorderList(b, task, w.listing(jobs)) })
			run("in-turn", func(task *pddl.Task) *plan.Plan { return scheduleInTurn(b, task) })
		}
	}
}
