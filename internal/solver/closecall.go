package solver

import (
	"context"
	"errors"
	"slices"
	"sync/atomic"

	"regpocl/internal/pddl"
	"regpocl/internal/plan"
	"regpocl/internal/plan/validate"
	"regpocl/internal/search"
	"regpocl/internal/search/portfolio"
)

// A close call is a valid plan that VAL would reject, since VAL does not compare numbers exactly. A search that
// finds one keeps it in reserve and goes on for a while. If no search finds a plan that VAL accepts, it is the answer.

// closeCallPatience is the least work for which a search goes on after a close call. It also goes on for as long again as it has taken.
const closeCallPatience = 50 * millisecond

// checkPlan proves a plan. If the plan is valid but VAL would reject it, closeCall says why.
func checkPlan(source *pddl.Task, p *plan.Plan) (closeCall, err error) {
	err = validate.PartialOrder(source, p)
	if _, is := errors.AsType[*validate.CloseCallError](err); is {
		return err, nil
	}
	return nil, err
}

// noteCloseCall keeps a search's first close call in reserve, unless such plans are held back.
func (s *checked) noteCloseCall(found Solution) {
	r := s.run
	if r.HoldBack != nil {
		r.holdBack(found.CloseCall)
		return
	}
	// Polishing must not trade a plan that VAL accepts for one that it does not.
	polishing := s.answer.Plan != nil || r.toBeat != nil && r.toBeat.CloseCall == nil && !r.Anytime
	if polishing || s.reserve == nil || s.hasReserve() {
		return
	}
	s.reserve.Store(&found)
	work := s.Counters().Work
	s.settleAt = work + max(work, closeCallPatience)
}

func (r *run) holdBack(closeCall error) {
	first := false
	r.update(func(*Stats) { first, r.closeCall = r.closeCall == nil, closeCall })
	if first {
		r.HoldBack(closeCall)
	}
}

// hasReserve reports whether the search has a close call, and no other answer.
func (s *checked) hasReserve() bool { return s.settleAt > 0 && s.answer.Plan == nil }

// settle makes the close call the answer. A search that has ended early counts as having gone on, so that the others get their turns.
func (s *checked) settle() search.Status {
	s.extra.Work += max(s.settleAt-s.Counters().Work, 0)
	s.answer = *s.reserve.Load()
	return search.Solved
}

// runPortfolio is portfolio.Run, except that a close call in reserve is the result when a limit ends the race.
func runPortfolio(ctx context.Context, members []portfolio.Member, options portfolio.Options) (portfolio.Result, error) {
	members = slices.Clone(members)
	// The reserves outlive the searches, whose memory the portfolio frees when they give up.
	reserves := make([]atomic.Pointer[Solution], len(members))
	for i := range members {
		start := members[i].New
		members[i].New = func() search.Engine {
			engine := start()
			if s, is := engine.(*checked); is {
				s.reserve = &reserves[i]
			}
			return engine
		}
	}
	result, err := portfolio.Run(ctx, members, options)
	if s, is := result.Engine.(*checked); is && s.answer.CloseCall != nil {
		result.Engine = concluded(s.answer)
	}
	if result.Status == search.Solved || err != nil && ctx.Err() == nil {
		return result, err
	}
	for i := range reserves {
		if reserve := reserves[i].Load(); reserve != nil {
			result.Status, result.By, result.Engine = search.Solved, members[i].Name, concluded(*reserve)
			return result, nil
		}
	}
	return result, err
}

// concluded stands for a search that has only its answer left, so that nothing asks it for another.
func concluded(answer Solution) *checked { return &checked{answer: answer} }
