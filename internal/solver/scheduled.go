package solver

import (
	"regpocl/internal/ground"
	"regpocl/internal/pddl"
	"regpocl/internal/plan/deorder"
	"regpocl/internal/plan/semantics"
	"regpocl/internal/pocl"
	"regpocl/internal/search"
	"regpocl/internal/search/improve"
)

// scheduled is a search of a temporal task. It is solved only once its answer has been
// given times, since a search sees time roughly or not at all.
type scheduled struct {
	search.Engine
	run  *run
	task *ground.Task // the squeezed one, or that of the happenings
	// proves says that the search would have found any plan there is.
	proves bool

	answer Solution
	work   search.Work
}

func (s *scheduled) Counters() search.Counters {
	counters := s.Engine.Counters()
	counters.Work += s.work
	return counters
}

func (s *scheduled) Step() search.Status {
	switch status := s.Engine.Step(); {
	case status == search.Unsolvable && !s.proves:
		return search.GaveUp
	case status != search.Solved || s.schedule():
		return status
	}
	// A plan that could not be scheduled may have a variant that can.
	s.proves = s.proves && s.run.toBeat != nil
	if agenda, is := s.Engine.(*pocl.Agenda); is {
		agenda.Again()
	}
	return search.Running
}

// schedulingWork is about what it takes to link and time one happening.
const schedulingWork search.Work = 8000

// schedule sets the answer, and reports whether there is one that is good enough.
func (s *scheduled) schedule() bool {
	r, sequence := s.run, s.Solution()
	happenings := sequence
	if s.task == r.squeezed.Task {
		sequence = improve.DropUselessIf(s.task, sequence, r.fits())
		happenings = r.squeezed.Expand(nil, sequence)
	}
	s.work += schedulingWork * search.Work(1+len(happenings))
	p, err := deorder.Schedule(s.task.Source, spell(r.squeezed.Happenings, happenings), r.Separation)
	if err != nil || r.toBeat != nil && !p.Cost.Less(r.toBeat.Cost) {
		return false
	}
	s.answer = Solution{Plan: p}
	if r.Task.Time != nil {
		s.answer.sequence = happenings
	} else if s.task == r.Task {
		s.answer.sequence = sequence
	}
	return true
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
			h.Kind, running[id] = semantics.Start, append(running[id], len(happenings))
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
