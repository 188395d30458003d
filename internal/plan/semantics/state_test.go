package semantics

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"regpocl/internal/base/decimal"
	"regpocl/internal/pddl"
	"regpocl/internal/testkit/example"
	"regpocl/internal/testkit/randomtask"
)

// smallTask has the given actions, which take no parameters. At first only (p) holds, (x) is 1 and (y) is 2.
func smallTask(t *testing.T, actions, goal string) *pddl.Task {
	t.Helper()
	return example.Parse(t, "(define (domain d) (:predicates (p) (q) (r) (d)) (:functions (x) (y) (unset)) (:derived (d) (or (p) (q))) "+
		actions+" (:action other :effect (and (p) (q) (r) (assign (x) 0) (assign (y) 0) (assign (unset) 0))))",
		"(define (problem p) (:init (p) (= (x) 1) (= (y) 2)) (:goal "+goal+"))")
}

// instantiate makes a step of each action, by its number.
func instantiate(t *testing.T, task *pddl.Task, actions ...pddl.ActionID) *Instance {
	t.Helper()
	var calls []pddl.Call
	for _, action := range actions {
		calls = append(calls, pddl.Call{Action: action})
	}
	in, err := Instantiate(task, calls)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

// says reports whether err has the wanted words, or is nil if none are wanted.
func says(err error, want string) bool {
	if err == nil || want == "" {
		return err == nil && want == ""
	}
	return strings.Contains(err.Error(), want)
}

func TestStatesAgreeWithTheInterpreter(t *testing.T) {
	applied := 0
	for _, generate := range []func(uint64, randomtask.Level) randomtask.Task{randomtask.Generate, randomtask.GenerateNumeric} {
		for seed := range uint64(60) {
			task, random := generate(seed, randomtask.Levels[seed%3]), rand.New(rand.NewPCG(seed, 1))
			calls := randomtask.Calls(task.Task)
			in, err := Instantiate(task.Task, calls)
			if err != nil {
				t.Fatal(err)
			}
			state, want := in.Start(), randomtask.Initial(task.Task)
			for range 12 {
				i := random.IntN(len(calls))
				next, applicable := randomtask.Apply(task.Task, want, calls[i])
				if state.Applicable(i) != applicable || (state.Check(i) == nil) != applicable {
					t.Fatalf("seed %d: %s applies: %v, but the error is %v\n%s", seed, in.StepString(i), applicable, state.Check(i), task)
				}
				if !applicable {
					continue
				}
				want = next
				applied++
				for _, l := range state.Apply(i) {
					if atom := in.Facts.String(l.Fact().Is(true)); slices.Contains(want.Atoms(), atom) != l.Value() {
						t.Fatalf("seed %d: %s does not make %s true\n%s", seed, in.StepString(i), in.Facts.String(l), task)
					}
				}
				if (state.CheckGoal() == nil) != randomtask.IsGoal(task.Task, want) {
					t.Fatalf("seed %d: the goal gives %v in %v\n%s", seed, state.CheckGoal(), want.Atoms(), task)
				}
			}
		}
	}
	if applied < 200 {
		t.Errorf("only %d steps were applied", applied)
	}
}

func TestEffectsReadTheStateBeforeTheStep(t *testing.T) {
	for _, c := range []struct{ effect, goal string }{
		{"(and (not (p)) (p))", "(p)"},
		{"(and (not (p)) (when (p) (q)) (when (q) (r)))", "(and (not (p)) (q) (not (r)))"},
		{"(and (not (p)) (when (q) (p)))", "(not (d))"},
		{"(and (assign (x) (y)) (assign (y) (x)))", "(and (= (x) 2) (= (y) 1))"},
		{"(and (increase (x) (x)) (decrease (x) 0.1) (scale-down (y) 3))", "(and (= (x) 1.9) (= (* 3 (y)) 2))"},
	} {
		state := instantiate(t, smallTask(t, "(:action a :effect "+c.effect+")", c.goal), 0).Start()
		before := state.Clone()
		state.Apply(0)
		if err := state.CheckGoal(); err != nil {
			t.Errorf("%s: %v", c.effect, err)
		}
		if changed := c.goal != "(p)"; (before.Key() != state.Key()) != changed || (before.CheckGoal() != nil) != changed {
			t.Errorf("%s: the clone has not stayed as it was", c.effect)
		}
	}
}

func TestAFailureBlamesTheSmallestPart(t *testing.T) {
	for precondition, want := range map[string]string{
		"(and (p) (d) (q))":              "step 1, (a): the precondition (q) does not hold",
		"(not (or (q) (p)))":             "the precondition (not (p)) does not",
		"(and (p) (or (q) (r)))":         "the precondition (or (q) (r)) does not",
		"(and (p) (> (x) (y)))":          "(> (x) (y)) does not hold, where (x) is 1 and (y) is 2",
		"(not (> (unset) 0))":            "where (unset) has no value",
		"(or (> (unset) 0) (< (x) 1.5))": "",
	} {
		err := instantiate(t, smallTask(t, "(:action a :precondition "+precondition+" :effect (r))", "()"), 0).Start().Check(0)
		if !says(err, want) {
			t.Errorf("%s: got %v, want %q", precondition, err, want)
		}
	}
}

func TestStepsInterfereAsInPDDL21(t *testing.T) {
	for _, c := range []struct{ a, b, want string }{
		{":precondition (p) :effect (r)", ":precondition (p) :effect (r)", ""},
		{":effect (not (p))", ":effect (not (p))", ""},
		{":effect (increase (x) 1)", ":effect (decrease (x) (y))", ""},
		{":effect (when (r) (not (p)))", ":precondition (p) :effect (q)", ""},
		{":precondition (p) :effect (r)", ":effect (p)", "it adds (p), which step 1, (a), reads"},
		{":precondition (d) :effect (r)", ":effect (q)", "it adds (q), which step 1, (a), reads"},
		{":effect (and (not (q)) (q))", ":effect (not (q))", "it deletes (q), which step 1, (a), adds"},
		{":effect (assign (x) 1)", ":effect (assign (x) 1)", "it assigns (x), which step 1, (a), assigns"},
		{":effect (increase (y) 1)", ":effect (increase (x) (y))", "it reads (y), which step 1, (a), changes"},
	} {
		state := instantiate(t, smallTask(t, fmt.Sprintf("(:action a %s) (:action b %s)", c.a, c.b), "()"), 0, 1).Start()
		if err := state.CheckTogether([]int{0, 1}); !says(err, c.want) || (state.CheckTogether([]int{1, 0}) == nil) != (err == nil) {
			t.Errorf("%+v: got %v", c, err)
		}
	}
}

func TestAPartialViewKnowsOnlyWhatHoldsInEveryCompletion(t *testing.T) {
	for _, c := range []struct {
		known, goal string
		want        bool
	}{
		{"(q)", "(d)", true},
		{"(not (q))", "(d)", false},
		{"(not (q))", "(not (d))", false},
		{"(not (q)) (not (p))", "(not (d))", true},
		{"(not (r))", "(imply (r) (p))", true},
		{"(r)", "(and (r) (p))", false},
		{"", "(or (r) (not (r)))", false}, // three-valued logic does not reason by cases
	} {
		in := instantiate(t, smallTask(t, "", c.goal))
		view := in.PartialView(func(l Literal) bool {
			text := in.Facts.String(l)
			return strings.Contains(c.known, text) && !strings.Contains(c.known, "(not "+text)
		})
		if got := view.Holds(in.Goal); got != c.want {
			t.Errorf("%+v: got %v", c, got)
		}
	}
}

func TestATrajectoryRecordsEachWrite(t *testing.T) {
	in := instantiate(t, smallTask(t, `(:action add :effect (increase (x) (y))) (:action set :effect (assign (x) 10))
	  (:action use :precondition (> (x) 2) :effect (decrease (x) 4))`, "()"), 0, 2, 1, 2)
	state := in.Start()
	run := state.Record()
	for i := range in.Steps {
		state.Apply(i)
	}
	x := run.WritesBy(0)[0].Fluent
	series := run.Series(x)
	var got []float64
	for k, v := range series.Values {
		got = append(got, v.Float(), series.Gains[k].Float(), series.Losses[k].Float())
	}
	if want := []float64{1, 0, 0, 3, 2, 0, -1, 2, -4, 10, 2, -4, 6, 2, -8}; !slices.Equal(got, want) || !slices.Equal(series.Assignments, []int{2}) {
		t.Errorf("values, gains and losses %v, assignments %v", got, series.Assignments)
	}
	if inputs := run.Inputs(0); len(inputs) != 1 || in.Numbers.FluentString(inputs[0]) != "(y)" || len(run.WritesTo(x, 1, 3)) != 2 {
		t.Errorf("inputs %v, and writes %v by steps 1 and 2", inputs, run.WritesTo(x, 1, 3))
	}
	for step, want := range []bool{false, true, false, true, true} {
		if run.Held(in.Steps[1].Precondition.Literal(), step) != want {
			t.Errorf("before step %d, (> (x) 2) is %v", step, want)
		}
	}
}

func TestATimelineWatchesTheStepsUnderWay(t *testing.T) {
	const actions = `(:durative-action hold :duration (= ?duration 2) :condition (over all (and (d) (< (x) 2))) :effect (at end (r)))
	  (:durative-action watch :duration (= ?duration 2) :effect (when (over all (p)) (at end (r))))
	  (:action drop :effect (not (p))) (:action raise :effect (increase (x) 1)) (:action need :precondition (r) :effect (q))`
	const hold, watch, drop, raise, need = 0, 1, 2, 3, 4
	for _, c := range []struct {
		first, second pddl.ActionID
		at            int64 // the time of the second
		want          string
	}{
		{hold, drop, 2, ""},
		{hold, drop, 1, "(over all (d)) does not hold after step 2, (drop)"},
		{hold, raise, 1, "(over all (< (x) 2)) does not hold after step 2, (raise), where (x) is 2"},
		{hold, need, 3, ""},
		{hold, need, 2, "the end of step 1, (hold), makes it true only at that same time"},
		{watch, drop, 3, ""},
		{watch, drop, 1, "the goal (r) does not hold"},
	} {
		task := smallTask(t, actions, "(r)")
		happenings, times := Unfold(task, []pddl.TimedCall{
			{Call: pddl.Call{Action: c.first}, Duration: decimal.Int(2)},
			{Call: pddl.Call{Action: c.second}, Start: decimal.Int(c.at)},
		})
		in, err := InstantiateHappenings(task, happenings)
		if err != nil {
			t.Fatal(err)
		}
		if err := play(in, times); !says(err, c.want) {
			t.Errorf("%+v: got %v", c, err)
		}
	}
}

func play(in *Instance, times []decimal.Number) error {
	timeline := in.Timeline()
	for _, group := range in.Simultaneous(times, decimal.Number{}) {
		if _, err := timeline.Advance(group...); err != nil {
			return err
		}
	}
	return timeline.CheckGoal()
}

func TestDurationsAreCheckedExactly(t *testing.T) {
	for _, c := range []struct {
		bounds      string
		thousandths int64
		want        string
	}{
		{"(= ?duration (/ 1 3))", 334, ""},
		{"(= ?duration (/ 1 3))", 332, "its duration is 0.332, and must be 0.333"},
		{"(and (>= ?duration 1) (<= ?duration 2))", 2001, ""},
		{"(and (>= ?duration 1) (<= ?duration 2))", 2002, "must be at most 2"},
		{"(= ?duration (/ 1 0))", 1, "divides by zero"},
	} {
		task := smallTask(t, "(:durative-action a :duration "+c.bounds+" :effect (at end (r)))", "()")
		if err := NewValues(task).CheckDuration(pddl.Call{}, decimal.New(c.thousandths, 3), DurationTolerance); !says(err, c.want) {
			t.Errorf("%+v: got %v", c, err)
		}
	}
}
