// This file starts from the user's own plan, in place of a search for a first one.

package solver

import (
	"context"
	"errors"

	"regpocl/internal/base/decimal"
	"regpocl/internal/ground/grounder"
	"regpocl/internal/plan/validate"
)

// givenName is what a plan that the user gave is said to be found by.
const givenName = "given"

// solveFrom is the pipeline for a given plan. It emits that plan or a better one, whatever stops it.
func (r *run) solveFrom(ctx context.Context, given *validate.Verdict) error {
	r.foundPlan()
	p, err := Deorder(r.source, *given, decimal.Number{}, r.separation().Number())
	if err != nil {
		return err
	}
	own := Solution{Plan: p, Search: givenName}
	hasEmitted := r.Anytime
	if r.Anytime {
		if err := r.deliver(own); err != nil {
			return err
		}
	}
	better := *r
	better.emit = func(s Solution) error {
		if !r.source.Metric.Better(s.Cost, own.Cost) {
			return nil
		}
		hasEmitted = true
		return r.emit(s)
	}
	err = better.improveGiven(ctx, given)
	if !hasEmitted && (err == nil || ctx.Err() != nil || foundNoPlan(err)) {
		return r.deliver(own)
	}
	if foundNoPlan(err) { // the searches cannot find plans such as the user's
		return ErrNoMoreAttempts
	}
	return err
}

func (r *run) improveGiven(ctx context.Context, given *validate.Verdict) error {
	prepared, err := r.prepareForPlan(ctx)
	if _, isTooLarge := errors.AsType[*grounder.TooLargeError](err); isTooLarge && r.features == 0 {
		return r.concludeCalls(ctx, liftedPlan{by: givenName, calls: given.Calls})
	}
	if err != nil {
		return err
	}
	r = r.on(prepared)
	first, isExpressed := r.express(*given)
	if !isExpressed {
		return r.solveGround(ctx)
	}
	r.startSearch()
	return r.polishAndDeliver(ctx, first, 0)
}

// prepareForPlan grounds the whole task so that the steps of any valid plan can be looked up in it.
func (r *run) prepareForPlan(ctx context.Context) (*Prepared, error) {
	options := r.grounding()
	options.KeepRepeats = true
	return Prepare(ctx, r.source, options, r.selection.planSpaceOnly)
}

// express makes a solution of the ground task from a valid plan, without any steps that the grounder has found to be of no use.
func (r *run) express(verdict validate.Verdict) (s Solution, isExpressed bool) {
	task := r.Uncompressed()
	s = Solution{Search: givenName, isOverSnaps: r.IsTemporal()}
	if r.IsTemporal() {
		s.sequence = task.TimedSequence(verdict.Timed)
	} else {
		s.sequence = task.Sequence(verdict.Calls)
	}
	if s.sequence == nil {
		return s, false
	}
	var err error
	s.Plan, err = r.planOf(s)
	return s, err == nil
}
