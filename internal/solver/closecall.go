// This file handles close calls: valid plans that VAL would reject, since it does not compare numbers exactly. A search
// that finds one keeps it in reserve and goes on for a while. If no search finds a plan that VAL accepts, it is the answer.

package solver

import (
	"errors"

	"regpocl/internal/pddl"
	"regpocl/internal/plan"
	"regpocl/internal/plan/validate"
	"regpocl/internal/search"
	"regpocl/internal/search/portfolio"
)

// closeCallBudget is the least work for which a search goes on after a close call. It also goes on for as long again as it has taken.
const closeCallBudget = 50 * millisecond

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
	if s.HoldBack != nil {
		if s.noteHeldBack(found.CloseCall) {
			s.HoldBack(found.CloseCall)
		}
		return
	}
	// Polishing must not trade a plan that VAL accepts for one that it does not.
	isPolishing := s.answer.Plan != nil || s.best != nil && s.best.CloseCall == nil && !s.Anytime
	if isPolishing || s.hasReserve() {
		return
	}
	s.reserve.Store(&found)
	done := s.Counters().Work
	s.settleAt = done + max(done, closeCallBudget)
}

// hasReserve reports whether the search has a close call, and no other answer.
func (s *checked) hasReserve() bool { return s.settleAt > 0 && s.answer.Plan == nil }

// settle makes the close call the answer. A search that has ended early counts as having gone on, so that the others get their turns.
func (s *checked) settle() search.Status {
	s.extra.Work += max(s.settleAt-s.Counters().Work, 0)
	s.answer = *s.reserve.Load()
	return search.Solved
}

// withCloseCall makes a close call in reserve the result of a race that has no winner.
func withCloseCall(result portfolio.Result, attempts []*attempt) portfolio.Result {
	for _, a := range attempts {
		reserve := a.reserve.Load()
		if reserve != nil && result.Status != search.Solved {
			result.Status = search.Solved
			result.By = a.row.name
			result.Search = &checked{attempt: &attempt{answer: *reserve}}
		}
	}
	return result
}
