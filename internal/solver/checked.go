package solver

import (
	"errors"

	"regpocl/internal/ground"
	"regpocl/internal/pddl"
	"regpocl/internal/plan"
	"regpocl/internal/plan/deorder"
	"regpocl/internal/plan/semantics"
	"regpocl/internal/plan/validate"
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
	// extra counts each refused answer as a node, since a search may give the same one again without making any.
	extra search.Counters
}

func (s *checked) Counters() search.Counters {
	counters := s.Engine.Counters()
	counters.Add(s.extra)
	return counters
}

func (s *checked) Step() search.Status {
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
		agenda.Again()
	}
	return search.Running
}

func (s *checked) solution(by string) Solution { return Solution{s.answer.Plan, by, s.answer.sequence} }

// schedulingWork is about what it takes to link and time one happening.
const schedulingWork search.Work = 8000

// schedule sets the answer, and reports whether there is one that is good enough.
func (s *checked) schedule() bool {
	r, sequence := s.run, s.Solution()
	r.foundPlan()
	if s.task.Time != nil {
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
		if s.task.Time == nil {
			happenings = r.squeezed.Expand(nil, sequence)
		}
		p, err = r.schedule(happenings)
		if r.Task.Time != nil {
			sequence = happenings
		} else if s.task != r.Task {
			sequence = nil
		}
	}
	if err != nil || r.toBeat != nil && !source.Metric.Better(p.Cost, r.toBeat.Cost) {
		return false
	}
	s.answer = Solution{Plan: p, sequence: sequence}
	if s.task.Numbers != nil {
		err = validate.PartialOrder(source, p)
	}
	if _, is := errors.AsType[*validate.CloseCallError](err); is {
		r.update(func(*Stats) { r.closeCall = err })
	}
	return err == nil
}

// schedule gives happenings their times. Effects that read a rounded duration may just miss their
// mark, as three times 33.333333 does 100, so a second try rounds such durations up.
func (r *run) schedule(sequence []ground.ActionID) (*plan.Plan, error) {
	happenings := spell(r.Whole(), sequence)
	p, err := deorder.Schedule(r.Task.Source, happenings, r.Separation)
	if err == nil || r.Task.Numbers == nil {
		return p, err
	}
	for i := range happenings {
		happenings[i].Longest = true
	}
	return deorder.Schedule(r.Task.Source, happenings, r.Separation)
}

// spell names happenings in the source's terms. Of overlapping copies of a step, the first to start is the first to end.
func spell(task *ground.Task, sequence []ground.ActionID) []deorder.Happening {
	// The timed literals that matter to no step come first, so that a step which collides with one can wait.
	var happenings []deorder.Happening
	matters := make([]bool, len(task.Source.TimedLiterals))
	for _, id := range task.Time.Literals {
		matters[task.Actions[id].Timing.Literal] = true
	}
	for id := range matters {
		if !matters[id] {
			happenings = append(happenings, deorder.Happening{Kind: semantics.Timed, Literal: pddl.TimedLiteralID(id)})
		}
	}
	running := map[ground.ActionID][]int{}
	for _, id := range sequence {
		h := deorder.Happening{Kind: semantics.Instant, Call: task.Actions[id].Call}
		switch a := &task.Actions[id]; a.Part() {
		case ground.Start:
			h.Kind, h.Longest, running[id] = semantics.Start, a.Timing.Longest, append(running[id], len(happenings))
			if a.Timing.Chosen {
				h.Duration = a.Timing.Min.Number()
			}
		case ground.End:
			starts := running[a.Timing.Other]
			h, running[a.Timing.Other] = deorder.Happening{Kind: semantics.End, Start: starts[0]}, starts[1:]
		case ground.Literal:
			h = deorder.Happening{Kind: semantics.Timed, Literal: a.Timing.Literal}
		}
		happenings = append(happenings, h)
	}
	return happenings
}
