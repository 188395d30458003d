package selftrain

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"regpocl/internal/base/decimal"
	"regpocl/internal/ground"
	"regpocl/internal/plan/validate"
	"regpocl/internal/search"
	"regpocl/internal/selftrain/collect"
	"regpocl/internal/solver"
	"regpocl/internal/testkit/example"
)

// lamps asks for n lamps to be lit, each by one step. The first few may lack their wiring, and then there is no plan.
func lamps(t *testing.T, n, unwired int) Problem {
	var objects, init, goals strings.Builder
	for i := range n {
		fmt.Fprintf(&objects, " l%d", i)
		fmt.Fprintf(&goals, " (lit l%d)", i)
		if i >= unwired {
			fmt.Fprintf(&init, " (wired l%d)", i)
		}
	}
	task := example.Parse(t,
		`(define (domain lamps) (:predicates (wired ?l) (lit ?l)) (:action light :parameters (?l) :precondition (wired ?l) :effect (lit ?l)))`,
		fmt.Sprintf("(define (problem p) (:domain lamps) (:objects %s) (:init %s) (:goal (and %s)))", &objects, &init, &goals))
	return Problem{Problem: collect.Problem{Name: fmt.Sprint("lamps-", n), Task: task}}
}

func names(instances []*instance) string {
	var all []string
	for _, in := range instances {
		all = append(all, strings.TrimPrefix(in.Name, "lamps-"))
	}
	return strings.Join(all, " ")
}

func TestEveryMemberSearchesOnlyTheGoalsThatAreKept(t *testing.T) {
	whole := &instance{Problem: lamps(t, 8, 0)}
	if useful, err := whole.prepare(t.Context()); !useful {
		t.Fatal(err)
	}
	members := []string{"", "forward-guided", "forward-width", "forward-lookahead"}
	for _, m := range solver.PlanSpaceMembers() {
		members = append(members, m.Name)
	}
	for _, member := range members {
		solve := func(in *instance) solver.Trial {
			trial, err := solver.Try(t.Context(), in.task, solver.Options{Mode: solver.Auto, Member: member}, maxBudget)
			if err != nil {
				t.Fatal(err)
			}
			return trial
		}
		// The whole task is searched first, so that it has made all its lazy graphs, and again at the end.
		steps := []int{solve(whole).Steps}
		for _, easier := range whole.withFewerGoals(rand.New(rand.NewPCG(1, 0))) {
			trial := solve(easier)
			steps = append(steps, trial.Steps)
			for _, state := range ground.NewSimulator(easier.task.Task).States(trial.Plan) {
				for f := range state.All() {
					if slices.Contains(whole.task.Task.Goal, f) && !slices.Contains(easier.task.Task.Goal, f) {
						t.Errorf("member %q lights a lamp that was not asked for", member)
					}
				}
			}
		}
		steps = append(steps, solve(whole).Steps)
		if want := []int{8, 1, 2, 4, 8}; !slices.Equal(steps, want) {
			t.Errorf("member %q: plans of %v steps, want %v", member, steps, want)
		}
	}
}

func TestTooFewPlansBringInstancesWithFewerGoalsOnce(t *testing.T) {
	var trainer Trainer
	trainer.start([]Problem{lamps(t, 8, 0)})
	// The instance with one goal is trivial, and gives no training plan.
	for i, want := range [][]int{{8}, {8}, {2, 4, 8}, {2, 4, 8}} {
		trainer.round = i + 1
		if _, err := trainer.findTrainingPlans(t.Context()); err != nil {
			t.Fatal(err)
		}
		var steps []int
		for _, in := range trainer.solved() {
			steps = append(steps, len(in.plan))
		}
		if !slices.Equal(steps, want) {
			t.Errorf("round %d: plans of %v steps, want %v", trainer.round, steps, want)
		}
	}
}

func TestTheLargestAndEveryThirdAreHeldOut(t *testing.T) {
	var problems []Problem
	for _, n := range []int{5, 2, 8, 3, 7, 4, 6} {
		problems = append(problems, lamps(t, n, 0))
	}
	problems[0].Plan = &validate.Verdict{}
	var trainer Trainer
	trainer.split(problems)
	if got := names(trainer.validation); got != "2 5 8" {
		t.Errorf("the validation set is %s", got)
	}
	if got := names(trainer.training); got != "3 4 5 6 7" {
		t.Errorf("the training set is %s, and should have the problem that came with a plan", got)
	}
}

func TestAnInstanceKeepsTheLatestOfItsCheapestPlans(t *testing.T) {
	var in instance
	for i, offer := range []struct {
		cost    int64
		cheaper bool
		kept    ground.ActionID
	}{{5, true, 0}, {6, false, 0}, {5, false, 2}, {4, true, 3}} {
		cheaper := in.offer(solver.Trial{Status: search.Solved, Plan: []ground.ActionID{ground.ActionID(i), 0}, Steps: 2, Cost: decimal.Int(offer.cost)})
		if cheaper != offer.cheaper || in.plan[0] != offer.kept {
			t.Errorf("offer %d: cheaper is %v, and the plan of offer %d is kept", i, cheaper, in.plan[0])
		}
	}
}

func TestASetThatLosesAllItsInstancesBorrowsFromTheOther(t *testing.T) {
	useful := func(name string) *instance { return &instance{Problem: Problem{Problem: collect.Problem{Name: name}}} }
	for want, trainer := range map[string]*Trainer{
		"a b; c":   {training: []*instance{useful("a"), useful("b"), useful("c")}, validation: []*instance{{useless: errUnsolvable}}},
		"a; a":     {training: []*instance{useful("a")}, validation: []*instance{{useless: errTrivial}}},
		"a b; a b": {training: []*instance{{useless: errTrivial}}, validation: []*instance{useful("a"), useful("b")}},
	} {
		err := trainer.dropUseless()
		if got := names(trainer.training) + "; " + names(trainer.validation); got != want || err != nil {
			t.Errorf("got %s, want %s; %v", got, want, err)
		}
	}
}

func TestWithNothingToLearnTheModelAddsNothing(t *testing.T) {
	for want, problems := range map[string][]Problem{
		"every problem is unsolvable":  {lamps(t, 2, 1), lamps(t, 3, 1)},
		"every problem is trivial":     {lamps(t, 1, 0)},
		"either unsolvable or trivial": {lamps(t, 1, 0), lamps(t, 3, 1)},
	} {
		var last string
		trainer := Trainer{Warn: func(message string) { last = message }}
		if _, err := trainer.Outcome(); !errors.Is(err, ErrTooEarly) {
			t.Errorf("before the run: %v", err)
		}
		if err := trainer.Run(t.Context(), problems); err != nil {
			t.Fatal(err)
		}
		outcome, err := trainer.Outcome()
		if err != nil || len(outcome.Model.Portfolio) != 0 || !strings.Contains(last, want) {
			t.Errorf("%s: the last warning is %q; %v", want, last, err)
		}
	}
}
