package solver

import (
	"cmp"
	"context"
	"errors"

	"regpocl/internal/ground"
	"regpocl/internal/ground/explain"
	"regpocl/internal/ground/grounder"
	"regpocl/internal/pddl"
	"regpocl/internal/search"
	"regpocl/internal/search/improve"
	"regpocl/internal/search/lifted"
)

// largestPart takes about as long to ground as it takes to find that the whole is too large.
const largestPart = grounder.MaxInstances / 4

// budgetFor is the search that a part is worth: some ten times its grounding.
func budgetFor(part *lifted.PartialGrounding) search.Work {
	return 10*millisecond + 40_000*search.Work(len(part.Calls))
}

// partSearch runs plan-space search on ever larger parts of the ground task.
type partSearch struct {
	ctx     context.Context
	source  *pddl.Task
	options Options
	part    *lifted.PartialGrounding

	calls    []pddl.Call
	status   search.Status
	counters search.Counters
	// fault is set to the error, other than a search's failure, at which it gives up.
	fault *error
}

func (r *run) newPartSearch(ctx context.Context, source *pddl.Task, fault *error) *partSearch {
	s := &partSearch{ctx: ctx, source: source, options: r.Options, fault: fault, part: lifted.NewPartialGrounding(ctx, source, r.Seed)}
	if s.options.Mode, s.options.Jobs = POCL, 1; r.Member == partMember {
		s.options.Member = ""
	}
	return s
}

func (s *partSearch) Counters() search.Counters {
	counters := s.counters
	counters.Work += s.part.Work()
	return counters
}

// Solution has no ids to give, since each part has its own. See Calls.
func (s *partSearch) Solution() []ground.ActionID { return nil }

func (s *partSearch) Calls() []pddl.Call { return s.calls }

// Step grows the part a little or, once that has doubled, searches it.
func (s *partSearch) Step() search.Status {
	if s.status != search.Running {
		return s.status
	}
	if !s.part.Grow() {
		return search.Running
	}
	err := s.try(budgetFor(s.part))
	_, isRefuted := errors.AsType[*UnsolvableError](err)
	_, tooLarge := errors.AsType[*grounder.TooLargeError](err)
	switch {
	case err == nil:
		s.status = search.Solved
	case tooLarge:
		s.status = search.GaveUp
	case !isRefuted && !errors.Is(err, ErrGaveUp):
		s.status, *s.fault = search.GaveUp, err
	case s.part.IsFull(), len(s.part.Calls) > largestPart:
		s.status = search.GaveUp
	}
	return s.status
}

func (s *partSearch) try(budget search.Work) error {
	plain := s.options.PlanSpace != nil && s.options.PlanSpace.Plain
	prepared, err := Prepare(s.ctx, s.source, grounder.Options{Plain: plain, Only: s.part.Calls}, true)
	if s.counters.Work += budget / 10; err != nil {
		return err
	}
	if !explain.MayHavePlan(prepared.Task) {
		return ErrGaveUp
	}
	r := &run{Options: s.options, Monitor: NewMonitor(), Prepared: prepared, budget: budget}
	result, err := r.search(s.ctx)
	result.Counters.Work = result.Work
	if s.counters.Add(result.Counters); err == nil {
		s.calls = prepared.Task.Calls(result.Engine.Solution())
	}
	return err
}

// improveInParts is anytime search for a task that is too large to ground. What is optimal in a part need not be so in the whole.
func (r *run) improveInParts(ctx context.Context, best Solution) (err error) {
	source := r.Task.Source
	for part := lifted.NewPartialGrounding(ctx, source, r.Seed); best.Cost.Sign() > 0; {
		if part.IsFull() || len(part.Calls) > largestPart {
			return cmp.Or(context.Cause(ctx), improve.ErrNoMoreAttempts)
		}
		if !part.Grow() {
			continue
		}
		if best.sequence, err = r.prepareWith(ctx, source, r.Task.Calls(best.sequence), part.Calls); err != nil {
			return err
		}
		anytime := r.anytime(ctx, &best)
		anytime.WorkLimit = 10 * budgetFor(part)
		if err := anytime.Run(ctx, best.sequence); err != nil && !errors.Is(err, improve.ErrSpent) && !errors.Is(err, improve.ErrNoMoreAttempts) {
			return err
		}
	}
	r.raiseBound(best.Cost)
	return nil
}
