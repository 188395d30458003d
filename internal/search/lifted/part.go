package lifted

import (
	"context"
	"slices"

	"regpocl/internal/base/hashed"
	"regpocl/internal/ground"
	"regpocl/internal/pddl"
	"regpocl/internal/search"
)

// Part is some of a task's ground actions: those found by opening the goals, and then the needs of
// their achievers. A plan that uses only them is a plan for the task. That they have none proves nothing.
type Part struct {
	chainer *chainer // its world has all that the calls add, and has lost nothing
	Calls   []pddl.Call
	index   hashed.Index[ground.ActionID]

	opened []literal
	isOpen map[literal]bool
	// Each round gives every literal that was open at its start up to so many achievers.
	most, next, end int
	idle            int // rounds begun since an action was added
	goals           int // opened
	due             int // the size at which to search next
}

// NewPart returns the part that has no actions. When ctx ends, it stops growing.
func NewPart(ctx context.Context, source *pddl.Task, seed uint64) *Part {
	p := &Part{chainer: newChainer(newFinder(newSpace(ctx, source), false, seed)), isOpen: map[literal]bool{}, Calls: []pddl.Call{}, most: 1, due: firstSize}
	p.chainer.draw()
	return p
}

// Work is what growing has taken so far.
func (p *Part) Work() search.Work { return p.chainer.work }

// firstSize is the number of actions at which a part is first worth a search.
const firstSize = 250

// Grow does about a millisecond's work. It reports whether the part is due for a search:
// it has relaxed plans for the goals, and has doubled since it was last due or can grow no more.
func (p *Part) Grow() (isDue bool) {
	c := p.chainer
	for until := c.work + 1_000_000; c.work < until && !p.IsFull(); {
		switch {
		case p.goals < len(c.goals):
			p.open(c.goals[p.goals])
			p.goals++
		case len(p.Calls) >= p.due:
			p.due = 2 * len(p.Calls)
			return true
		case p.next < p.end:
			for _, a := range slices.Clone(c.achievers(p.opened[p.next], p.most, false)) {
				p.add(a)
			}
			p.next++
		default:
			p.most, p.next, p.end = 2*p.most, 0, len(p.opened)
			p.idle++
		}
	}
	return p.IsFull()
}

// IsFull reports whether the part has stopped growing. A round's joins take samples, so one that adds nothing does not show that.
func (p *Part) IsFull() bool { return p.idle > 3 || !p.chainer.tick() }

// open sees to it that a literal can be reached, if a relaxed plan is to be had.
func (p *Part) open(l literal) {
	if p.isOpen[l] {
		return
	}
	p.isOpen[l], p.opened = true, append(p.opened, l)
	if c := p.chainer; !c.meets(l) {
		for _, a := range c.plan(l, firstAllowance) {
			p.add(a)
		}
	}
}

func (p *Part) add(a achiever) {
	c := p.chainer
	hash := hashed.Mix(0, uint64(a.Action))
	for _, o := range a.Args {
		hash = hashed.Mix(hash, uint64(o))
	}
	if p.index.Find(hash, func(id ground.ActionID) bool {
		return p.Calls[id].Action == a.Action && slices.Equal(p.Calls[id].Args, a.Args)
	}) < 0 {
		p.index.Add(hash)
		p.Calls, p.idle = append(p.Calls, a.Call), 0
	}
	for _, need := range a.needs {
		p.open(need)
	}
	for _, f := range c.changes(nil, a.Call) {
		c.add(f)
	}
}
