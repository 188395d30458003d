package repair

import (
	"math"

	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/search"
)

// outlook is what the rest of a plan wants of one variable.
type outlook struct {
	// live says that the rest depends on the variable's value. Target is what it next needs that to be, if it is one thing.
	live   bool
	target targetID
	epoch  uint32
	// The tails are from when the variable gets its value, and from when its readers let go of it.
	written, released tail
}

// tail is the longest path from a moment through the rest of the plan: to its end, and beyond any deadline.
// So at time t, the plan ends no sooner than t + toEnd, and it is late if t + pastDeadline is positive.
type tail struct{ toEnd, pastDeadline float64 }

var (
	noTail = tail{math.Inf(-1), math.Inf(-1)}
	unused = outlook{target: noTarget, written: noTail, released: noTail}
)

func (t tail) plus(time float64) tail { return tail{t.toEnd + time, t.pastDeadline + time} }

func (t tail) or(other tail) tail {
	if other.toEnd > t.toEnd {
		t.toEnd = other.toEnd
	}
	if other.pastDeadline > t.pastDeadline {
		t.pastDeadline = other.pastDeadline
	}
	return t
}

// outlooks holds each variable's outlook from a plan's cursor. Those of earlier epochs are stale.
type outlooks struct {
	list  []outlook
	epoch uint32
}

// ahead returns what the steps from the cursor on want of a variable.
func (p *plan) ahead(v variable) *outlook {
	o := &p.outlooks.list[v]
	if o.epoch != p.outlooks.epoch {
		*o = p.window.beyond[v]
		o.epoch = p.outlooks.epoch
	}
	return o
}

// lookAhead goes back through the plan as far as a step, and leaves the cursor there. On the way it notes what comes
// after each access. The goals that are given count as if the plan had reached them.
func (p *plan) lookAhead(from int, goal *operator) {
	p.outlooks.epoch++
	if goal != nil {
		p.lookAheadTo(goal)
	}
	for i := len(p.steps) - 1; i >= from; i-- {
		records := p.recordsOf(i)
		for k := range records {
			r := &records[k]
			o := p.ahead(r.variable)
			r.next = *o
			switch {
			case p.steps[i].operator.isPlaceholder():
			case r.role&reads != 0:
				o.live, o.target = true, r.target
			case r.role&overwrites != 0:
				o.live, o.target = false, noTarget
			}
		}
		if p.timed {
			p.extendTails(i)
		}
	}
	p.work += work.RepairPass * search.Work(len(p.records)-int(p.before(from).accessesEnd))
	p.seek(from)
}

func (p *plan) lookAheadTo(goal *operator) {
	for _, need := range goal.needs {
		o := p.ahead(need.variable)
		o.live, o.target = true, p.targetOf(need)
	}
	for _, f := range goal.tests {
		p.eachVariableOf(f, func(v variable) { p.ahead(v).live = true })
	}
	if goal.bound != nil {
		p.ahead(goal.bound.variable).live = true
	}
}

// extendTails takes the tails back over one step.
func (p *plan) extendTails(i int) {
	pieces := p.piecesOf(i)
	p.steps[i].tail = 0
	for k := len(pieces) - 1; k >= 0; k-- {
		piece := pieces[k]
		if piece.action != ground.NoAction {
			own := p.extendOver(p.actions[piece.action].timing)
			if k == len(pieces)-1 {
				p.steps[i].tail = own.toEnd
			}
			continue
		}
		t := p.targets[piece.target]
		_, time := p.withoutVariant(p.route(t, piece.from))
		o := p.ahead(t.variable)
		o.written = o.written.or(tail{0, math.Inf(-1)}).plus(time)
		o.released = o.written
	}
}

// extendOver takes the tails back over one action, and returns that of its start.
func (p *plan) extendOver(t *timing) tail {
	own := tail{t.duration, -t.latest}
	for _, u := range t.uses {
		if u.writes {
			own = own.or(p.ahead(u.variable).written.plus(u.until))
		} else {
			own = own.or(p.ahead(u.variable).released.plus(u.until))
		}
	}
	if t.isLiteral {
		own = tail{math.Inf(-1), -t.latest} // what comes before it cannot delay it
	}
	for _, u := range t.uses {
		o := p.ahead(u.variable)
		if u.writes {
			o.written = own.plus(-u.from)
			o.released = o.written
		} else {
			o.written = o.written.or(own.plus(-u.from))
		}
	}
	p.work += 2 * work.RepairPass * search.Work(len(t.uses))
	return own
}

// advance moves the cursor over one step, and the outlooks with it.
func (p *plan) advance() {
	records := p.recordsOf(p.cursor)
	for k := range records {
		r := &records[k]
		p.setCell(r.variable, r.after)
		p.outlooks.list[r.variable] = r.next
	}
	p.work += work.RepairPass * search.Work(1+len(records))
	p.cursor++
}
