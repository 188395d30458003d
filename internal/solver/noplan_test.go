package solver

import (
	"context"
	"errors"
	"strings"
	"testing"

	"regpocl/internal/base/limits"
	"regpocl/internal/pddl"
	"regpocl/internal/testkit/example"
)

// stopWhen ends at the first look that is taken at it once something is true of the run.
type stopWhen struct {
	context.Context
	cancel context.CancelCauseFunc
	isTime func() bool
}

func (c *stopWhen) Err() error {
	if c.isTime() {
		c.cancel(limits.ErrTime)
	}
	return c.Context.Err()
}

func solveUntil(t *testing.T, source *pddl.Task, isTime func(*Monitor) bool) error {
	monitor := NewMonitor()
	ctx := &stopWhen{isTime: func() bool { return isTime(monitor) }}
	ctx.Context, ctx.cancel = context.WithCancelCause(t.Context())
	return Solve(ctx, source, Options{Mode: Auto}, monitor, func(Solution) error { return errors.New("there is no plan to emit") })
}

// tickets has two tickets for three rides, which only a search shows.
func tickets(t *testing.T, goal string) *pddl.Task {
	return example.Parse(t, `(define (domain fair) (:types ride ticket) (:predicates (has ?t - ticket) (rode ?r - ride) (fed) (home))
	  (:action go :parameters (?r - ride ?t - ticket) :precondition (has ?t) :effect (and (not (has ?t)) (rode ?r)))
	  (:action eat :effect (fed)))`,
		"(define (problem p) (:domain fair) (:objects a b c - ride t u - ticket) (:init (has t) (has u)) (:goal (and "+goal+")))")
}

// lamp can be switched for ever, and is never lit for long enough.
func lamp(t *testing.T) *pddl.Task {
	return example.Parse(t, `(define (domain lamp) (:predicates (off) (lit) (read)) (:functions (uses))
	  (:durative-action shine :duration (= ?duration 3) :condition (at start (off))
	    :effect (and (at start (not (off))) (at start (lit)) (at end (not (lit))) (at end (off)) (at end (increase (uses) 1))))
	  (:durative-action study :duration (= ?duration 4) :condition (over all (lit)) :effect (at end (read))))`,
		"(define (problem p) (:domain lamp) (:init (off) (= (uses) 0)) (:goal (and (read) (>= (uses) 1))))")
}

func TestAProofComesWithItsReason(t *testing.T) {
	for want, source := range map[string]*pddl.Task{
		"the goals (rode a), (rode b) and (rode c) cannot all be reached: go uses up": tickets(t, "(fed) (rode a) (rode b) (rode c)"),
		"the goal (read) is unreachable: it needs (study), which can never apply":     lamp(t),
	} {
		for _, options := range []Options{{Mode: Auto}, {Mode: Auto, Jobs: 3}, {Mode: Forward}} {
			_, err := solve(t, source, options)
			if proof, is := errors.AsType[*UnsolvableError](err); !is || !strings.HasPrefix(proof.Why, want) {
				t.Errorf("%+v: got %v, want %s", options, err, want)
			}
		}
	}
}

func TestALimitDoesNotLoseTheProof(t *testing.T) {
	for by, source := range map[string]*pddl.Task{
		"grounding": tickets(t, "(home)"), "search": tickets(t, "(rode a) (rode b) (rode c)"), "the prover": lamp(t),
	} {
		err := solveUntil(t, source, func(m *Monitor) bool { return m.proof.Load() != nil })
		if _, is := errors.AsType[*UnsolvableError](err); !is {
			t.Errorf("by %s: got %v", by, err)
		}
	}
}

func TestALimitSaysWhichGoalsWereReached(t *testing.T) {
	// Nothing proves that x stays even.
	actions := action("up", "", "(increase (x) 2)") + action("down", "", "(decrease (x) 2)") + action("odd", "(= (x) 7)", "(g)") +
		action("left", "", "(a) (not (b))") + action("right", "", "(b) (not (a))") + action("other", "", "(c)")
	source := numeric(t, actions, "(= (x) 0)", "(a) (c) (g)", "")
	const want = "; search reached at most 2 of the 3 goals together: (a) and (c); it never reached (g)"
	for _, options := range []Options{{Mode: Forward, NodeLimit: 2000}, {Mode: POCL, NodeLimit: 20}} {
		if _, err := solve(t, source, options); !errors.Is(err, ErrGaveUp) || !strings.HasSuffix(err.Error(), want) {
			t.Errorf("%+v: got %v", options, err)
		}
	}
	err := solveUntil(t, source, func(m *Monitor) bool { return m.goalsReached() == want })
	if !errors.Is(err, limits.ErrTime) || err.Error() != limits.ErrTime.Error()+want {
		t.Errorf("got %v", err)
	}
}
