// This file searches ever larger partial groundings, called parts, of a task that is too large to ground.

package solver

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"regpocl/internal/base/work"
	"regpocl/internal/ground/explain"
	"regpocl/internal/ground/grounder"
	"regpocl/internal/pddl"
	"regpocl/internal/search"
	"regpocl/internal/search/lifted"
	"regpocl/internal/search/portfolio"
)

const (
	// largestPart takes about as long to ground as it takes to find that the whole is too large.
	largestPart = grounder.MaxInstances / 4
	// A part is worth so many times the work of its grounding in search for a first plan, and for better ones.
	searchPerGrounding      = 10
	improvementPerGrounding = 100
)

func groundingWork(part *lifted.PartialGrounding) search.Work {
	return millisecond + work.GroundPartAction*search.Work(len(part.Calls))
}

func isLastPart(part *lifted.PartialGrounding) bool {
	return part.IsFull() || len(part.Calls) > largestPart
}

// partSearch is a liftedSearch that runs the plan-space searches on each part.
type partSearch struct {
	*attempt
	part     *lifted.PartialGrounding
	calls    []pddl.Call
	status   search.Status
	counters search.Counters
}

func startPartSearch(a *attempt) portfolio.Search {
	return &partSearch{attempt: a, part: lifted.NewPartialGrounding(a.ctx, a.source, a.seed)}
}

func (s *partSearch) Counters() search.Counters {
	counters := s.counters
	counters.Work += s.part.Work()
	return counters
}

func (s *partSearch) Calls() []pddl.Call { return s.calls }

// Step grows the part a little or, once that has doubled, searches it.
func (s *partSearch) Step() search.Status {
	if s.status != search.Running || !s.part.Grow() {
		return s.status
	}
	err := s.searchPart()
	_, isTooLarge := errors.AsType[*grounder.TooLargeError](err)
	switch {
	case err == nil:
		s.status = search.Solved
	case isTooLarge:
		s.status = search.GaveUp
	case !foundNoPlan(err):
		s.status = search.GaveUp
		s.fault = err
	case isLastPart(s.part):
		s.status = search.GaveUp
	}
	return s.status
}

func (s *partSearch) searchPart() error {
	s.counters.Work += groundingWork(s.part)
	prepared, err := Prepare(s.ctx, s.source, grounder.Options{Plain: s.grounding().Plain, Only: s.part.Calls}, true)
	if err != nil {
		return err
	}
	if !explain.MayHavePlan(prepared.Task) {
		return ErrGaveUp
	}
	options := s.Options
	options.Mode = POCL
	options.Jobs = 1
	if options.Member == partMember {
		options.Member = ""
	}
	inner, err := newRun(s.source, options, NewMonitor())
	if err != nil {
		return err
	}
	won, err := inner.on(prepared).search(s.ctx, searchPerGrounding*groundingWork(s.part))
	won.Counters.Work = won.Work
	s.counters.Add(won.Counters)
	if err == nil {
		s.calls = prepared.Task.Calls(won.Search.(search.Engine).Solution())
	}
	return err
}

// onPart returns the run on the part that has just these actions.
func (r *run) onPart(ctx context.Context, calls []pddl.Call) (*run, error) {
	only := append([]pddl.Call{}, calls...) // nil would ask for every action
	prepared, err := Prepare(ctx, r.source, grounder.Options{Only: only, KeepRepeats: true}, false)
	if err != nil {
		return nil, err
	}
	part := r.on(prepared)
	part.isPartial = true
	return part, nil
}

// improveInParts runs the improvers on each part, with the best plan's actions added. What is
// optimal in a part need not be so in the whole, so only a plan that costs nothing ends it with a proof.
// If the whole can be ground, it goes on to that once the parts have had as much work as that takes.
func (r *run) improveInParts(ctx context.Context, best Solution) (Solution, error) {
	part := lifted.NewPartialGrounding(ctx, r.source, r.Seed)
	var spent search.Work
	for best.Cost.Sign() > 0 {
		if r.wholeSize > 0 && (isLastPart(part) || spent > work.GroundPartAction*search.Work(r.wholeSize)) {
			return r.improveWhole(ctx, best)
		}
		if isLastPart(part) {
			return best, cmp.Or(context.Cause(ctx), ErrNoMoreAttempts)
		}
		if !part.Grow() {
			continue
		}
		calls := r.Task.Calls(best.sequence)
		var err error
		r, err = r.onPart(ctx, slices.Concat(calls, part.Calls))
		if err != nil {
			return best, err
		}
		best.sequence = r.Task.Sequence(calls)
		budget := improvementPerGrounding * groundingWork(part)
		best, err = r.improve(ctx, best, budget, r.deliver)
		if !endedByItself(err) {
			return best, err
		}
		spent += budget
	}
	return best, errOptimal
}

// improveWhole goes on from a part to the whole ground task, which alone has every cheaper plan. If that is too large after all, it goes back to parts.
func (r *run) improveWhole(ctx context.Context, best Solution) (Solution, error) {
	prepared, err := r.prepareForPlan(ctx)
	if _, isTooLarge := errors.AsType[*grounder.TooLargeError](err); isTooLarge {
		parts := *r
		parts.wholeSize = 0
		return parts.improveInParts(ctx, best)
	}
	if err != nil {
		return best, err
	}
	whole := r.on(prepared)
	whole.isPartial = false
	same, err := whole.finish(best.Search, whole.Task.Sequence(r.Task.Calls(best.sequence)))
	if err == nil && same.Cost.Less(best.Cost) { // the grounder has left out a step that was of no use
		best = same
		err = whole.deliver(best)
	}
	if err != nil {
		return best, err
	}
	best.sequence = same.sequence
	return whole.improve(ctx, best, 0, whole.deliver)
}
