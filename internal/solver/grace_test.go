package solver

import (
	"context"
	"errors"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"regpocl/internal/base/limits"
	"regpocl/internal/pddl"
	"regpocl/internal/testkit/example"
)

// cutShort ends at the first look that is taken at it once a search has a plan.
type cutShort struct {
	context.Context
	cancel  context.CancelCauseFunc
	monitor *Monitor
	// awaited counts the plans that must be delivered first.
	awaited atomic.Int32
}

func (c *cutShort) Err() error {
	if c.monitor.planInHand.Load() && c.awaited.Load() <= 0 {
		c.cancel(limits.ErrTime)
	}
	return c.Context.Err()
}

// The clock of these tests stands still while there is work to do.
func TestAPlanOutlivesTheLimit(t *testing.T) {
	courier, orchard, clinic := example.Load(t, "courier", "small/p03"), example.Load(t, "orchard", "problem"), example.Load(t, "clinic", "problem")
	// The expensive way has one step, so it is found first.
	twoWays := example.Parse(t, `(define (domain d) (:predicates (halfway) (there)) (:functions (total-cost))
	  (:action fly :effect (and (there) (increase (total-cost) 2.1)))
	  (:action walk :effect (and (halfway) (increase (total-cost) 1)))
	  (:action arrive :precondition (halfway) :effect (and (there) (increase (total-cost) 1))))`,
		"(define (problem p) (:domain d) (:init) (:goal (there)) (:metric minimize (total-cost)))")
	for _, c := range []struct {
		name    string
		source  *pddl.Task
		options Options
		awaited int32
	}{
		{"polished", courier, Options{Mode: Auto}, 0},
		{"on several cores", courier, Options{Mode: Auto, Jobs: 3}, 0},
		{"numeric", orchard, Options{Mode: Auto}, 0},
		{"temporal", clinic, Options{Mode: Auto}, 0},
		{"the first of anytime", courier, Options{Mode: Auto, Anytime: true}, 0},
		{"the second of anytime", twoWays, Options{Mode: Forward, Anytime: true}, 1},
		{"temporal anytime", clinic, Options{Mode: Auto, Anytime: true}, 0},
	} {
		synctest.Test(t, func(t *testing.T) {
			ctx := &cutShort{monitor: NewMonitor()}
			ctx.Context, ctx.cancel = context.WithCancelCause(t.Context())
			ctx.awaited.Store(c.awaited)
			late := 0
			err := Solve(ctx, c.source, c.options, ctx.monitor, func(Solution) error {
				if ctx.Err() != nil {
					late++
				}
				ctx.awaited.Add(-1)
				return nil
			})
			if late != 1 || errors.Is(err, limits.ErrTime) != c.options.Anytime || err != nil && !c.options.Anytime {
				t.Errorf("%s: %d plans after the limit, and then %v", c.name, late, err)
			}
		})
	}
}

func TestOnlyAPlanInHandIsWaitedFor(t *testing.T) {
	for _, c := range []struct {
		found bool
		cause error
		want  time.Duration
	}{{false, limits.ErrTime, 0}, {true, limits.ErrTime, Grace}, {true, limits.ErrTerminated, Grace}, {true, limits.ErrMemory, 0}} {
		synctest.Test(t, func(t *testing.T) {
			ctx, cancel := context.WithCancelCause(t.Context())
			monitor, began := NewMonitor(), time.Now()
			err := monitor.await(ctx, func() error {
				monitor.planInHand.Store(c.found)
				cancel(c.cause)
				<-t.Context().Done()
				return nil
			})
			if waited := time.Since(began); waited != c.want || !errors.Is(err, c.cause) {
				t.Errorf("%+v: got %v after %v", c, err, waited)
			}
		})
	}
}
