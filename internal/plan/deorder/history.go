package deorder

import (
	"slices"

	"regpocl/internal/pddl"
	"regpocl/internal/plan/deorder/internal/margin"
	"regpocl/internal/plan/semantics"
)

// This file records the run of the sequence.

// start stands for the initial state. The goal is the step after the last.
const start = -1

// history is what happened when the sequence ran.
type history struct {
	in *semantics.Instance
	// became lists, by literal, the steps that turned it from false to true.
	became [][]int
	// makers lists, by literal, the steps with an effect for it, fired or not.
	makers  [][]int
	views   []*semantics.View
	last    *semantics.State
	numbers *margin.Run // nil unless the task is numeric
}

// record takes a clock for a temporal plan, which it sets as it goes, and nil for any other.
func record(task *pddl.Task, in *semantics.Instance, clock *clock) (*history, error) {
	h := &history{
		in:     in,
		became: make([][]int, in.Facts.Literals()),
		makers: make([][]int, in.Facts.Literals()),
		views:  make([]*semantics.View, len(in.Steps)+1),
	}
	state := in.Timeline()
	h.last = state.State
	if task.IsNumeric() {
		h.numbers = &margin.Run{Trajectory: state.Record(), In: in}
	}
	for i := range in.Steps {
		if clock != nil {
			if err := clock.set(i, state.State); err != nil {
				return nil, err
			}
		}
		made, err := state.Advance(i)
		if err != nil {
			return nil, err
		}
		for _, l := range made {
			h.became[l] = append(h.became[l], i)
		}
		for _, c := range in.Steps[i].Changes {
			h.makers[c.Literal] = append(h.makers[c.Literal], i)
		}
	}
	return h, state.CheckGoal()
}

// below returns the part of an ascending list that is less than step.
func below(steps []int, step int) []int {
	n, _ := slices.BinarySearch(steps, step)
	return steps[:n]
}

// since returns the last step before step that turned l true, or start.
func (h *history) since(l semantics.Literal, step int) int {
	if earlier := below(h.became[l], step); len(earlier) > 0 {
		return earlier[len(earlier)-1]
	}
	return start
}

// lasts returns the first step after since that undid l, or limit if none did sooner.
func (h *history) lasts(l semantics.Literal, since, limit int) int {
	if !h.in.Numbers.IsComparison(l.Fact()) {
		undoers := h.became[l.Not()]
		if later := undoers[len(below(undoers, since+1)):]; len(later) > 0 {
			return min(limit, later[0])
		}
		return limit
	}
	for _, f := range h.in.Numbers.Comparison(l.Fact()).Fluents() {
		writes := h.numbers.WritesTo(f, since+1, limit)
		if k := slices.IndexFunc(writes, func(w semantics.Write) bool { return !h.numbers.Held(l, w.Step+1) }); k >= 0 {
			limit = writes[k].Step
		}
	}
	return limit
}

// before returns the state that step met.
func (h *history) before(step int) *semantics.View {
	if h.views[step] == nil {
		h.views[step] = h.in.View(func(l semantics.Literal) bool {
			if h.in.Numbers.IsComparison(l.Fact()) {
				return h.numbers.Held(l, step)
			}
			made, undone := h.since(l, step), h.since(l.Not(), step)
			return made > undone || (made == undone && h.in.Facts.Initially(l))
		})
	}
	return h.views[step]
}
