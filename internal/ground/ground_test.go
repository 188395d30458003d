package ground

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"regpocl/internal/pddl"
	"regpocl/internal/testkit/example"
	"regpocl/internal/testkit/randomtask"
)

func mustGround(t testing.TB, source *pddl.Task, options Options) *Task {
	t.Helper()
	task, err := Ground(t.Context(), source, options)
	if err != nil {
		t.Fatal(err)
	}
	return task
}

// explore lists the reachable states and a shortest plan, which is nil if there is none.
func explore(task *Task) (states []FactSet, shortest []ActionID) {
	sim := NewSimulator(task)
	states = []FactSet{sim.Initial()}
	paths := [][]ActionID{{}}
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
			if sim.Apply(ActionID(a), states[i], next); !seen[fmt.Sprint(next)] {
				seen[fmt.Sprint(next)] = true
				states, paths = append(states, next), append(paths, append(slices.Clip(paths[i]), ActionID(a)))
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

func TestNoReachableStateHoldsAMutex(t *testing.T) {
	pairs, groups := 0, 0
	check := func(name string, source *pddl.Task) {
		task := mustGround(t, source, Options{})
		states, _ := explore(task)
		found := task.findGroups(&budget{ctx: t.Context()})
		groups += len(found)
		for _, state := range states {
			excluded := task.NewFactSet()
			for f := range state.All() {
				task.Mutexes.AddExcluded(excluded, f)
			}
			if pairs += excluded.Len(); excluded.Shared(state) > 0 {
				t.Fatalf("%s: a reachable state holds an h² mutex", name)
			}
			for _, group := range found {
				if held := slices.DeleteFunc(slices.Clone(group), func(f Fact) bool { return !state.Has(f) }); len(held) > 1 {
					t.Fatalf("%s: %s and %s hold together", name, task.FactString(held[0]), task.FactString(held[1]))
				}
			}
		}
	}
	for _, level := range randomtask.Levels {
		for seed := range uint64(400) {
			check(fmt.Sprint(level, seed), randomtask.Generate(seed, level).Task)
		}
	}
	for _, domain := range []string{"courier", "waiter", "shunting", "snowplough", "greenhouse"} {
		check(domain, example.Load(t, domain, "small/p01"))
	}
	if pairs == 0 || groups == 0 {
		t.Errorf("%d pairs and %d groups were put to the test", pairs, groups)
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
	if task.Mutexes.excluded != nil || !task.Mutexes.Exclude(0, 3000) || task.Mutexes.Exclude(7, 7) {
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

// Each shape would take millions of steps if its joins were planned or run naively.
func TestWorkGrowsWithTheInput(t *testing.T) {
	repeat := func(n int, format string) string {
		var text strings.Builder
		for i := range n {
			fmt.Fprintf(&text, format, i, i+1)
		}
		return text.String()
	}
	for name, actions := range map[string]string{
		"ground chain": repeat(2000, "(:action a%[1]d :precondition (p o%[1]d) :effect (p o%[2]d))"),
		"wide action":  "(:action a :precondition (and " + repeat(200, "(p o%[1]d)") + ") :effect (and " + repeat(200, "(when (p o%d) (q o%d o0))") + "))",
		"empty last":   "(:action a :parameters (?a ?b ?c ?y ?z) :precondition (and (s ?a) (p ?b) (s ?c) (q ?y ?z)) :effect (and (p ?a) (not (q ?y ?z))))",
	} {
		source := example.Parse(t, "(define (domain d) (:constants o0 "+repeat(2000, " o%[2]d")+") (:predicates (p ?x) (q ?x ?y) (s ?x))"+actions+")",
			"(define (problem p) (:domain d) (:init (p o0) "+repeat(2000, "(s o%[1]d)")+") (:goal (p o9)))")
		work := &budget{ctx: t.Context()}
		if reach(source, work); work.ticks > 20_000 {
			t.Errorf("%s: %d steps", name, work.ticks)
		}
	}
}

func TestAnExplosionNamesItsAction(t *testing.T) {
	work := &budget{ctx: t.Context(), literals: MaxLiterals - 10}
	err := func() (err error) {
		defer work.recover(&err)
		reach(corridor(t, 100), work)
		return nil
	}()
	if _, refused := errors.AsType[*TooLargeError](err); !refused || !strings.Contains(err.Error(), "domain.pddl:2:3: grounding action walk") {
		t.Errorf("got %v", err)
	}
}

func TestFreeActionsTakeEffort(t *testing.T) {
	task := mustGround(t, example.Parse(t, `(define (domain d) (:predicates (a) (b)) (:functions (total-cost))
	  (:action free :effect (a)) (:action dear :precondition (a) :effect (and (b) (increase (total-cost) 10))))`,
		"(define (problem p) (:domain d) (:init) (:goal (b)) (:metric minimize (total-cost)))"), Options{})
	if free, dear := task.Actions[0].Effort, task.Actions[1].Effort; 2*free != task.Unit || free+dear != 2*task.Unit {
		t.Errorf("efforts %d and %d in units of %d, want a half and one and a half", free, dear, task.Unit)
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
