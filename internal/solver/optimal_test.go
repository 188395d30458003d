package solver

import (
	"errors"
	"regexp"
	"testing"

	"regpocl/internal/base/decimal"
	"regpocl/internal/ground/grounder"
	"regpocl/internal/pddl"
	"regpocl/internal/testkit/example"
	"regpocl/internal/testkit/randomtask"
)

// The brute force reads the syntax tree, so this also covers what the grounder prunes and what finishing drops.
func TestOptimalAgainstBruteForce(t *testing.T) {
	amounts := [][]string{
		{"0", "0", "1"},
		{"0", "0.1", "0.2", "0.3", "2.5"},
		{"1e-30", "2e-30", "1", "1.000000000000000000000000000001", "1e15"}, // too many digits for integers
	}
	for _, level := range randomtask.Levels {
		for seed := range uint64(80) {
			source := randomtask.Generate(seed, level)
			if i := int(seed % 4); i < len(amounts) {
				source = source.WithCosts(seed, amounts[i]...)
			}
			least, solvable := randomtask.LeastCost(source.Task)
			oneName := example.Parse(t, regexp.MustCompile(`:action act\d`).ReplaceAllString(source.DomainText, ":action act"), source.ProblemText)
			for _, task := range []*pddl.Task{source.Task, oneName} {
				monitor, anytime := NewMonitor(), task == oneName && seed%3 == 0
				var best Solution
				err := Solve(t.Context(), task, Options{Mode: Auto, Optimal: true, Anytime: anytime}, monitor, func(s Solution) error {
					best = s
					return nil
				})
				if _, proved := errors.AsType[*UnsolvableError](err); proved == solvable || solvable && err != nil {
					t.Fatalf("%v %d: got %v; solvable is %v\n%v", level, seed, err, solvable, source)
				}
				if stats, _ := monitor.Stats(); solvable && (best.Cost.Cmp(least) != 0 || stats.LowerBound.Cmp(least) != 0) {
					t.Fatalf("%v %d: cost %v and bound %v; want %v\n%v", level, seed, best.Cost, stats.LowerBound, least, source)
				}
			}
		}
	}
}

// Twelve like errands in any order make too many states for the searches that only look for plans.
const errands = `(define (domain errands) (:predicates (bought ?x) (wrapped ?x) (sent ?x))
  (:action buy :parameters (?x) :effect (bought ?x))
  (:action wrap :parameters (?x) :precondition (bought ?x) :effect (wrapped ?x))
  (:action send :parameters (?x) :precondition (wrapped ?x) :effect (sent ?x)))`

const twelveErrands = `(define (problem p) (:domain errands) (:objects a b c d e f g h i j k l) (:goal (forall (?x) (sent ?x))))`

func TestAnytimeStopsAtTheLowerBound(t *testing.T) {
	monitor := NewMonitor()
	err := Solve(t.Context(), example.Parse(t, errands, twelveErrands), Options{Mode: Auto, Anytime: true, NodeLimit: 3_000_000}, monitor, func(Solution) error { return nil })
	if stats, _ := monitor.Stats(); err != nil || stats.LowerBound.Cmp(decimal.Int(36)) != 0 {
		t.Errorf("got %v, with the bound %v", err, stats.LowerBound)
	}
}

func TestCheapenProvesASmallTask(t *testing.T) {
	task, err := Prepare(t.Context(), example.Parse(t, errands, twelveErrands), grounder.Options{}, false)
	if err != nil {
		t.Fatal(err)
	}
	known, err := Try(t.Context(), task, Options{Mode: Auto}, second)
	if err != nil {
		t.Fatal(err)
	}
	known.Plan = append(known.Plan, known.Plan[0])
	known.Steps, known.Cost = len(known.Plan), task.Task.Cost(known.Plan)
	for range 2 { // first it finds the optimum, and then it confirms it
		var optimal bool
		known, optimal, err = Cheapen(t.Context(), task, known, 0, 10*millisecond)
		if err != nil || !optimal || known.Steps != 36 {
			t.Fatalf("%d steps, optimal is %v, %v", known.Steps, optimal, err)
		}
	}
}
