package deorder

import (
	"cmp"
	"slices"

	"regpocl/internal/base/decimal"
	"regpocl/internal/pddl"
	"regpocl/internal/plan"
	"regpocl/internal/plan/semantics"
)

// Reschedule is Schedule for a valid timed plan, sorted by its starts. Happenings less than tolerance apart share a time.
func Reschedule(task *pddl.Task, calls []pddl.TimedCall, tolerance, separation decimal.Number) (*plan.Plan, error) {
	happenings, times := semantics.Unfold(task, calls)
	in, err := semantics.InstantiateHappenings(task, happenings)
	if err != nil {
		return nil, err
	}
	for i, h := range happenings {
		if h.ZeroLength {
			in.Steps[i].WaiveOverAll()
		}
	}
	timeline := in.Timeline()
	sequence, places := make([]Happening, 0, len(happenings)), make([]int, len(happenings))
	for _, waiting := range in.Simultaneous(times, tolerance) {
		// Those of one time do not interfere, so only conditions over all can object to an order of them.
		slices.SortStableFunc(waiting, func(a, b int) int { return cmp.Compare(precedence(happenings, a), precedence(happenings, b)) })
		for len(waiting) > 0 {
			k := max(0, slices.IndexFunc(waiting, timeline.MayComeNext))
			i := waiting[k]
			if _, err := timeline.Advance(i); err != nil {
				return nil, err
			}
			h := happenings[i]
			h.Start = places[h.Start]
			copy(waiting[1:], waiting[:k])
			waiting = waiting[1:]
			places[i] = len(sequence)
			sequence = append(sequence, h)
		}
	}
	return Schedule(task, sequence, separation)
}

// precedence sorts the happenings of one time. Ends go first and starts last, which leaves
// the fewest steps under way. The two ends of a step that lasts no time stay together.
func precedence(happenings []Happening, i int) int {
	switch h := &happenings[i]; {
	case h.Kind == semantics.End && !happenings[h.Start].ZeroLength:
		return -1
	case h.Kind == semantics.Start && !h.ZeroLength:
		return 1
	}
	return 0
}
