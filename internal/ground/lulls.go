package ground

import "sort"

// A search prefers the plans that end sooner. If a window opens only at a Unix time stamp, that
// would put off every plan that uses it for good, so a very long wait counts for less than it is.

// lull is a span of time that does not count. Skipped sums the lulls before it.
type lull struct{ from, to, skipped Ticks }

// longestWait is the most that the wait between two timed literals counts for, in multiples of the longest step.
const longestWait = 20

func (t *Task) findLulls() {
	step := Ticks(ticksPerUnit)
	for i := range t.Actions {
		if a := &t.Actions[i]; a.Snap() == Start {
			step = max(step, a.Timing.Min, a.Timing.Usual)
		}
	}
	counted := longestWait * min(step, longest/longestWait)
	var last, skipped Ticks
	for _, id := range t.Snaps.Literals {
		time := t.Actions[id].Timing.Min
		if time-last > counted {
			t.Snaps.lulls = append(t.Snaps.lulls, lull{last + counted, time, skipped})
			skipped += time - last - counted
		}
		last = time
	}
}

// Elapsed is a time as a search should weigh it: without the greater part of any very long wait for a timed literal.
func (t *SnapActions) Elapsed(time Ticks) Ticks {
	begun := sort.Search(len(t.lulls), func(i int) bool { return t.lulls[i].from > time })
	if begun == 0 {
		return time
	}
	l := t.lulls[begun-1]
	return time - l.skipped - (min(time, l.to) - l.from)
}
