package guide

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"regpocl/internal/ground"
	"regpocl/internal/ground/grounder"
	"regpocl/internal/learn/goalorder"
	"regpocl/internal/learn/relational"
	"regpocl/internal/pocl"
	"regpocl/internal/search"
	"regpocl/internal/search/forward"
	"regpocl/internal/search/relaxed"
	"regpocl/internal/testkit/example"
)

// laundry has n shirts to wash and then to dry. Every second one is urgent.
func laundry(t *testing.T, n int) *ground.Task {
	t.Helper()
	var objects, init, goals strings.Builder
	for i := range n {
		fmt.Fprintf(&objects, " s%d", i)
		fmt.Fprintf(&goals, " (dry s%d)", i)
		if i%2 == 1 {
			fmt.Fprintf(&init, " (urgent s%d)", i)
		}
	}
	task, err := grounder.Ground(t.Context(), example.Parse(t,
		`(define (domain laundry) (:predicates (washed ?s) (dry ?s) (urgent ?s))
		  (:action wash :parameters (?s) :effect (washed ?s))
		  (:action hang :parameters (?s) :precondition (washed ?s) :effect (and (not (washed ?s)) (dry ?s))))`,
		fmt.Sprintf("(define (problem p) (:domain laundry) (:objects %s) (:init %s) (:goal (and %s)))", &objects, &init, &goals)), grounder.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return task
}

func isUrgent(task *ground.Task, f ground.Fact) bool { return task.Facts[f].Args[0]%2 == 1 }

// urgentFirst washes and hangs one shirt at a time, and starts with the urgent ones.
func urgentFirst(task *ground.Task) (plan []ground.ActionID) {
	for _, urgent := range []bool{true, false} {
		for _, goal := range task.Goal {
			if isUrgent(task, goal) == urgent {
				hang := task.Operators[task.Achievers[goal][0]]
				wash := task.Operators[task.Achievers[hang.Pre[0]][0]]
				plan = append(plan, wash.Action, hang.Action)
			}
		}
	}
	return plan
}

func unordered(task *ground.Task) [][]int { return make([][]int, len(task.Goal)) }

func parse(t *testing.T, text string) *Ranking {
	t.Helper()
	var r Ranking
	if err := json.Unmarshal([]byte(text), &r); err != nil {
		t.Fatal(err)
	}
	return &r
}

// scores has the score of each state on a plan, in steps.
func scores(r *Ranking, task *ground.Task, plan []ground.ActionID) (all []float64) {
	bound := r.ForStates(task, unordered(task))
	for _, state := range ground.NewSimulator(task).States(plan) {
		bound.Become(state)
		all = append(all, float64(bound.Score())/forward.Unit)
	}
	return all
}

func TestAStateScoresItsGoalsAndItsPatterns(t *testing.T) {
	task := laundry(t, 2)
	r := parse(t, `{"numbers": {"goals": 2}, "patterns": [
	  {"weight": -1, "pattern": "holds (washed ?a)"}, {"weight": 0.5, "pattern": "ready (dry ?a), static (urgent ?a)"}]}`)
	if got, want := fmt.Sprint(scores(r, task, urgentFirst(task))), "[4.5 3.5 2 1 0]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestALearnedRankingOfStatesFallsAtEveryStepOfALargerPlan(t *testing.T) {
	trainer := NewTrainer(States, relational.NoJoins)
	for n := 4; n <= 8; n++ {
		task := laundry(t, n)
		trainer.AddStates(goalorder.Solved{Task: task, Plan: urgentFirst(task)}, unordered(task), rand.New(rand.NewPCG(1, 0)))
	}
	r := trainer.Fit(t.Context(), 1)
	if err := r.WellFormed(States); err != nil {
		t.Error(err)
	}
	// Counting goals would stay level at each wash.
	large := laundry(t, 30)
	all := scores(r, large, urgentFirst(large))
	for i := 1; i < len(all); i++ {
		if all[i] >= all[i-1] {
			t.Fatalf("step %d goes from %g to %g under\n%s", i, all[i-1], all[i], r.Format(8))
		}
	}
}

func TestALearnedRankingOfGoalsPrefersThoseThatThePlansTookFirst(t *testing.T) {
	trainer := NewTrainer(Goals, relational.FluentJoins)
	for n := 4; n <= 8; n++ {
		task := laundry(t, n)
		trainer.AddGoals(relaxed.NewGraph(task), urgentFirst(task), unordered(task))
	}
	r := trainer.Fit(t.Context(), 1)
	large := laundry(t, 30)
	state := ground.NewSimulator(large).Initial()
	table := relaxed.NewTable(relaxed.NewGraph(large))
	table.From(state)
	bound := r.ForGoals(large, unordered(large))
	for _, first := range large.Goal {
		for _, then := range large.Goal {
			a, _ := bound.Rank(first, state, table)
			b, _ := bound.Rank(then, state, table)
			if want := isUrgent(large, first) && !isUrgent(large, then); a < b != want {
				t.Fatalf("facts %d and %d rank %g and %g under\n%s", first, then, a, b, r.Format(8))
			}
		}
	}
}

// planSearch searches a task by a ranking of partial plans, with weight 1.
func planSearch(t *testing.T, r *Ranking, task *ground.Task, onSolved func(*pocl.Search)) *pocl.Search {
	t.Helper()
	strategy, err := pocl.ParseStrategy("MW-Loc")
	if err != nil {
		t.Fatal(err)
	}
	return pocl.NewSearch(relaxed.NewGraph(task), pocl.Config{Heuristic: r.ForPlans(task, unordered(task)), Weight: 1, Strategy: strategy, OnSolved: onSolved})
}

func nullPlanEstimate(t *testing.T, r *Ranking, task *ground.Task) float64 {
	t.Helper()
	return r.ForPlans(task, unordered(task)).Estimate(planSearch(t, r, task, nil).StartFrom(nil))
}

func TestPatternsCorrectAPlansEstimateDownToAQuarter(t *testing.T) {
	task := laundry(t, 4) // its relaxed plan has 8 steps
	for weight, want := range map[float64]float64{0: 8, 0.5: 10, -1: 4, -100: 2} {
		r := parse(t, fmt.Sprintf(`{"numbers": {"ff": 1}, "patterns": [{"weight": %g, "pattern": "open (dry ?a)"}]}`, weight))
		if got := nullPlanEstimate(t, r, task); got != want {
			t.Errorf("with weight %g: got %g, want %g", weight, got, want)
		}
	}
}

func TestALearnedRankingOfPlansEstimatesTheStepsToCome(t *testing.T) {
	trainer := NewTrainer(Plans, relational.NoJoins)
	for n := 2; n <= 8; n++ {
		task := laundry(t, n)
		s := planSearch(t, parse(t, `{"numbers": {"ff": 2}}`), task, trainer.AddPlans(task, unordered(task), 1))
		for s.Step() == search.Running {
		}
	}
	if trainer.Examples() == 0 {
		t.Fatal("the searches gave no examples")
	}
	r := trainer.Fit(t.Context(), 1)
	if got := nullPlanEstimate(t, r, laundry(t, 30)); got < 57 || got > 63 {
		t.Errorf("a plan of 60 steps is estimated at %g by\n%s", got, r.Format(8))
	}
}

func TestAProblemAddsNoExamplesBeyondItsPartOfTheRoom(t *testing.T) {
	task := laundry(t, 8)
	examples := func(problemsToCome int) int {
		trainer := NewTrainer(States, relational.NoJoins)
		trainer.StartProblem(problemsToCome)
		trainer.AddStates(goalorder.Solved{Task: task, Plan: urgentFirst(task)}, unordered(task), rand.New(rand.NewPCG(1, 0)))
		return trainer.Examples()
	}
	if few, all := examples(mostTerms), examples(1); few == 0 || few >= all {
		t.Errorf("room for one term gave %d examples, and all the room %d", few, all)
	}
}

func TestABadRankingIsRefusedWithItsFault(t *testing.T) {
	domain := laundry(t, 1).Source
	for text, want := range map[string]string{
		`{"numbers": {"goal": 1}}`:                                        `unknown number "goal"; did you mean goals?`,
		`{"numbers": {"goals": -1}}`:                                      "the weight of goals must be from 0",
		`{"patterns": [{"weight": 1}]}`:                                   "pattern 1 is missing or empty",
		`{"patterns": [{"weight": 1e9, "pattern": "holds (washed ?a)"}]}`: "is beyond 10000",
		`{"patterns": [{"weight": 1, "pattern": "holds (ironed ?a)"}]}`:   "has no predicate ironed",
		`{"patterns": [{"weight": 1, "pattern": "holds (dry ?a _)"}]}`:    "the arity of dry is 1",
	} {
		r := parse(t, text)
		if got := fmt.Sprint(r.WellFormed(States), r.Check(domain)); !strings.Contains(got, want) {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}
