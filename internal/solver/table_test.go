package solver

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"regpocl/internal/ground"
	"regpocl/internal/ground/grounder"
	"regpocl/internal/pddl"
	"regpocl/internal/search"
	"regpocl/internal/search/portfolio"
	"regpocl/internal/testkit/example"
)

func runOn(t *testing.T, source *pddl.Task) *run {
	r, err := newRun(source, Options{Mode: Auto}, NewMonitor())
	if err != nil {
		t.Fatal(err)
	}
	prepared, err := Prepare(t.Context(), source, grounder.Options{KeepRepeats: true}, false)
	if err != nil {
		t.Fatal(err)
	}
	return r.on(prepared)
}

func TestAFeatureThatNoRowNamesIsRefused(t *testing.T) {
	r := runOn(t, example.Load(t, "clinic", "problem"))
	for i := range r.selection.rows {
		r.selection.rows[i].takes &^= durations
	}
	_, err := r.search(t.Context(), 0)
	refusal, is := errors.AsType[*pddl.Error](err)
	if !is || !refusal.Unsupported || !strings.Contains(err.Error(), "domain.pddl:") || !strings.Contains(err.Error(), "is a durative action") {
		t.Errorf("got %v", err)
	}
}

func TestAMemberThatCannotRunSaysWhy(t *testing.T) {
	clinic := example.Load(t, "clinic", "problem")
	courier := example.Load(t, "courier", "small/p01")
	product := numeric(t, action("double", "", "(increase (x) (x))"), "(= (x) 1)", "(>= (x) 8)", "")
	for _, c := range []struct {
		source  *pddl.Task
		options Options
		want    string
	}{
		{clinic, Options{Member: "forward-lookahead"}, "member forward-lookahead does not support temporal tasks"},
		{clinic, Options{Member: liftedMember}, "member forward-lifted does not support temporal tasks"},
		{product, Options{Member: "pocl-whole"}, "member pocl-whole does not support numeric effects whose amounts depend on fluents"},
		{courier, Options{Member: "forward-overlap"}, "member forward-overlap does not apply to this task"},
		{courier, Options{Mode: POCL, Member: "forward-width"}, "does not go with --search pocl"},
		{courier, Options{Member: "forward-weighted"}, "unknown member"},
	} {
		_, err := solve(t, c.source, c.options)
		if _, is := errors.AsType[*MemberError](err); !is || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}

// scriptedImprover gives its plans one at each step, and then idles.
type scriptedImprover struct {
	plans    [][]ground.ActionID
	solution []ground.ActionID
	adopted  [][]ground.ActionID
	counters search.Counters
}

func (s *scriptedImprover) Step() search.Status {
	s.counters.Work += millisecond
	if len(s.plans) == 0 {
		return search.Running
	}
	s.solution = s.plans[0]
	s.plans = s.plans[1:]
	return search.Solved
}

func (s *scriptedImprover) Counters() search.Counters        { return s.counters }
func (s *scriptedImprover) Solution() []ground.ActionID      { return s.solution }
func (s *scriptedImprover) Adopt(sequence []ground.ActionID) { s.adopted = append(s.adopted, sequence) }

func TestAnImproverThatPersistsIsBuiltOnceAndToldOfBetterPlans(t *testing.T) {
	for kind, way := range map[string]func(name, cost string) string{
		"classical": func(name, cost string) string {
			return "(:action " + name + " :effect (and (g) (increase (total-cost) " + cost + ")))"
		},
		"numeric": func(name, cost string) string {
			return "(:action " + name + " :precondition (< (x) 5) :effect (and (g) (increase (x) 1) (increase (total-cost) " + cost + ")))"
		},
		"temporal": func(name, cost string) string {
			return durative(name, "(= ?duration 1)", "", "(at end (g)) (at end (increase (total-cost) "+cost+"))")
		},
	} {
		r := runOn(t, example.Parse(t,
			"(define (domain d) (:predicates (g)) (:functions (x) (total-cost))"+way("a", "3")+way("b", "2")+way("c", "1")+")",
			"(define (problem p) (:domain d) (:init (= (x) 0)) (:goal (g)) (:metric minimize (total-cost)))"))
		task := r.compressedGraph().Task
		only := func(schema pddl.ActionID) []ground.ActionID {
			id := slices.IndexFunc(task.Actions, func(a ground.Action) bool { return a.Call.Action == schema })
			return []ground.ActionID{ground.ActionID(id)}
		}
		var built []*scriptedImprover
		r.selection.rows = []row{{
			name: "scripted", takes: forwardFeatures, view: compressedView, better: shares{1, 1}, copies: func(Options) int { return 2 },
			start: func(a *attempt) portfolio.Search {
				if !slices.Equal(a.bestSequence(), only(0)) && len(built) == 0 {
					t.Errorf("%s: it starts from %v", kind, a.bestSequence())
				}
				s := &scriptedImprover{}
				if a.seed == 0 {
					s.plans = [][]ground.ActionID{only(1), only(1), only(2)}
				}
				built = append(built, s)
				return s
			},
		}}
		first := &checked{attempt: &attempt{run: r, row: r.selection.rows[0]}}
		if !first.accept(only(0)) {
			t.Fatalf("%s: the first plan is refused", kind)
		}
		var costs []string
		_, err := r.improve(t.Context(), first.answer, 20*millisecond, func(s Solution) error {
			costs = append(costs, s.Cost.String())
			return nil
		})
		if !errors.Is(err, errSpent) || !slices.Equal(costs, []string{"2", "1"}) || len(built) != 2 {
			t.Fatalf("%s: %d improvers gave plans that cost %v, and then %v", kind, len(built), costs, err)
		}
		if told := built[1].adopted; len(told) != 1 || !slices.Equal(told[0], only(2)) {
			t.Errorf("%s: the other copy was told of %v", kind, told)
		}
	}
}
