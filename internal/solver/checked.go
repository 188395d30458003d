// This file checks the answers of a search of a temporal or numeric task while it runs.

package solver

import (
	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/search"
	"regpocl/internal/search/improve"
	"regpocl/internal/search/portfolio"
)

// checked is a search that is solved only once its answer has been made
// a plan and proved, since it sees time roughly, and numbers rounded.
type checked struct {
	search.Engine
	*attempt
	// proves says that the search would have found any plan there is.
	proves bool
	// settleAt is the work at which it stops looking for a plan to replace its close call.
	settleAt search.Work
	// extra counts each refused answer as a node, since a search may give the same one again without making any.
	extra search.Counters
}

// unwrap returns the search within one that is checked, and any other as it is.
func unwrap(s portfolio.Search) portfolio.Search {
	if c, is := s.(*checked); is {
		return c.Engine
	}
	return s
}

// reorderer is a search, such as an agenda, that finds another plan only by starting again with the goals in another order.
type reorderer interface{ Again() }

func (s *checked) Counters() search.Counters {
	counters := s.Engine.Counters()
	counters.Add(s.extra)
	return counters
}

func (s *checked) Step() search.Status {
	status := s.advance()
	if status != search.Solved && s.hasReserve() && (status != search.Running || s.Counters().Work >= s.settleAt) {
		return s.settle()
	}
	return status
}

// mostRefusals is how many first plans of a reorderer may be refused. It keeps no record of them, so it could give the same one for ever.
const mostRefusals = 50

func (s *checked) advance() search.Status {
	status := s.Engine.Step()
	if status == search.Unsolvable && !s.proves {
		return search.GaveUp
	}
	if status != search.Solved || s.acceptAnswer() {
		return status
	}
	s.extra.Generated++
	isFirstPlan := s.best == nil
	if isFirstPlan { // a plan that could not be scheduled may have a variant that can
		s.proves = false
	}
	if agenda, is := s.Engine.(reorderer); is {
		if isFirstPlan && s.extra.Generated >= mostRefusals {
			return search.GaveUp
		}
		agenda.Again()
	}
	return search.Running
}

func (s *checked) solution(by string) Solution {
	answer := s.answer
	answer.Search = by
	return answer
}

// acceptAnswer sets the answer from the search's sequence, and reports whether that is good enough.
func (s *checked) acceptAnswer() bool {
	s.foundPlan()
	sequence := s.Solution()
	if s.task().Snaps != nil {
		return s.accept(sequence)
	}
	// A step that no goal needs may still serve the metric, or make a number valid.
	shorter := improve.DropUselessIf(s.task(), sequence, s.canBeScheduled())
	return s.accept(shorter) || len(shorter) < len(sequence) && s.accept(sequence)
}

func (s *checked) accept(sequence []ground.ActionID) bool {
	s.extra.Work += work.ScheduleHappening * search.Work(1+2*len(sequence))
	task := s.task()
	found := Solution{sequence: sequence, isOverSnaps: task.Snaps != nil}
	var err error
	found.Plan, err = s.planOf(found)
	if err != nil || s.best != nil && !s.source.Metric.Better(found.Cost, s.best.Cost) {
		return false
	}
	if task.Numbers != nil {
		found.CloseCall, err = checkPlan(s.source, found.Plan)
	}
	switch {
	case err != nil:
		return false
	case found.CloseCall != nil:
		s.noteCloseCall(found)
		return false
	}
	s.answer = found
	return true
}
