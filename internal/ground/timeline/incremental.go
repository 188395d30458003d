// This file extends a Timeline at its end, and takes that back.

package timeline

import (
	"slices"
	"sort"

	"regpocl/internal/ground"
)

// Incremental is a Timeline for a sequence that grows and shrinks at its end. A change costs only what its
// happenings touch, however long the sequence and however many the timed literals. In return it
// never moves a start that an earlier call has placed, and so may allow what cannot be scheduled.
type Incremental struct {
	line     *Timeline
	literals [][]ground.ActionID // by fact: the timed literals that change it, in the order of time
	trail    []savedRecord
	appended []batch
}

type savedRecord struct {
	fact ground.Fact
	record
}

// batch is what Undo needs to take back one Append.
type batch struct {
	happenings []ground.ActionID
	trail      int
	running    []started
}

// NewIncremental returns the empty sequence of a task of happenings.
func NewIncremental(task *ground.Task, separation ground.Ticks) *Incremental {
	literals := make([][]ground.ActionID, len(task.Facts))
	for _, id := range task.Snaps.Literals {
		for _, f := range slices.Concat(task.Actions[id].Add, task.Actions[id].Del) {
			literals[f] = append(literals[f], id)
		}
	}
	return &Incremental{line: New(task, separation), literals: literals}
}

// Placement is what came of appending some happenings.
type Placement struct {
	Fits bool
	// End is the time of the last of them, if they fit.
	End ground.Ticks
	// Await is a timed literal that they would come too late for, or NoAction. They might fit after it.
	Await ground.ActionID
}

// Append adds happenings, which must be valid apart from time. Undo takes them back, whether they fit or not.
func (n *Incremental) Append(happenings []ground.ActionID) Placement {
	t := n.line
	first := len(n.trail)
	n.appended = append(n.appended, batch{happenings, first, slices.Clone(t.running)})
	t.clearFloors(len(happenings))
	placement := Placement{Await: ground.NoAction}
	for place, id := range happenings {
		n.save(&t.task.Actions[id])
		placement.End, placement.Fits = t.take(happenings, place)
		if !placement.Fits {
			return placement
		}
	}
	for _, saved := range n.trail[first:] {
		if literal, missed := n.missedLiteral(saved.fact); missed {
			return Placement{Await: literal}
		}
	}
	return placement
}

// save keeps the records that a happening may change.
func (n *Incremental) save(a *ground.Action) {
	keep := func(facts []ground.Fact) {
		for _, f := range facts {
			n.trail = append(n.trail, savedRecord{f, *n.line.about(f)})
		}
	}
	keep(a.Pre)
	keep(a.Add)
	keep(a.Del)
	for i := range a.Effects {
		keep(a.Effects[i].Add)
	}
	if a.Timing != nil {
		keep(a.Timing.Invariant)
	}
}

// missedLiteral reports whether a timed literal about f can no longer come at its time. If so, it returns the next about f.
func (n *Incremental) missedLiteral(f ground.Fact) (next ground.ActionID, missed bool) {
	t, literals := n.line, n.literals[f]
	passed := sort.Search(len(literals), func(i int) bool { return !t.passed[t.task.Actions[literals[i]].Timing.Literal] })
	busyUntil := max(t.about(f).until, t.about(f).gone)
	for _, id := range literals[passed:] {
		a := &t.task.Actions[id]
		if a.Timing.Min >= busyUntil {
			break
		}
		if t.bound(a) > a.Timing.Min {
			return literals[passed], true
		}
	}
	return ground.NoAction, false
}

// Undo takes back the latest Append.
func (n *Incremental) Undo() {
	t, last := n.line, n.appended[len(n.appended)-1]
	for _, saved := range slices.Backward(n.trail[last.trail:]) {
		t.facts[saved.fact] = saved.record
	}
	for _, id := range last.happenings {
		if a := &t.task.Actions[id]; a.Snap() == ground.TimedLiteral {
			t.passed[a.Timing.Literal] = false
		}
	}
	t.running = append(t.running[:0], last.running...)
	n.trail, n.appended = n.trail[:last.trail], n.appended[:len(n.appended)-1]
}
