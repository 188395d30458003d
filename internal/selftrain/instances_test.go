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

// Four torches share three batteries, so a search that keeps the whole goal finds no plan.
func TestEveryMemberSearchesOnlyTheGoalsThatAreKept(t *testing.T) {
	whole := &instance{Problem: Problem{Problem: collect.Problem{Task: example.Parse(t,
		`(define (domain torches) (:types torch battery) (:predicates (full ?b - battery) (lit ?t - torch))
		  (:action light :parameters (?t - torch ?b - battery) :precondition (full ?b) :effect (and (not (full ?b)) (lit ?t))))`,
		`(define (problem p) (:domain torches) (:objects a b c d - torch x y z - battery)
		  (:init (full x) (full y) (full z)) (:goal (and (lit a) (lit b) (lit c) (lit d))))`)}}}
	if useful, err := whole.prepare(t.Context()); !useful {
		t.Fatal(whole.useless, err)
	}
	members := []string{"", "forward-guided", "forward-width", "forward-lookahead"}
	for _, m := range solver.PlanSpaceMembers() {
		members = append(members, m.Name)
	}
	stepsOf := func(in *instance, member string) int {
		trial, err := solver.Try(t.Context(), in.task, solver.Options{Mode: solver.Auto, Member: member}, 10*firstBudget)
		if err != nil {
			t.Fatal(err)
		}
		return trial.Steps
	}
	// This search also makes the lazy graphs of the whole task, which the easier ones must not inherit.
	if steps := stepsOf(whole, "forward-guided"); steps != 0 {
		t.Fatalf("the whole task has a plan of %d steps", steps)
	}
	for _, member := range members {
		var steps []int
		for _, easier := range whole.withFewerGoals(rand.New(rand.NewPCG(1, 0))) {
			steps = append(steps, stepsOf(easier, member))
		}
		if want := []int{1, 2}; !slices.Equal(steps, want) {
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
