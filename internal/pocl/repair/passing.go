package repair

import (
	"regpocl/internal/base/work"
	"regpocl/internal/search"
)

// A label that has inserted steps must still get past each of the plan's own.

// overlay turns the plan's state into a label's.
func (in *inserter) overlay(l *label) (mark int) {
	mark = in.beginStep()
	for _, c := range in.changesOf(l) {
		in.trail = append(in.trail, access{variable: c.variable, before: in.cell(c.variable)})
		in.setCell(c.variable, c.cell)
		in.overlaid[c.variable] = true
	}
	in.work += work.RepairLabel + work.RepairChange*search.Work(l.count)
	return mark
}

func (in *inserter) removeOverlay(mark int) {
	for i := mark; i < len(in.trail); i++ {
		in.overlaid[in.trail[i].variable] = false
	}
	in.undoTo(mark)
}

// passStep takes every label over the step at the cursor.
func (in *inserter) passStep() {
	passed := in.steps[in.cursor].signature
	isPlaceholder := in.steps[in.cursor].operator.isPlaceholder()
	anyMoved := false
	for i := range in.labels {
		l := &in.labels[i]
		l.moved = isPlaceholder || l.signature&passed != 0 && in.bearsOn(l)
		if l.moved {
			l.dead = !in.retake(l)
		}
		l.moved = l.moved || in.flawSignature&passed != 0
		anyMoved = anyMoved || l.moved
	}
	in.work += work.RepairPass / 2 * search.Work(len(in.labels))
	if in.cursor == in.lastPlaceholder { // from here on, whatever is amiss shows in a label's changes
		in.flaws, in.flawSignature = in.flaws[:0], 0
	}
	in.advance()
	if !anyMoved {
		return
	}
	old := in.labels
	in.labels = in.labels[:0]
	for i := range old {
		l := old[i]
		if !l.dead && !l.moved {
			in.labels = append(in.labels, l)
		} else if !l.dead {
			in.admit(&l)
		}
	}
}

// bearsOn reports whether the step at the cursor uses a variable that a label has changed.
func (in *inserter) bearsOn(l *label) bool {
	changes := in.changesOf(l)
	for i := range changes {
		if in.uses(in.cursor, changes[i].variable) {
			return true
		}
	}
	return false
}

// retake takes the step at the cursor in a label's state, and reports whether that can be done.
func (in *inserter) retake(l *label) bool {
	overlay := in.overlay(l)
	mark := in.beginStep()
	in.pieces = in.pieces[:0]
	s := &in.steps[in.cursor]
	if !s.operator.isPlaceholder() && !in.take(&in.operators[s.operator]) {
		in.removeOverlay(overlay)
		return false
	}
	before := in.before(in.cursor).total
	l.price += in.price - (s.total.price - before.price)
	l.busy += in.busy - (s.total.busy - before.busy)
	l.first = int32(len(in.changes))
	records := in.recordsOf(in.cursor)
	for k := range records {
		// A delay spreads through the whole plan, and its tail accounts for it. It is followed only where the label may go on.
		v := records[k].variable
		in.noteChange(v, records[k].after, in.overlaid[v] && in.variables[v].hasConnectors())
	}
	for i := overlay; i < len(in.trail); i++ {
		a := &in.trail[i]
		if !in.uses(in.cursor, a.variable) && (i < mark || !in.overlaid[a.variable]) {
			in.noteChange(a.variable, a.before, true)
		}
	}
	l.count = int32(len(in.changes)) - l.first
	in.removeOverlay(overlay)
	return true
}
