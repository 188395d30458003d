// This file is Solve, which keeps the pipeline to its context without losing a plan that has been found.

package solver

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	"regpocl/internal/base/fault"
	"regpocl/internal/base/limits"
	"regpocl/internal/pddl"
)

// Grace is how long after the end of its context Solve waits for a plan that a search has already found.
// It leaves a moment to write the plan within the second that usually lies between SIGTERM and SIGKILL.
const Grace = 750 * time.Millisecond

// Solve passes a plan to emit or, if Anytime, each cheaper plan. It reports its progress to monitor.
//
// It returns as soon as ctx ends, in any phase, unless a search has found a plan that emit has not had yet.
// That plan is then finished and checked without further polishing, for up to Grace. So callers need not,
// and should not, abandon Solve. Work may still wind down after it returns, but emit is no longer called.
func Solve(ctx context.Context, source *pddl.Task, options Options, monitor *Monitor, emit func(Solution) error) error {
	var emitting sync.Mutex
	returned := false
	var emitted atomic.Bool
	defer func() {
		emitting.Lock()
		defer emitting.Unlock()
		returned = true
	}()
	err := monitor.await(ctx, func() error {
		return keepingOverAll(ctx, source, options, monitor, func(s Solution) error {
			emitting.Lock()
			defer emitting.Unlock()
			if returned {
				return context.Cause(ctx)
			}
			emitted.Store(true)
			err := emit(s)
			if err != nil || !options.Anytime {
				return err
			}
			monitor.planInHand.Store(false)
			return context.Cause(ctx)
		})
	})
	if err == nil || emitted.Load() {
		return err
	}
	return monitor.withoutPlan(ctx, err)
}

// withoutPlan adds what is known to the error of a run that has stopped short. A proof outlasts any limit.
func (m *Monitor) withoutPlan(ctx context.Context, err error) error {
	isAtLimit := ctx.Err() != nil && errors.Is(err, context.Cause(ctx))
	proof := m.proof.Load()
	if proof != nil && isAtLimit {
		return proof
	}
	reached := m.goalsReached()
	if reached != "" && (isAtLimit || errors.Is(err, ErrGaveUp)) {
		return fmt.Errorf("%w%s", err, reached)
	}
	return err
}

// foundPlan notes that a search has a plan, which the end of the context must not take away.
func (m *Monitor) foundPlan() { m.planInHand.Store(true) }

// await runs work until it returns or must be abandoned.
func (m *Monitor) await(ctx context.Context, work func() error) error {
	done := fault.Begin(ctx, work)
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
	}
	// To go on without memory would risk the process, and with it any earlier plan.
	if m.planInHand.Load() && !errors.Is(context.Cause(ctx), limits.ErrMemory) {
		select {
		case err := <-done:
			return err
		case <-time.After(Grace):
		}
	}
	return context.Cause(ctx)
}
