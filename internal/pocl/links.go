// This file keeps the causal links, and finds and resolves the threats to them.

package pocl

import (
	"math/bits"
	"slices"

	"regpocl/internal/base/bitset"
	"regpocl/internal/base/work"
	"regpocl/internal/ground"
)

// Link is a causal link: From gives Fact, and nothing may undo it until To.
type Link struct {
	Fact     ground.Fact
	From, To StepID
	consumes bool // To destroys the fact, and is the first consumer of From's to do so
}

// LinkID numbers the links of a plan in the order that they were added.
type LinkID int32

// Threat is a step, or one of its conditional effects, that could fall within a link and undo it.
type Threat struct {
	Link LinkID
	stepEffect
	age int32 // its place in the trail, for LIFO and FIFO
}

// IsConditional reports whether the threat comes from a conditional effect.
func (t Threat) IsConditional() bool { return t.effect != unconditional }

// links lists, after each refinement, exactly the threats that are not resolved. They are resolved by
// demotion, promotion or confrontation, as in UCPOP (Penberthy and Weld, 1992). Unless the plan is plain,
// a threat with one resolver is resolved at once, and a threat with none makes the plan inconsistent.
type links struct {
	plan    *Plan
	all     []Link
	threats []Threat // undo restores their order exactly, since refinements name places in it
	trail   []threatChange
}

type threatChange struct {
	removedAt int32 // -1 for an addition
	Threat
}

// add supports c by a link from a step that may precede it.
func (ls *links) add(producer StepID, c OpenCondition) bool {
	p := ls.plan
	steps := p.index.about(c.Fact)
	consumes := p.index.clobbers(c.Step, c.Fact) && !steps.consumed.Has(producer)
	if consumes {
		steps.consumed.Add(producer)
		p.index.noteChange(c.Fact)
	}
	ls.all = append(ls.all, Link{c.Fact, producer, c.Step, consumes})
	return p.precede(producer, c.Step, p.steps[c.Step].hasInvariant(c.Fact)) && ls.findThreatsTo(LinkID(len(ls.all)-1), steps)
}

func (ls *links) removeThreat(i int) Threat {
	t, last := ls.threats[i], len(ls.threats)-1
	ls.threats[i] = ls.threats[last]
	ls.threats = ls.threats[:last]
	ls.trail = append(ls.trail, threatChange{int32(i), t})
	return t
}

func (ls *links) undo(mark *checkpoint) {
	for _, change := range slices.Backward(ls.trail[mark.threats:]) {
		n := len(ls.threats)
		if change.removedAt < 0 {
			ls.threats = ls.threats[:n-1]
		} else {
			ls.threats = append(ls.threats, change.Threat)
			ls.threats[change.removedAt], ls.threats[n] = ls.threats[n], ls.threats[change.removedAt]
		}
	}
	ls.trail = ls.trail[:mark.threats]
	for _, l := range ls.all[mark.links:] {
		if l.consumes {
			ls.plan.index.facts[l.Fact].consumed.Remove(l.From)
			ls.plan.index.noteChange(l.Fact)
		}
	}
	ls.all = ls.all[:mark.links]
}

// kinds is a set of the kinds of refinement.
type kinds uint16

func (ks kinds) len() int    { return bits.OnesCount16(uint16(ks)) }
func (ks kinds) first() kind { return kind(bits.TrailingZeros16(uint16(ks))) }

// resolvers returns the ways to resolve t, and whether it is a threat at all.
func (ls *links) resolvers(t Threat) (ways kinds, live bool) {
	p, l := ls.plan, &ls.all[t.Link]
	if !p.order.mayPrecede(l.From, t.Step) || !p.order.mayPrecede(t.Step, l.To) {
		return 0, false
	}
	if t.IsConditional() {
		if off := p.steps[t.Step].Effects[t.effect].Off; off != ground.NoFact {
			if p.conditions.needs(t.Step, off) {
				return 0, false
			}
			ways |= 1 << confront
		}
	}
	if p.mayPrecede(t.Step, l.From) {
		ways |= 1 << demote
	}
	if p.mayPrecede(l.To, t.Step) {
		ways |= 1 << promote
	}
	return ways, true
}

func (ls *links) resolve(t Threat, how kind) bool {
	p, l := ls.plan, ls.all[t.Link]
	switch how {
	case demote:
		return p.precede(t.Step, l.From, false)
	case promote:
		return p.precede(l.To, t.Step, p.steps[l.To].hasInvariant(l.Fact))
	default:
		return p.conditions.disable(t.Step, &p.steps[t.Step].Effects[t.effect])
	}
}

// consider takes in an effect that may be a new threat to a link.
func (ls *links) consider(id LinkID, by stepEffect) bool {
	ls.plan.work += work.PlanThreat
	t := Threat{id, by, int32(len(ls.trail))}
	switch ways, live := ls.resolvers(t); {
	case !live:
	case ls.plan.plain || ways.len() > 1:
		ls.threats = append(ls.threats, t)
		ls.trail = append(ls.trail, threatChange{removedAt: -1})
	default:
		return ways != 0 && ls.resolve(t, ways.first())
	}
	return true
}

// findThreatsTo looks for the steps that threaten a new link.
func (ls *links) findThreatsTo(id LinkID, steps *factSteps) bool {
	p, l := ls.plan, ls.all[id]
	clobberers := p.index.clobberers(l.Fact, steps)
	upTo, from := p.order.upTo(l.From), p.order.from(l.To)
	for w, present := range p.order.from(Start) {
		for within := clobberers[w] & present &^ (upTo[w] | from[w]); within != 0; within &= within - 1 {
			if !ls.consider(id, stepEffect{bitset.Lowest[StepID](w, within), unconditional}) {
				return false
			}
		}
	}
	for _, e := range steps.mayDelete {
		if !clobberers.Has(e.Step) && !ls.consider(id, e) {
			return false
		}
	}
	return true
}

// findThreatsBy looks for the links that a new step threatens.
func (ls *links) findThreatsBy(s StepID) bool {
	p := ls.plan
	clobbered, conditional := p.index.steps[s].clobbered, len(p.steps[s].Effects) > 0
	p.Charge(len(ls.all))
	for id, l := range ls.all {
		if clobbered.Has(l.Fact) {
			// Most links are over before the step, and this test saves them a call.
			if !p.order.mayPrecede(s, l.To) {
				p.work += work.PlanThreat
			} else if !ls.consider(LinkID(id), stepEffect{s, unconditional}) {
				return false
			}
		} else if conditional {
			deleters := p.index.facts[l.Fact].mayDelete
			for i := len(deleters) - 1; i >= 0 && deleters[i].Step >= s; i-- {
				if deleters[i].Step == s && !ls.consider(LinkID(id), deleters[i]) {
					return false
				}
			}
		}
	}
	return true
}

// propagate drops the threats that new orderings or conditions have ended, and
// resolves those that are left with one resolver, up to a fixpoint.
func (ls *links) propagate() bool {
	for again := true; again; {
		again = false
		ls.plan.Charge(work.PlanThreat * len(ls.threats))
		for i := len(ls.threats) - 1; i >= 0; i-- {
			switch ways, live := ls.resolvers(ls.threats[i]); {
			case !live:
				ls.removeThreat(i)
			case ls.plan.plain || ways.len() > 1:
			case ways == 0 || !ls.resolve(ls.removeThreat(i), ways.first()):
				return false
			default:
				again = true
			}
		}
	}
	return true
}
