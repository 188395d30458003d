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
	timeline := in.Timeline()
	sequence, places := make([]Happening, 0, len(happenings)), make([]int, len(happenings))
	for _, waiting := range in.Simultaneous(times, tolerance) {
		// Those of one time do not interfere, so only conditions over all can object to an order of them.
		// Ends go first and starts last, which leaves the fewest steps under way.
		rank := [...]int{semantics.End: -1, semantics.Start: 1, semantics.Timed: 0}
		slices.SortStableFunc(waiting, func(a, b int) int { return cmp.Compare(rank[happenings[a].Kind], rank[happenings[b].Kind]) })
		for len(waiting) > 0 {
			k := max(0, slices.IndexFunc(waiting, timeline.KeepsInvariants))
			i := waiting[k]
			if _, err := timeline.Advance(i); err != nil {
				return nil, err
			}
			h := happenings[i]
			h.Start = places[h.Start]
			copy(waiting[1:], waiting[:k])
			places[i], sequence, waiting = len(sequence), append(sequence, h), waiting[1:]
		}
	}
	return Schedule(task, sequence, separation)
}
