// This file is the pipeline under Options.Optimal.

package solver

import (
	"context"
	"errors"
	"fmt"

	"regpocl/internal/base/decimal"
	"regpocl/internal/base/flagged"
	"regpocl/internal/ground/grounder"
)

// ErrOptimalConflict is the refusal of options that choose another search than Optimal does.
var ErrOptimalConflict = errors.New("optimal search is a forward search of its own")

func (o Options) checkOptimal() error {
	// The refusal ends in one way for the API and in another for a command.
	conflict := func(why, whyWithFlags string) error {
		return flagged.Reword(fmt.Errorf("%w, %s", ErrOptimalConflict, why), "--optimal runs a forward search of its own, "+whyWithFlags)
	}
	switch {
	case !o.Optimal:
	case o.Mode == POCL:
		return conflict("which the mode rules out", "which --search pocl rules out")
	case o.Given != nil:
		return conflict("and starts from no plan", "and takes no --initial-plan")
	case o.Member != "":
		return conflict("and takes no member", "and takes no --member")
	case o.Model != nil || o.PlanSpace != nil:
		return conflict("and takes no model", "and takes no heuristic, model, trace or plan-space setting")
	}
	return nil
}

func (r *run) solveOptimally(ctx context.Context) error {
	lacking := r.features &^ r.selection.row(optimalMember).takes
	if lacking != 0 {
		return new(UnprovableError(r.locate(lacking)))
	}
	r.raiseBound(decimal.Number{})
	prepared, err := Prepare(ctx, r.source, r.grounding(), false)
	if err == nil {
		onGround := r.on(prepared)
		onGround.emit = r.emitIfAtBound
		err = onGround.solveGround(ctx)
	}
	large, isTooLarge := errors.AsType[*grounder.TooLargeError](err)
	if isTooLarge {
		err = &UnprovableError{large.Pos, fmt.Sprintf("tasks too large to ground, and %s passes the limit of %d %s", large.Culprit, large.Limit, large.Unit)}
	}
	if isTooLarge || isUnsolvable(err) {
		r.update(func(s *Stats) { s.LowerBound = nil })
	}
	return err
}

// emitIfAtBound checks a proof: the plan's cost comes from the syntax tree, and the bound from the ground task.
func (r *run) emitIfAtBound(s Solution) error {
	stats, _ := r.Stats()
	if !r.Anytime && !stats.ProvesOptimal(s.Cost) {
		return fmt.Errorf("internal error: search %s proved a least cost of %s, but its plan costs %s", s.Search, stats.LowerBound, s.Cost)
	}
	return r.emit(s)
}
