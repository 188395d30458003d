package regpocl_test

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"regpocl"
)

// wantNoGoroutines fails if another goroutine is in the planner's code.
func wantNoGoroutines(t *testing.T) {
	t.Helper()
	stacks := make([]byte, 1<<20)
	for line := range strings.Lines(string(stacks[:runtime.Stack(stacks, true)])) {
		if strings.HasPrefix(line, "regpocl/internal/") || strings.HasPrefix(line, "regpocl.") {
			t.Fatalf("a goroutine is left in %s", line)
		}
	}
}

// endless returns tasks on which some phase would go on for years.
func endless() (quantified, counting regpocl.Source) {
	var objects, weights, variables, sum string
	for i := range 40 {
		objects, weights = objects+fmt.Sprint(" o", i), weights+fmt.Sprintf("(= (weight o%d) 1)", i)
	}
	sum = "0"
	for i := range 10 {
		variables, sum = variables+fmt.Sprint(" ?v", i), fmt.Sprintf("(+ (weight ?v%d) %s)", i, sum)
	}
	quantified = text(`(define (domain d) (:predicates (done)) (:functions (weight ?x))
		  (:action check :precondition (forall (` + variables + `) (> ` + sum + ` 0)) :effect (done)))
		(define (problem p) (:domain d) (:objects` + objects + `) (:init ` + weights + `) (:goal (done)))`)
	counting = text(`(define (domain d) (:functions (x) (y))
		  (:action up :effect (increase (x) 2)) (:action down :effect (decrease (x) 2)) (:action other :effect (increase (y) 2)))
		(define (problem p) (:domain d) (:init (= (x) 0) (= (y) 0)) (:goal (= (* (x) (y)) 7)))`)
	return quantified, counting
}

// Wherever the deadline finds a call, the outcome must be the same. A phase that is deaf to it hangs the test.
func TestEveryPhaseStops(t *testing.T) {
	quantified, counting := endless()
	long := text("(define (domain d) (:predicates (p ?x))) (define (problem p) (:domain d) (:objects o) (:init " +
		strings.Repeat("(p o)", 100_000) + ") (:goal (p o)))")
	var none regpocl.Source
	solve := func(task regpocl.Source) func(context.Context) error {
		return func(ctx context.Context) error {
			_, err := regpocl.Solve(ctx, task, none, regpocl.SolveOptions{Jobs: 4})
			return err
		}
	}
	for name, call := range map[string]func(context.Context) error{
		"grounding": solve(quantified),
		"search":    solve(counting),
		"validation": func(ctx context.Context) error {
			_, err := regpocl.Validate(ctx, quantified, none, text("(check)"), regpocl.ValidateOptions{})
			return err
		},
		"deordering": func(ctx context.Context) error {
			_, err := regpocl.Deorder(ctx, quantified, none, text("(check)"), regpocl.DeorderOptions{})
			return err
		},
		"parsing": func(ctx context.Context) error {
			_, err := regpocl.Learn(ctx, none, slices.Repeat([]regpocl.Source{long}, 100_000), regpocl.LearnOptions{})
			return err
		},
		"learning": func(ctx context.Context) error {
			_, err := regpocl.Learn(ctx, none, []regpocl.Source{quantified}, regpocl.LearnOptions{Jobs: 4})
			return err
		},
	} {
		t.Run(name, func(t *testing.T) {
			why := errors.New("enough")
			ctx, cancel := context.WithTimeoutCause(t.Context(), 50*time.Millisecond, why)
			defer cancel()
			if err := call(ctx); err != why { //nolint:errorlint // it must be the cause itself
				t.Errorf("got %v", err)
			}
			wantNoGoroutines(t)
		})
	}
}

func TestLearnKeepsItsBestModel(t *testing.T) {
	_, counting := endless() // so the validation set is never solved
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var first regpocl.LearnProgress
	model, err := regpocl.Learn(ctx, regpocl.Source{}, []regpocl.Source{counting}, regpocl.LearnOptions{
		Jobs: 4, OnProgress: func(p regpocl.LearnProgress) { first = p; cancel() },
	})
	if err != nil || first.HeldOut != 1 || first.Solved != 0 || !strings.Contains(model.Text, "regpocl-model") {
		t.Errorf("got %v after %+v: %s", err, first, model.Text)
	}
	wantNoGoroutines(t)
}

func TestAPanicInACallbackIsTheCallers(t *testing.T) {
	t.Cleanup(func() { wantNoGoroutines(t) })
	defer func() {
		if cause := recover(); cause != "mine" {
			t.Errorf("got %v", cause)
		}
	}()
	solve(t, "courier", "large/p01", regpocl.SolveOptions{Anytime: true, Jobs: 4, OnPlan: func(*regpocl.Plan) { panic("mine") }})
}
