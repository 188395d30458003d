package solver

import (
	"errors"
	"fmt"
	"runtime/metrics"
	"strings"
	"testing"

	"regpocl/internal/pddl"
	"regpocl/internal/testkit/example"
	"regpocl/internal/testkit/randomtask"
)

// repeated joins n texts, in which # stands for the numbers from 0.
func repeated(n int, text string) string {
	return generated(n, func(i int) string { return strings.ReplaceAll(text, "#", fmt.Sprint(i)) })
}

func generated(n int, text func(i int) string) string {
	var all strings.Builder
	for i := range n {
		all.WriteString(" " + text(i))
	}
	return all.String()
}

// bakery is a kind of task in which each of n loaves is baked for 3 units of time.
type bakery struct {
	name, condition, effect string
	init                    func(n int) string
	// makespan is the least possible, if n is even.
	makespan func(n int) float64
}

const gap = 0.001 // the default separation

const takesOven, holdsOven = "(at start (idle ?o))", "(at start (not (idle ?o))) (at end (idle ?o))"

var bakeries = []bakery{
	{
		name: "two ovens", condition: takesOven + "(over all (lit))", effect: holdsOven,
		init:     func(n int) string { return fmt.Sprintf("(usable left) (usable right) (lit) (at %d (not (lit)))", 4*n) },
		makespan: func(n int) float64 { return float64(n/2)*(3+gap) - gap },
	},
	{
		name: "closing time", condition: "(over all (lit))",
		init:     func(int) string { return "(usable left) (lit) (at 50 (not (lit)))" },
		makespan: func(int) float64 { return 3 },
	},
	{
		// The one oven must take the loaves in the reverse of the goal's order.
		name: "windows", condition: takesOven + "(over all (risen ?l))", effect: holdsOven,
		init: func(n int) string {
			return "(usable left)" + generated(n, func(i int) string {
				return fmt.Sprintf("(at %d (risen l%d)) (at %d (not (risen l%[2]d)))", 4*(n-i), i, 4*(n-i)+5)
			})
		},
		makespan: func(n int) float64 { return float64(4*n + 3) },
	},
	{
		// Each shift has room for two loaves.
		name: "shifts", condition: takesOven + "(over all (lit))", effect: holdsOven,
		init: func(n int) string {
			return "(usable left)" + generated(n/2, func(i int) string { return fmt.Sprintf("(at %d (lit)) (at %d (not (lit)))", 10*i+1, 10*i+9) })
		},
		makespan: func(n int) float64 { return float64(10*(n/2-1)) + 7 + gap },
	},
	{
		name: "flour", condition: "(at start (>= (flour) 2))", effect: "(at start (decrease (flour) 2))",
		init: func(n int) string { return fmt.Sprintf("(usable left) (= (flour) %d)", 2*n) },
	},
}

func (k bakery) task(t testing.TB, n int) *pddl.Task {
	return example.Parse(t, `(define (domain bakery) (:types loaf oven) (:functions (flour))
	  (:predicates (raw ?l - loaf) (risen ?l - loaf) (baked ?l - loaf) (usable ?o - oven) (idle ?o - oven) (lit))
	  (:durative-action bake :parameters (?l - loaf ?o - oven) :duration (= ?duration 3)
	    :condition (and (at start (raw ?l)) (at start (usable ?o)) `+k.condition+`)
	    :effect (and (at start (not (raw ?l))) (at end (baked ?l)) `+k.effect+`)))`,
		fmt.Sprintf("(define (problem p) (:domain bakery) (:objects left right - oven %s - loaf) (:init (idle left) (idle right) %s %s) (:goal (and %s)))",
			repeated(n, "l#"), repeated(n, "(raw l#)"), k.init(n), repeated(n, "(baked l#)")))
}

// allocated is the number of bytes that the process has allocated so far.
func allocated() uint64 {
	sample := []metrics.Sample{{Name: "/gc/heap/allocs:bytes"}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}

func TestLongTasksTakeAFewNodesForEachGoal(t *testing.T) {
	const n = longTask + 2
	for _, k := range bakeries {
		t.Run(k.name, func(t *testing.T) {
			plans, err := solve(t, k.task(t, n), Options{Mode: Auto, Jobs: 1, NodeLimit: 4 * n})
			if err != nil {
				t.Fatal(err)
			}
			p := plans[0]
			if p.Search != "forward-serial" || len(p.Steps) != n {
				t.Errorf("%s found a plan of %d steps", p.Search, len(p.Steps))
			}
			if k.makespan != nil && p.Cost.Float() > k.makespan(n)+gap/2 {
				t.Errorf("the makespan is %v, want %v", p.Cost, k.makespan(n))
			}
		})
	}
}

func TestTheOthersTakeOverFromTheSerialSearch(t *testing.T) {
	// The quick way to the first goal spends the coin that the second needs.
	source := example.Parse(t, `(define (domain d) (:predicates (first) (second) (saved) (done ?x)) (:functions (coins))
	  (:action buy :precondition (>= (coins) 1) :effect (and (first) (decrease (coins) 1)))
	  (:action save :effect (saved)) (:action build :precondition (saved) :effect (first))
	  (:action pay :precondition (>= (coins) 1) :effect (and (second) (decrease (coins) 1)))
	  (:action do :parameters (?x) :effect (done ?x)))`,
		fmt.Sprintf("(define (problem p) (:domain d) (:objects %s) (:init (= (coins) 1)) (:goal (and (first) (second) %s)))",
			repeated(longTask, "c#"), repeated(longTask, "(done c#)")))
	if _, err := solve(t, source, Options{Mode: Auto, Jobs: 1, Member: "forward-serial"}); !errors.Is(err, ErrGaveUp) {
		t.Fatalf("alone, it ended with %v", err)
	}
	if _, err := solve(t, source, Options{Mode: Auto, Jobs: 2}); err != nil {
		t.Fatal(err)
	}
}

func TestASerialPlanWaitsForOneThatSharesSteps(t *testing.T) {
	// One goal at a time, each parcel is fetched alone. Other searches let one trip serve many.
	source := example.Parse(t, `(define (domain d) (:predicates (home) (away) (held ?x) (delivered ?x)) (:functions (fuel))
	  (:action go :precondition (and (home) (>= (fuel) 1)) :effect (and (not (home)) (away) (decrease (fuel) 1)))
	  (:action return :precondition (away) :effect (and (not (away)) (home)))
	  (:action take :parameters (?x) :precondition (away) :effect (held ?x))
	  (:action give :parameters (?x) :precondition (and (home) (held ?x)) :effect (delivered ?x)))`,
		fmt.Sprintf("(define (problem p) (:domain d) (:objects %s) (:init (home) (= (fuel) 5000)) (:goal (and %s)))",
			repeated(longTask+1, "c#"), repeated(longTask+1, "(delivered c#)")))
	plans, err := solve(t, source, Options{Mode: Auto, Jobs: 1})
	if err != nil {
		t.Fatal(err)
	}
	if p, alone := plans[0], 4*(longTask+1); len(p.Steps) >= alone {
		t.Errorf("%s found a plan of %d steps", p.Search, len(p.Steps))
	}
}

// Solve validates each plan, so this shows that the search gives only plans, never a proof, and a fair number.
func TestTheSerialSearchOnRandomTasks(t *testing.T) {
	solved, gaveUp := 0, 0
	for name, generate := range map[string]func(uint64, randomtask.Level) randomtask.Task{
		"temporal": randomtask.GenerateTemporal, "numeric": randomtask.GenerateNumeric, "both": randomtask.GenerateTimedNumeric,
	} {
		for _, level := range randomtask.Levels {
			for seed := range uint64(3) {
				source := generate(seed, level)
				_, err := solve(t, source.Task, Options{Mode: Auto, Jobs: 1, Member: "forward-serial", NodeLimit: 500})
				unsolvable, proved := errors.AsType[*UnsolvableError](err)
				_, classical := errors.AsType[*MemberError](err)
				switch {
				case err == nil:
					solved++
				case errors.Is(err, ErrGaveUp):
					gaveUp++
				case classical, proved && !strings.Contains(unsolvable.Why, "every possibility"):
				default:
					t.Fatalf("%s %v %d: %v\n%v", name, level, seed, err, source)
				}
			}
		}
	}
	if solved <= gaveUp {
		t.Errorf("it solved %d tasks, and gave up on %d", solved, gaveUp)
	}
}

// Time and memory should grow in step with the loaves.
func BenchmarkLongTasks(b *testing.B) {
	for _, k := range bakeries {
		for _, n := range []int{2000, 20_000} {
			b.Run(fmt.Sprint(k.name, "/", n), func(b *testing.B) {
				source := k.task(b, n)
				b.ReportAllocs()
				for b.Loop() {
					if err := Solve(b.Context(), source, Options{Mode: Auto, Jobs: 1}, NewMonitor(), func(Solution) error { return nil }); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
