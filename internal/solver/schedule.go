// This file makes a temporal plan of a sequence of snap actions.

package solver

import (
	"regpocl/internal/ground"
	"regpocl/internal/pddl"
	"regpocl/internal/plan"
	"regpocl/internal/plan/deorder"
	"regpocl/internal/plan/semantics"
)

// schedule gives happenings their times. Effects that read a rounded duration may just miss their
// mark, as three times 33.333333 does 100, so a second try rounds such durations up.
func (r *run) schedule(sequence []ground.ActionID) (*plan.Plan, error) {
	happenings := happeningsOf(r.Uncompressed(), sequence)
	p, err := deorder.Schedule(r.source, happenings, r.Separation)
	if err == nil || r.Task.Numbers == nil {
		return p, err
	}
	for i := range happenings {
		happenings[i].Longest = true
	}
	return deorder.Schedule(r.source, happenings, r.Separation)
}

// happeningsOf names happenings in the source's terms. Of overlapping copies of a step, the first to start is the first to end.
func happeningsOf(task *ground.Task, sequence []ground.ActionID) []deorder.Happening {
	// The timed literals that matter to no step come first, so that a step which collides with one can wait.
	var happenings []deorder.Happening
	matters := make([]bool, len(task.Source.TimedLiterals))
	for _, id := range task.Snaps.Literals {
		matters[task.Actions[id].Timing.Literal] = true
	}
	for id := range matters {
		if !matters[id] {
			happenings = append(happenings, deorder.Happening{Kind: semantics.Timed, Literal: pddl.TimedLiteralID(id)})
		}
	}
	running := map[ground.ActionID][]int{}
	for _, id := range sequence {
		a := &task.Actions[id]
		h := deorder.Happening{Kind: semantics.Instant, Call: a.Call}
		switch a.Snap() {
		case ground.Start:
			running[id] = append(running[id], len(happenings))
			h.Kind = semantics.Start
			h.Longest = a.Timing.Longest
			h.ZeroLength = a.Timing.Max == 0
			if a.Timing.Chosen {
				h.Duration = a.Timing.Min.Number()
			}
		case ground.End:
			starts := running[a.Timing.Other]
			running[a.Timing.Other] = starts[1:]
			h = deorder.Happening{Kind: semantics.End, Start: starts[0]}
		case ground.TimedLiteral:
			h = deorder.Happening{Kind: semantics.Timed, Literal: a.Timing.Literal}
		}
		happenings = append(happenings, h)
	}
	return happenings
}
