package ground

import (
	"sort"

	"regpocl/internal/base/decimal"
	"regpocl/internal/ground/numeric"
	"regpocl/internal/pddl"
)

// A temporal task is ground into happenings: a snap action for the start of each durative action and
// one for its end, joined by a Running fact, and an action for each timed literal. Everything that
// works on classical actions then works on these, ignoring time. This file has what they add.

// Snap says which kind of happening an action is.
type Snap uint8

// The kinds of happening. An action of a classical or a compressed task counts as Instantaneous.
const (
	Instantaneous Snap = iota
	Start
	End
	TimedLiteral
)

// Timing is what an action of a temporal task has beyond a classical one.
type Timing struct {
	Snap Snap
	// Min and Max bound the duration. Of a TimedLiteral, Min is the time.
	Min, Max Ticks
	// If the duration depends on fluents, Changing has its bounds, and Usual is the duration in the initial state.
	Usual    Ticks
	Changing *ChangingBounds
	// TimedBy lists the variables from which the effects of an End work out ?duration.
	TimedBy []Variable
	// These say which duration a schedule must give a step that could have several. With Chosen it is Min,
	// and with Longest the longest that the bounds allow. With neither it is the shortest, if effects read it.
	Chosen, Longest bool
	Literal         pddl.TimedLiteralID
	// Happenings are what an action of a compressed task stands for, by their ids in the task that it was made from.
	Happenings []ActionID

	// The rest is for a Start or an End. The Start adds Running, and the End needs and deletes it.
	Running Fact
	Other   ActionID
	// Invariant must hold between the two. It is part of the End's Pre and, unless
	// the Start may add it, of the Start's.
	Invariant []Fact
}

// ChangingBounds bound a duration by expressions, which are read in the state before the start.
type ChangingBounds struct{ Lower, Upper []numeric.Expression }

// BoundsIn returns the shortest and the longest duration of a step that starts with these values.
func (t *Timing) BoundsIn(values Values) (least, most Ticks) {
	least, most = t.Min, t.Max
	if t.Changing == nil {
		return least, most
	}
	for i := range t.Changing.Lower {
		least = max(least, EstimateTicks(t.Changing.Lower[i].In(values)))
	}
	for i := range t.Changing.Upper {
		most = min(most, EstimateTicks(t.Changing.Upper[i].In(values)))
	}
	return least, most
}

// Snap says which kind of happening the action is.
func (a *Action) Snap() Snap {
	if a.Timing == nil {
		return Instantaneous
	}
	return a.Timing.Snap
}

// SnapActions is what a task of happenings has beyond a classical one.
type SnapActions struct {
	// Literals lists the timed literals that matter, in the order of time.
	Literals []ActionID
	// Exact says that every plan of the source is a sequence of these happenings, so that
	// what is proved of them holds for it. Without it, only an unreachable goal proves anything.
	Exact bool
	// TimePrice is what the metric charges for a unit of makespan. It is never negative.
	TimePrice decimal.Number
	// Discounts are the spans of time that Elapsed leaves out, in the order of time.
	Discounts []Discount
}

// Discount is the part of a very long wait for a timed literal that searches do not count.
type Discount struct {
	From, To Ticks
	Earlier  Ticks // the total length of the discounts before it
}

// Elapsed is a time as a search should weigh it: without the greater part of any very long wait for a timed literal.
func (t *SnapActions) Elapsed(time Ticks) Ticks {
	begun := sort.Search(len(t.Discounts), func(i int) bool { return t.Discounts[i].From > time })
	if begun == 0 {
		return time
	}
	last := t.Discounts[begun-1]
	return time - last.Earlier - (min(time, last.To) - last.From)
}

// LinkSnaps fills in each Timing.Other and the Literals. It reports whether some start has lost its end.
func (t *Task) LinkSnaps() (orphans bool) {
	starts := map[Fact]ActionID{}
	t.Snaps.Literals = nil
	for id := range ActionID(len(t.Actions)) {
		switch a := &t.Actions[id]; a.Snap() {
		case TimedLiteral:
			t.Snaps.Literals = append(t.Snaps.Literals, id)
		case Start:
			starts[a.Timing.Running] = id
			a.Timing.Other = NoAction
		case End:
			a.Timing.Other = starts[a.Timing.Running]
			t.Actions[a.Timing.Other].Timing.Other = id
			delete(starts, a.Timing.Running)
		}
	}
	return len(starts) > 0
}
