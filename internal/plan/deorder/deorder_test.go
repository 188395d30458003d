package deorder

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"regpocl/internal/plan"
	"regpocl/internal/plan/validate"
	"regpocl/internal/testkit/example"
)

const domain = `(define (domain d) (:requirements :adl :derived-predicates)
  (:predicates (p) (q) (r) (done) (rock) (lit ?x) (on ?x) (wire ?x ?y))
  (:derived (lit ?x) (or (on ?x) (exists (?y) (and (wire ?y ?x) (lit ?y)))))
  (:action add-p :effect (p))
  (:action del-p :effect (not (p)))
  (:action add-q :effect (q))
  (:action del-q :effect (not (q)))
  (:action add-r :effect (r))
  (:action use-p :precondition (and (rock) (p)) :effect (done))
  (:action p-from-q :precondition (q) :effect (p))
  (:action p-if-q :effect (when (q) (p)))
  (:action del-p-if-q :effect (when (q) (not (p))))
  (:action keep-p-if-q :effect (and (not (p)) (when (q) (p))))
  (:action use-p-or-r :precondition (or (p) (r)) :effect (done))
  (:action borrow-p :precondition (p) :effect (and (not (p)) (p)))
  (:action borrow-p-for-q :precondition (p) :effect (and (not (p)) (p) (q)))
  (:action echo-p :precondition (p) :effect (forall (?x) (p)))
  (:action r-from-q :precondition (q) :effect (r))
  (:action switch-on :parameters (?x) :effect (on ?x))
  (:action switch-off :parameters (?x) :effect (not (on ?x))))`

func deordered(t *testing.T, init, goal, steps string) *plan.Plan {
	t.Helper()
	task := example.Parse(t, domain, fmt.Sprintf(
		"(define (problem p) (:domain d) (:objects a b c) (:init (rock) (wire a b) (wire b a) %s) (:goal (and %s)))", init, goal))
	verdict, err := validate.File(task, "steps", steps)
	if err != nil {
		t.Fatal(err)
	}
	p, err := Plan(task, verdict.Calls)
	if err != nil {
		t.Fatal(err)
	}
	checkPlan(t, task, p)
	checkLinearisations(t, task, p, rand.New(rand.NewPCG(1, 1)))
	checkParallelRuns(t, task, p, rand.New(rand.NewPCG(1, 1)))
	return p
}

// structure spells a plan's links and orderings.
func structure(p *plan.Plan) (links, orderings string) {
	name := func(id plan.StepID) string {
		if id < 0 {
			return map[plan.StepID]string{plan.Start: "start", plan.Goal: "goal"}[id]
		}
		return p.Steps[id].Action
	}
	var ls, os []string
	for _, l := range p.Links {
		ls = append(ls, name(l.From)+" "+l.Fact+" "+name(l.To))
	}
	for _, o := range p.Orderings {
		os = append(os, name(o.Before)+" < "+name(o.After))
	}
	slices.Sort(ls)
	slices.Sort(os)
	return strings.Join(ls, ", "), strings.Join(os, ", ")
}

func TestStructure(t *testing.T) {
	for _, c := range []struct{ name, init, goal, steps, links, orderings string }{
		{"empty plan", "(p)", "(p)", "", "start (p) goal", ""},
		{"promotion, and no link for a static fact", "(p)", "", "(use-p) (del-p)", "start (p) use-p", "use-p < del-p"},
		{"demotion", "", "(p)", "(del-p) (add-p)", "add-p (p) goal", "del-p < add-p"},
		{"the soonest producer is not the first", "", "(p)", "(add-q) (p-from-q) (add-p)",
			"add-p (p) goal, add-q (q) p-from-q", "add-q < p-from-q"},
		{"the soonest disjunct", "", "", "(add-q) (p-from-q) (add-r) (use-p-or-r)",
			"add-q (q) p-from-q, add-r (r) use-p-or-r", "add-q < p-from-q, add-r < use-p-or-r"},
		{"support through a condition", "", "(p)", "(add-q) (p-if-q)", "add-q (q) p-if-q, p-if-q (p) goal", "add-q < p-if-q"},
		{"an effect that nothing needs", "", "", "(add-q) (p-if-q)", "", ""},
		{"confrontation within a link", "(p) (q)", "(p)", "(del-q) (del-p-if-q)",
			"del-q (not (q)) del-p-if-q, start (p) goal", "del-q < del-p-if-q"},
		{"confrontation beats promotion", "(p)", "", "(use-p) (del-p-if-q)", "start (not (q)) del-p-if-q, start (p) use-p", ""},
		{"promotion beats confrontation", "(p) (q)", "", "(use-p) (r-from-q) (del-q) (del-p-if-q)",
			"start (p) use-p, start (q) r-from-q", "r-from-q < del-q, use-p < del-p-if-q"},
		{"an add confronts a delete", "(p)", "(p)", "(add-q) (keep-p-if-q)",
			"add-q (q) keep-p-if-q, start (p) goal", "add-q < keep-p-if-q"},
		{"a derived fact does not prove itself", "", "(lit b)", "(switch-on a) (switch-on c)", "switch-on (on a) goal", ""},
		{"a false derived fact", "(on a) (on c)", "(not (lit b))", "(switch-off a)",
			"start (not (on b)) goal, switch-off (not (on a)) goal", ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			if links, orderings := structure(deordered(t, c.init, c.goal, c.steps)); links != c.links || orderings != c.orderings {
				t.Errorf("links %q and orderings %q,\nwant %q and %q", links, orderings, c.links, c.orderings)
			}
		})
	}
}

func TestSchedule(t *testing.T) {
	for _, c := range []struct{ name, init, steps, want string }{
		{"slack", "", "(add-p) (use-p) (add-q)", "add-p 0-0, add-q 0-1, use-p 1-1"},
		{"two adds share a time", "", "(add-p) (add-p)", "add-p 0-0, add-p 0-0"},
		{"an add and a delete do not", "", "(add-p) (del-p)", "add-p 0-0, del-p 1-1"},
		{"the longer chain goes first", "(p)", "(borrow-p) (borrow-p-for-q) (r-from-q)", "borrow-p-for-q 0-0, borrow-p 1-1, r-from-q 1-1"},
		{"an unused disjunct is read", "(r)", "(use-p-or-r) (del-p)", "use-p-or-r 0-0, del-p 1-1"},
		{"an effect that does not fire writes nothing", "", "(p-if-q) (del-p)", "p-if-q 0-0, del-p 0-0"},
		{"but its condition is read", "", "(p-if-q) (add-q)", "p-if-q 0-0, add-q 1-1"},
		{"a step that reads a fact and adds it twice runs alone", "(p)", "(echo-p) (add-q)", "echo-p 0-0, add-q 1-1"},
	} {
		t.Run(c.name, func(t *testing.T) {
			p := deordered(t, c.init, "", c.steps)
			var times []string
			for _, s := range p.Steps {
				times = append(times, fmt.Sprintf("%s %d-%d", s.Action, s.Earliest, s.Latest))
			}
			if got := strings.Join(times, ", "); got != c.want {
				t.Errorf("got %s, want %s", got, c.want)
			}
		})
	}
}

func TestInterferenceIsNoOrdering(t *testing.T) {
	p := deordered(t, "(p)", "(p)", "(borrow-p) (borrow-p) (borrow-p)")
	if len(p.Orderings) != 0 || p.Flex != 1 || p.Makespan.Float() != 3 {
		t.Errorf("orderings %v, flex %v, makespan %v; want none, 1 and 3", p.Orderings, p.Flex, p.Makespan)
	}
	if after := fmt.Sprint(p.Steps[0].After, p.Steps[1].After, p.Steps[2].After); after != "[] [0] [1]" || p.Turns[1].Fact != "(p)" {
		t.Errorf("the steps wait for %s, in the turns %v", after, p.Turns)
	}
}

// Each reader of (p) interferes with each step that adds it, yet no two are ordered.
func TestAfterIsLinear(t *testing.T) {
	const half = 200
	for _, steps := range []string{
		strings.Repeat("(use-p) ", half) + strings.Repeat("(add-p) ", half),
		strings.Repeat("(use-p) (add-p) ", half),
		strings.Repeat("(borrow-p) ", 2*half),
	} {
		p, waits := deordered(t, "(p)", "", steps), 0
		for _, s := range p.Steps {
			waits += len(s.After)
		}
		if waits > 6*len(p.Steps) || strings.Contains(steps, "add-p") && p.Makespan.Float() > 3 {
			t.Errorf("%.20s...: %d waits, makespan %v", steps, waits, p.Makespan)
		}
	}
}

// BenchmarkPlan drives 400 steps over a grid with 10,000 facts in :init.
func BenchmarkPlan(b *testing.B) {
	const side = 71
	var objects, roads, steps strings.Builder
	for i := range side * side {
		fmt.Fprintf(&objects, " c%d", i)
		fmt.Fprintf(&roads, " (road c%d c%d) (road c%[1]d c%[3]d)", i, (i+1)%(side*side), (i+side)%(side*side))
	}
	for i := range 400 {
		fmt.Fprintf(&steps, "(drive c%d c%d)\n", i, i+1)
	}
	task := example.Parse(b, `(define (domain d) (:predicates (at ?x) (road ?x ?y))
	  (:action drive :parameters (?x ?y) :precondition (and (at ?x) (road ?x ?y)) :effect (and (not (at ?x)) (at ?y))))`,
		fmt.Sprintf("(define (problem p) (:domain d) (:objects %s) (:init (at c0) %s) (:goal (at c400)))", &objects, &roads))
	verdict, err := validate.File(task, "steps", steps.String())
	if err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		p, err := Plan(task, verdict.Calls)
		if err == nil {
			err = validate.PartialOrder(task, p)
		}
		if err != nil {
			b.Fatal(err)
		}
	}
}
