package deorder

import (
	"slices"

	"regpocl/internal/plan/semantics"
)

// start stands for the initial state. The goal is the step after the last.
const start = -1

// history is what happened when the sequence ran.
type history struct {
	in *semantics.Instance
	// became lists, by literal, the steps that turned it from false to true.
	became [][]int
	// makers lists, by literal, the steps with an effect for it, fired or not.
	makers [][]int
	views  []*semantics.View
}

func record(in *semantics.Instance) (*history, error) {
	h := &history{
		in:     in,
		became: make([][]int, in.Literals()),
		makers: make([][]int, in.Literals()),
		views:  make([]*semantics.View, len(in.Steps)+1),
	}
	state := in.Timeline()
	for i := range in.Steps {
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

// before returns the state that step met.
func (h *history) before(step int) *semantics.View {
	if h.views[step] == nil {
		h.views[step] = h.in.View(func(l semantics.Literal) bool {
			made, undone := h.since(l, step), h.since(l.Not(), step)
			return made > undone || (made == undone && h.in.Initially(l))
		})
	}
	return h.views[step]
}
