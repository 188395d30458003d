package pocl

import (
	"math/bits"
	"slices"

	"regpocl/internal/base/bitset"
	"regpocl/internal/ground"
	"regpocl/internal/search"
)

// threat is a step, or one of its conditional effects, that could fall within a link and undo it.
type threat struct {
	link linkID
	stepEffect
	age int32 // its place in the trail, for LIFO and FIFO
}

// threats is a list whose changes can be undone exactly, since refinements name places in it.
type threats struct {
	list  []threat
	trail []threatChange
}

type threatChange struct {
	removedAt int32 // -1 for an addition
	threat
}

func (ts *threats) add(t threat) {
	t.age = int32(len(ts.trail))
	ts.list = append(ts.list, t)
	ts.trail = append(ts.trail, threatChange{removedAt: -1})
}

func (ts *threats) remove(i int) threat {
	t, last := ts.list[i], len(ts.list)-1
	ts.list[i] = ts.list[last]
	ts.list = ts.list[:last]
	ts.trail = append(ts.trail, threatChange{int32(i), t})
	return t
}

func (ts *threats) undo(mark int) {
	for _, change := range slices.Backward(ts.trail[mark:]) {
		n := len(ts.list)
		if change.removedAt < 0 {
			ts.list = ts.list[:n-1]
		} else {
			ts.list = append(ts.list, change.threat)
			ts.list[change.removedAt], ts.list[n] = ts.list[n], ts.list[change.removedAt]
		}
	}
	ts.trail = ts.trail[:mark]
}

// kinds is a set of the kinds of refinement.
type kinds uint16

func (ks kinds) len() int    { return bits.OnesCount16(uint16(ks)) }
func (ks kinds) first() kind { return kind(bits.TrailingZeros16(uint16(ks))) }

// resolvers returns the ways to resolve t, and whether it is a threat at all.
func (p *Plan) resolvers(t threat) (ways kinds, live bool) {
	l := &p.links[t.link]
	if !p.order.mayPrecede(l.from, t.step) || !p.order.mayPrecede(t.step, l.to) {
		return 0, false
	}
	if t.effect != unconditional {
		if off := p.steps[t.step].Effects[t.effect].Off; off != ground.NoFact {
			if p.needs(t.step, off) {
				return 0, false
			}
			ways |= 1 << confront
		}
	}
	if p.mayPrecede(t.step, l.from) {
		ways |= 1 << demote
	}
	if p.mayPrecede(l.to, t.step) {
		ways |= 1 << promote
	}
	return ways, true
}

func (p *Plan) resolve(t threat, how kind) bool {
	switch l := p.links[t.link]; how {
	case demote:
		return p.precede(t.step, l.from, false)
	case promote:
		return p.precede(l.to, t.step, p.isOverAll(l.to, l.fact))
	default:
		return p.require(t.step, p.steps[t.step].Effects[t.effect].Off)
	}
}

const noteWork = 8

// note takes in what may be a new threat. Unless the refiner is plain, one with
// a single resolver is resolved at once, and one with none fails the plan.
func (p *Plan) note(t threat) bool {
	p.work += noteWork
	switch ways, live := p.resolvers(t); {
	case !live:
	case p.plain || ways.len() > 1:
		p.threats.add(t)
	default:
		return ways != 0 && p.resolve(t, ways.first())
	}
	return true
}

func (p *Plan) findThreatsTo(id linkID, fs *factSteps) bool {
	l := p.links[id]
	clobberers := p.clobberers(l.fact, fs)
	upTo, from := p.order.upTo(l.from), p.order.from(l.to)
	for w, present := range p.order.from(Start) {
		for within := clobberers[w] & present &^ (upTo[w] | from[w]); within != 0; within &= within - 1 {
			if !p.note(threat{link: id, stepEffect: stepEffect{bitset.Lowest[StepID](w, within), unconditional}}) {
				return false
			}
		}
	}
	for _, e := range fs.mayDelete {
		if !clobberers.Has(e.step) && !p.note(threat{link: id, stepEffect: e}) {
			return false
		}
	}
	return true
}

// findThreatsBy looks for the links that a new step threatens.
func (p *Plan) findThreatsBy(s StepID) bool {
	clobbers, conditional := p.steps[s].clobbers, len(p.steps[s].Effects) > 0
	p.work += search.Work(len(p.links))
	for id, l := range p.links {
		if clobbers.Has(l.fact) {
			// Most links are over before the step, and this spares them a call.
			if !p.order.mayPrecede(s, l.to) {
				p.work += noteWork
			} else if !p.note(threat{link: linkID(id), stepEffect: stepEffect{s, unconditional}}) {
				return false
			}
		} else if conditional {
			deleters := p.facts[l.fact].mayDelete
			for i := len(deleters) - 1; i >= 0 && deleters[i].step >= s; i-- {
				if deleters[i].step == s && !p.note(threat{link: linkID(id), stepEffect: deleters[i]}) {
					return false
				}
			}
		}
	}
	return true
}

// reviewThreats drops the threats that new orderings have ended and, unless the
// refiner is plain, propagates those left with one resolver, to a fixpoint.
func (p *Plan) reviewThreats() bool {
	for again := true; again; {
		again = false
		p.work += search.Work(8 * len(p.threats.list))
		for i := len(p.threats.list) - 1; i >= 0; i-- {
			switch ways, live := p.resolvers(p.threats.list[i]); {
			case !live:
				p.threats.remove(i)
			case p.plain || ways.len() > 1:
			case ways == 0 || !p.resolve(p.threats.remove(i), ways.first()):
				return false
			default:
				again = true
			}
		}
	}
	return true
}
