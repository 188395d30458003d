package solver

import (
	"sync/atomic"

	"regpocl/internal/ground"
	"regpocl/internal/plan"
	"regpocl/internal/plan/deorder"
	"regpocl/internal/pocl"
	"regpocl/internal/search"
	"regpocl/internal/search/improve"
)

// checked is a search of a temporal or numeric task. It is solved only once its answer has been
// made a plan and proved, since a search sees time roughly, and numbers rounded.
type checked struct {
	search.Engine
	run  *run
	task *ground.Task // that the search is of
	// proves says that the search would have found any plan there is.
	proves bool

	answer Solution
	// reserve holds a close call while the search looks for a plan that VAL accepts.
	reserve *atomic.Pointer[Solution]
	// settleAt is the work at which it stops looking.
	settleAt search.Work
	// extra counts each refused answer as a node, since a search may give the same one again without making any.
	extra search.Counters
}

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

// mostRefusals is how many of an agenda's answers may be refused. It keeps no record of them, so it could give the same one for ever.
const mostRefusals = 50

func (s *checked) advance() search.Status {
	switch status := s.Engine.Step(); {
	case status == search.Unsolvable && !s.proves:
		return search.GaveUp
	case status != search.Solved || s.schedule():
		return status
	}
	s.extra.Generated++
	// A plan that could not be scheduled may have a variant that can.
	s.proves = s.proves && s.run.toBeat != nil
	if agenda, is := s.Engine.(*pocl.Agenda); is {
		if s.run.toBeat == nil && s.extra.Generated >= mostRefusals {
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

// schedulingWork is about what it takes to link and time one happening.
const schedulingWork search.Work = 8000

// schedule sets the answer, and reports whether there is one that is good enough.
func (s *checked) schedule() bool {
	r, sequence := s.run, s.Solution()
	r.foundPlan()
	if s.task.Snaps != nil {
		return s.make(sequence)
	}
	// A step that no goal needs may still serve the metric, or make a number valid.
	shorter := improve.DropUselessIf(s.task, sequence, r.fits())
	return s.make(shorter) || len(shorter) < len(sequence) && s.make(sequence)
}

func (s *checked) make(sequence []ground.ActionID) bool {
	r, source := s.run, s.task.Source
	var p *plan.Plan
	var err error
	if s.extra.Work += schedulingWork * search.Work(1+2*len(sequence)); !r.IsTemporal() {
		p, err = deorder.Plan(source, s.task.Calls(sequence))
	} else {
		happenings := sequence
		if s.task.Snaps == nil {
			happenings = r.squeezed.Expand(nil, sequence)
		}
		p, err = r.schedule(happenings)
		if r.Task.Snaps != nil {
			sequence = happenings
		} else if s.task != r.Task {
			sequence = nil
		}
	}
	if err != nil || r.toBeat != nil && !source.Metric.Better(p.Cost, r.toBeat.Cost) {
		return false
	}
	found := Solution{Plan: p, sequence: sequence}
	if s.task.Numbers != nil {
		found.CloseCall, err = checkPlan(source, p)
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
