package solver

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"testing"
	"time"

	"regpocl/internal/base/halt"
	"regpocl/internal/pddl"
	"regpocl/internal/testkit/example"
)

// largeRun is a task that takes long, and a way to solve it.
type largeRun struct {
	name    string
	source  *pddl.Task
	options Options
}

// largeRuns has one of each kind, with about n goals.
func largeRuns(t testing.TB, n int) []largeRun {
	chain := func(domain, init, goal string) *pddl.Task {
		links := generated(n-1, func(i int) string { return fmt.Sprintf("(next c%d c%d)", i, i+1) })
		return example.Parse(t, "(define (domain d) (:predicates (next ?x ?y) (at ?x) (on ?x) (fed ?x) (seen ?x)) (:functions (water))"+domain+")",
			fmt.Sprintf("(define (problem p) (:domain d) (:objects %s) (:init (at c0) %s %s) (:goal (and %s)))", repeated(n, "c#"), links, init, repeated(n, goal)))
	}
	const walk = `(:action walk :parameters (?x ?y) :precondition (and (at ?x) (next ?x ?y)) :effect (and (not (at ?x)) (at ?y)))`
	classical := chain(walk+`(:action look :parameters (?x) :precondition (at ?x) :effect (seen ?x))`, "", "(seen c#)")
	adl := chain(walk+`(:action switch :parameters (?x) :precondition (or (at ?x) (seen ?x)) :effect (on ?x))
	  (:action survey :effect (forall (?x) (when (on ?x) (and (seen ?x) (not (on ?x))))))`, "", "(seen c#)")
	derived := chain(`(:derived (fed ?y) (and (on ?y) (or (at ?y) (exists (?x) (and (next ?x ?y) (fed ?x))))))
	  (:action switch :parameters (?x) :precondition (not (fed ?x)) :effect (on ?x))`, "", "(fed c#)")
	numeric := chain(walk+`(:action fill :effect (increase (water) 3))
	  (:action pour :parameters (?x) :precondition (and (at ?x) (>= (water) 2)) :effect (and (seen ?x) (decrease (water) 2)))`, "(= (water) 0)", "(seen c#)")
	lifted := chain(walk+`(:action look :parameters (?x ?a ?b ?c) :precondition (at ?x) :effect (and (seen ?x) (on ?a) (on ?b) (fed ?c)))`, "", "(seen c#)")
	wide := chain(`(:action switch :parameters (?x) :effect (on ?x)) (:durative-action survey :duration (= ?duration 1)
	  :condition (over all (forall (?x) (on ?x))) :effect (at end (forall (?x) (and (seen ?x) (not (on ?x))))))`, "", "(seen c#)")
	ovens, windows := bakeries[0].task(t, n), bakeries[2].task(t, n)
	return []largeRun{
		{"classical", classical, Options{Mode: Auto}},
		{"classical forward", classical, Options{Mode: Forward}},
		{"ADL", adl, Options{Mode: Auto}},
		{"derived", derived, Options{Mode: Auto}},
		{"derived in plan space", derived, Options{Mode: POCL}},
		{"temporal", windows, Options{Mode: Auto}},
		{"temporal in plan space", windows, Options{Mode: POCL}},
		{"numeric", numeric, Options{Mode: Auto}},
		{"numeric in plan space", numeric, Options{Mode: POCL}},
		{"one wide action", wide, Options{Mode: Auto}},
		{"lifted", lifted, Options{Mode: Auto}},
		{"anytime", chores(t, n), Options{Mode: Auto, Anytime: true}},
		{"temporal anytime", ovens, Options{Mode: Auto, Anytime: true}},
		{"optimal", classical, Options{Mode: Auto, Optimal: true}},
	}
}

// cancelAfter solves a task, and cancels that once it has allocated so many bytes. It waits for
// all the goroutines, so one that never polls hangs it. It returns what they allocated after the cancellation.
func (r largeRun) cancelAfter(t *testing.T, bytes uint64) uint64 {
	enough := errors.New("enough")
	parent, cancel := context.WithCancelCause(t.Context())
	ctx, wait := halt.Gather(parent)
	moment, options := allocated()+bytes, r.options
	options.Jobs = 2
	done := make(chan error, 1)
	go func() {
		done <- Solve(ctx, r.source.WithContext(ctx), options, NewMonitor(), func(Solution) error { return nil })
	}()
	// Some searches allocate little, so the wait is bounded.
	until := time.Now().Add(200 * time.Millisecond)
	for allocated() < moment && len(done) == 0 && time.Now().Before(until) {
		time.Sleep(time.Millisecond)
	}
	cancel(enough)
	before := allocated()
	if err := <-done; err != nil && !errors.Is(err, enough) {
		t.Errorf("cancelled after %d bytes, it ended with %v", bytes, err)
	}
	wait()
	return allocated() - before
}

func TestCancellingAtRandomMoments(t *testing.T) {
	const (
		mebibyte = 1 << 20
		latest   = 80 * mebibyte
		// This leaves room for a pass over the task. Work that grows with its square takes hundreds.
		allowed = 32 * mebibyte
	)
	for _, r := range largeRuns(t, 3000) {
		t.Run(r.name, func(t *testing.T) {
			for range 2 {
				moment := rand.Uint64N(latest)
				if after := r.cancelAfter(t, moment); after > allowed {
					t.Errorf("cancelled after %d bytes, it allocated %d more", moment, after)
				}
			}
		})
	}
}
