package ground

import (
	"math"
	"slices"

	"regpocl/internal/base/decimal"
	"regpocl/internal/pddl"
)

// A temporal task is ground into happenings: an Action for the start of each durative
// action and one for its end, joined by a Running fact, and one for each timed literal.
// Everything that works on classical actions then works on these, ignoring time.

// Ticks count time, in the units that durations are rounded to.
type Ticks int64

const (
	ticksPerUnit = 1e6 // 10 to the pddl.TimePlaces
	// longest is the most that a duration or the time of a literal counts for, so that adding one to a time
	// cannot overflow. It is 2.3e12 units, which leaves room for Unix time stamps in milliseconds.
	longest Ticks = 1 << 61
	// Never is later than any time.
	Never Ticks = 1 << 62
)

// TicksOf rounds a time to the nearest tick, from 0 up to the longest that counts.
func TicksOf(time decimal.Number) Ticks {
	// A float64 tells all ticks apart up to here, so the usual time is spared the cost of fractions.
	const small = 1e8
	time = time.Round(pddl.TimePlaces)
	if x := time.Float(); x < small {
		return ticksOf(x)
	}
	if !time.Less(longest.Number()) {
		return longest
	}
	return Ticks(time.Mul(decimal.Int(ticksPerUnit)).Rat().Num().Int64())
}

// ticksOf is TicksOf for an estimate.
func ticksOf(time float64) Ticks {
	if time > 0 {
		return Ticks(min(math.Round(time*ticksPerUnit), float64(longest)))
	}
	return 0
}

// Number is the time in the task's own units.
func (t Ticks) Number() decimal.Number { return decimal.New(int64(t), pddl.TimePlaces) }

// Snap says which kind of happening an action is.
type Snap uint8

// An action of a classical task is Whole, as is an instant or a squeezed one.
const (
	Instantaneous Snap = iota
	Start
	End
	TimedLiteral
)

// Timing is what an action of a temporal task has beyond a classical one.
type Timing struct {
	Snap Snap
	// Min and Max bound the duration. Of a Literal, Min is the time.
	Min, Max Ticks
	// Usual is the duration in the initial state, if it depends on fluents. Changing then has its bounds.
	Usual    Ticks
	Changing *ChangingBounds
	// TimedBy lists the variables from which the effects of an End work out ?duration.
	TimedBy []Variable
	// Where a choice of duration matters, that is Min if Chosen, or else the longest or the shortest allowed.
	Chosen, Longest bool
	Literal         pddl.TimedLiteralID
	// Happenings are what an action of a Squeezed task stands for.
	Happenings []ActionID

	// The rest is for a Start or an End. The Start adds Running, and the End uses it up.
	Running Fact
	Other   ActionID
	// Invariant must hold between the two. It is part of the End's Pre and, unless
	// the Start gives it, of the Start's.
	Invariant []Fact
}

// ChangingBounds bound a duration by quantities, which are read in the state before the start.
type ChangingBounds struct{ Lower, Upper []Expression }

// BoundsIn returns the shortest and the longest duration of a step that starts with these values.
func (t *Timing) BoundsIn(values Values) (least, most Ticks) {
	least, most = t.Min, t.Max
	if t.Changing == nil {
		return least, most
	}
	for i := range t.Changing.Lower {
		least = max(least, ticksOf(t.Changing.Lower[i].In(values)))
	}
	for i := range t.Changing.Upper {
		most = min(most, ticksOf(t.Changing.Upper[i].In(values)))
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

// SnapActions is what a temporal task has beyond a classical one.
type SnapActions struct {
	// Literals lists the timed literals that matter, in the order of time.
	Literals []ActionID
	// Exact says that every plan of the source is a sequence of these happenings, so that
	// what is proved of them holds for it. Without it, only an unreachable goal proves anything.
	Exact bool
	// price is what a general metric charges for a unit of time.
	price decimal.Number
	// lulls are the parts of very long waits for timed literals that Elapsed leaves out, in the order of time.
	lulls []lull
}

// pairUp joins each start to its end, and reports whether any has lost the other.
func (t *Task) pairUp() (orphans bool) {
	starts := map[Fact]ActionID{}
	t.Snaps.Literals = nil
	for id := range ActionID(len(t.Actions)) {
		switch a := &t.Actions[id]; a.Snap() {
		case TimedLiteral:
			t.Snaps.Literals = append(t.Snaps.Literals, id)
		case Start:
			starts[a.Timing.Running], a.Timing.Other = id, NoAction
		case End:
			a.Timing.Other = starts[a.Timing.Running]
			t.Actions[a.Timing.Other].Timing.Other = id
			delete(starts, a.Timing.Running)
		}
	}
	return len(starts) > 0
}

// dropIdleLiterals drops the timed literals that pruning has left without an effect, such as one that repeats a constant fact.
func (t *Task) dropIdleLiterals() {
	t.Actions = slices.DeleteFunc(t.Actions, func(a Action) bool { return a.Snap() == TimedLiteral && len(a.Add)+len(a.Del) == 0 })
}

// dropEndless drops the starts whose ends cannot be reached, and reports whether there were any.
func (t *Task) dropEndless() bool {
	if t.Snaps == nil || !t.pairUp() {
		return false
	}
	t.keepActions(func(_ ActionID, a *Action) bool { return a.Snap() != Start || a.Timing.Other != NoAction })
	return true
}
