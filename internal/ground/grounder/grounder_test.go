package grounder

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"regpocl/internal/ground"
	"regpocl/internal/ground/temporal"
	"regpocl/internal/pddl"
	"regpocl/internal/testkit/example"
	"regpocl/internal/testkit/randomtask"
)

func mustGround(t testing.TB, source *pddl.Task, options Options) *ground.Task {
	t.Helper()
	task, err := Ground(t.Context(), source, options)
	if err != nil {
		t.Fatal(err)
	}
	return task
}

// explore lists the reachable states and a shortest plan, which is nil if there is none.
func explore(task *ground.Task) (states []ground.FactSet, shortest []ground.ActionID) {
	sim := ground.NewSimulator(task)
	states = []ground.FactSet{sim.Initial()}
	paths := [][]ground.ActionID{{}}
	seen := map[string]bool{fmt.Sprint(states[0]): true}
	for i := 0; i < len(states); i++ {
		if shortest == nil && states[i].HasAll(task.Goal) {
			shortest = paths[i]
		}
		for a := range task.Actions {
			if !states[i].HasAll(task.Actions[a].Pre) {
				continue
			}
			next := task.NewFactSet()
			sim.Apply(ground.ActionID(a), states[i], next)
			if !seen[fmt.Sprint(next)] {
				seen[fmt.Sprint(next)] = true
				states, paths = append(states, next), append(paths, append(slices.Clip(paths[i]), ground.ActionID(a)))
			}
		}
	}
	return states, shortest
}

func TestShortestPlansAreThoseOfTheSyntaxTree(t *testing.T) {
	for _, level := range randomtask.Levels {
		for seed := range uint64(400) {
			source := randomtask.Generate(seed, level)
			want, solvable := randomtask.Solve(source.Task)
			task := mustGround(t, source.Task, Options{Plain: seed%4 == 0})
			_, got := explore(task)
			if (got != nil) != solvable || len(got) != len(want) || solvable && !randomtask.Solves(source.Task, task.Calls(got)) {
				t.Fatalf("%v %d: shortest plan %v, want %v\n%v", level, seed, task.Calls(got), want, source)
			}
		}
	}
}

const walks = `(define (domain walks) (:predicates (at ?who ?p) (road ?a ?b) (tired ?who))
  (:action walk :parameters (?who ?a ?b) :precondition (and (at ?who ?a) (road ?a ?b))
    :effect (and (not (at ?who ?a)) (at ?who ?b) (tired ?who))))`

// corridor has two walkers and n places in a row.
func corridor(t testing.TB, n int) *pddl.Task {
	var places, roads strings.Builder
	for i := range n {
		fmt.Fprintf(&places, " p%d", i+1)
		fmt.Fprintf(&roads, " (road p%d p%d)", i, i+1)
	}
	return example.Parse(t, walks, fmt.Sprintf(`(define (problem p) (:domain walks) (:objects ann bob p0 %s)
	  (:init (at ann p0) (at bob p0) %s) (:goal (at ann p%d)))`, &places, &roads, n))
}

// The cross product of the parameters has 27 billion members.
func TestOnlyReachableAndRelevantActionsAreKept(t *testing.T) {
	task := mustGround(t, corridor(t, 3000), Options{})
	if len(task.Actions) != 3000 || len(task.Facts) != 3001 {
		t.Errorf("%d actions and %d facts, want Ann's 3000 walks and 3001 places", len(task.Actions), len(task.Facts))
	}
	if task.Mutexes.Pairs != nil || !task.Mutexes.Exclude(0, 3000) || task.Mutexes.Exclude(7, 7) {
		t.Error("a task of this size should get Ann's places as a group")
	}
}

func TestConditionsAreNotMultipliedOut(t *testing.T) {
	var objects strings.Builder
	for i := range 60 {
		fmt.Fprintf(&objects, " o%d", i)
	}
	for condition, rules := range map[string]int{
		"(forall (?x) (or (red ?x) (blue ?x)))":                                         120,
		"(exists (?x ?y) (exists (?z) (and (red ?x) (blue ?y) (red ?z) (blue ?z))))":    180,
		"(not (forall (?x ?y ?z) (or (not (red ?x)) (not (blue ?y)) (not (blue ?z)))))": 120,
	} {
		task := mustGround(t, example.Parse(t, `(define (domain d) (:predicates (red ?x) (blue ?x) (done))
		  (:action redden :parameters (?x) :effect (red ?x)) (:action blue :parameters (?x) :effect (blue ?x))
		  (:action finish :precondition `+condition+` :effect (done)))`,
			"(define (problem p) (:domain d) (:objects"+objects.String()+") (:init) (:goal (done)))"), Options{})
		if len(task.Actions) != 121 || len(task.Rules) != rules {
			t.Errorf("%s: %d actions and %d rules, want 121 and %d", condition, len(task.Actions), len(task.Rules), rules)
		}
	}
}

func TestFreeActionsTakeEffort(t *testing.T) {
	task := mustGround(t, example.Parse(t, `(define (domain d) (:predicates (a) (b)) (:functions (total-cost))
	  (:action free :effect (a)) (:action expensive :precondition (a) :effect (and (b) (increase (total-cost) 10))))`,
		"(define (problem p) (:domain d) (:init) (:goal (b)) (:metric minimize (total-cost)))"), Options{})
	if free, expensive := task.Actions[0].Effort, task.Actions[1].Effort; 2*free != task.Unit || free+expensive != 2*task.Unit {
		t.Errorf("efforts %d and %d in units of %d, want a half and one and a half", free, expensive, task.Unit)
	}
}

func TestGroundingStopsWithItsContext(t *testing.T) {
	cause := errors.New("enough")
	ctx, cancel := context.WithCancelCause(t.Context())
	cancel(cause)
	if _, err := Ground(ctx, corridor(t, 3000), Options{}); !errors.Is(err, cause) {
		t.Errorf("got %v, want the context's cause", err)
	}
}

func BenchmarkGround(b *testing.B) {
	for _, domain := range []string{"courier", "reef", "greenhouse"} {
		source := example.Load(b, domain, "large/p04")
		b.Run(domain, func(b *testing.B) {
			for b.Loop() {
				mustGround(b, source, Options{})
			}
		})
	}
}

func TestACompressedTaskIsTemporalAndTheMetricPricesTime(t *testing.T) {
	for metric, price := range map[string]float64{
		"(* 3 (total-time))":                    3,
		"(+ (* 2.5 (total-time)) (* 4 (used)))": 2.5,
		"(used)":                                0,
	} {
		task := mustGround(t, example.Parse(t, `(define (domain d) (:predicates (done)) (:functions (used))
		  (:durative-action work :parameters () :duration (= ?duration 2) :condition (at start (< (used) 5))
		    :effect (and (at end (done)) (at end (increase (used) 1)))))`,
			"(define (problem p) (:domain d) (:init (= (used) 0)) (:goal (done)) (:metric minimize "+metric+"))"), Options{})
		compressed, err := temporal.Compress(t.Context(), task)
		if err != nil || compressed.Snaps != nil || !compressed.IsTemporal() {
			t.Fatalf("%s: got %+v, %v", metric, compressed, err)
		}
		if got := temporal.TimePrice(task); got != price {
			t.Errorf("%s: time costs %v, want %v", metric, got, price)
		}
	}
}

// In the first two tasks, the only plan starts both steps at once, so that neither's conditional effect fires.
func TestConditionalEffectsMakeSnapActionsInexact(t *testing.T) {
	for _, c := range []struct {
		one, other, goal string
		exact            bool
	}{
		{"(when (at start (p)) (at start (not (a))))", "(when (at start (q)) (at start (not (a))))", "(a)", false},
		{"(when (at start (p)) (at start (not (p))))", "(when (at start (q)) (at start (not (q))))", "(p) (q)", false},
		{"(when (at start (fixed)) (at start (not (a))))", "", "(p) (q)", true},
	} {
		task := mustGround(t, example.Parse(t, `(define (domain d) (:predicates (a) (p) (q) (fixed) (one-due) (other-due))
		  (:durative-action one :parameters () :duration (= ?duration 2) :condition (at start (one-due))
		    :effect (and (at start (not (one-due))) (at start (q)) `+c.one+`))
		  (:durative-action other :parameters () :duration (= ?duration 2) :condition (at start (other-due))
		    :effect (and (at start (not (other-due))) (at start (p)) `+c.other+`)))`,
			"(define (problem p) (:domain d) (:init (a) (fixed) (one-due) (other-due)) (:goal (and (not (one-due)) (not (other-due)) "+c.goal+")))"), Options{})
		if task.Snaps.Exact != c.exact {
			t.Errorf("%s: exact is %v", c.one, task.Snaps.Exact)
		}
	}
}
