// This file answers, for the search and its heuristics, which steps could support a condition.

package pocl

import (
	"regpocl/internal/base/bitset"
	"regpocl/internal/base/work"
	"regpocl/internal/ground"
)

// Adds reports whether a step of the present stage adds f.
func (p *Plan) Adds(f ground.Fact) bool {
	steps := p.index.facts[f]
	if steps == nil {
		return false
	}
	earlier := uint64(1)<<(p.stage.firstStep&63) - 1
	for w := int(p.stage.firstStep >> 6); w < len(steps.producers); w++ {
		if steps.producers[w]&^earlier != 0 {
			return true
		}
		earlier = 0
	}
	return false
}

// Reusable reports whether a step, other than the start, adds c's fact and may precede c's step.
func (p *Plan) Reusable(c OpenCondition) bool {
	if p.index.facts[c.Fact] == nil {
		return false
	}
	producers, start := p.index.about(c.Fact).producers, uint64(1)<<Start
	for w, later := range p.order.from(c.Step) {
		if producers[w]&^(later|start) != 0 {
			return true
		}
		start = 0
	}
	return false
}

// Usable reports whether some step, or the start, could support c with a link
// that is not already doomed. For a disjunction, all of some disjunct must be usable.
func (p *Plan) Usable(c OpenCondition) bool {
	if !p.task.IsBasic(c.Fact) {
		// What numbers lack is counted apart, and to follow recursive rules would take too long.
		kind := p.task.Facts[c.Fact].Kind
		return kind == ground.NumericCondition || kind == ground.Disjunction && p.hasUsableDisjunct(c)
	}
	if p.index.facts[c.Fact] == nil && !p.index.init.Has(c.Fact) {
		return false
	}
	return p.findUsable(c, nil)
}

func (p *Plan) hasUsableDisjunct(c OpenCondition) bool {
next:
	for _, o := range p.task.Achievers[c.Fact] {
		for _, f := range p.task.Operators[o].Pre {
			p.work += work.PlanDisjunct
			if !p.Usable(OpenCondition{f, c.Step}) {
				continue next
			}
		}
		return true
	}
	return false
}

// findUsable visits the producers that may precede c's step, have no clobberer between them and it, and are
// not consumed if that step would consume them too. If visit is nil, it just reports whether there is one.
func (p *Plan) findUsable(c OpenCondition, visit func(stepEffect)) bool {
	steps := p.index.about(c.Fact)
	destroys := p.index.clobbers(c.Step, c.Fact)
	for w, later := range p.order.from(c.Step) {
		candidates := steps.producers[w] &^ later
		if destroys {
			candidates &^= steps.consumed[w]
		}
		for ; candidates != 0; candidates &= candidates - 1 {
			producer := bitset.Lowest[StepID](w, candidates)
			if p.clobberedBetween(producer, c, steps) {
				continue
			}
			if visit == nil {
				return true
			}
			visit(stepEffect{producer, unconditional})
		}
	}
	return false
}

func (p *Plan) clobberedBetween(producer StepID, c OpenCondition, steps *factSteps) bool {
	p.work += work.PlanProducer
	clobberers, upTo := p.index.clobberers(c.Fact, steps), p.order.upTo(c.Step)
	for w, later := range p.order.from(producer) {
		for between := later & upTo[w] & clobberers[w]; between != 0; between &= between - 1 {
			if s := bitset.Lowest[StepID](w, between); s != producer && s != c.Step {
				return true
			}
		}
	}
	return false
}

// eachReuse visits the effects of the plan's steps that could support c.
func (p *Plan) eachReuse(c OpenCondition, visit func(stepEffect)) {
	steps := p.index.about(c.Fact)
	if p.plain {
		for s := range steps.producers.All() {
			if p.order.mayPrecede(s, c.Step) {
				visit(stepEffect{s, unconditional})
			}
		}
	} else {
		p.findUsable(c, visit)
	}
	for _, e := range steps.mayAdd {
		if p.order.mayPrecede(e.Step, c.Step) && (p.plain || !p.clobberedBetween(e.Step, c, steps)) {
			visit(e)
		}
	}
}

// available reports whether f has a producer that a new step before consumer
// could draw on, if it only reads f and if it destroys it. It errs towards yes.
func (x *index) available(f ground.Fact, consumer StepID) (toRead, toDestroy bool) {
	if x.facts[f] == nil {
		return x.init.Has(f), x.init.Has(f)
	}
	steps := x.about(f)
	for w, later := range x.order.from(consumer) {
		candidates := steps.producers[w] &^ later
		toRead = toRead || candidates != 0
		toDestroy = toDestroy || candidates&^steps.consumed[w] != 0
	}
	return toRead, toDestroy
}

// isUnsafe reports whether a step that clobbers c's fact may precede c's step.
func (x *index) isUnsafe(c OpenCondition) bool {
	clobberers, present := x.clobberers(c.Fact, x.about(c.Fact)), x.order.from(Start)
	for w, later := range x.order.from(c.Step) {
		if clobberers[w]&present[w]&^later != 0 {
			return true
		}
	}
	return false
}

// Resupply tells set how the plan's supply has changed since the last call, or at first from nothing.
// The supply is the facts that the start or a step gives, and that no consumer uses up.
// It is to a partial plan what the state is to a sequence of steps.
func (p *Plan) Resupply(set func(f ground.Fact, supplied bool)) {
	x := &p.index
	if x.changed == nil {
		x.changed = p.task.NewFactSet()
		for f := range ground.Fact(len(x.facts)) {
			if x.facts[f] != nil || x.init.Has(f) {
				x.noteChange(f)
			}
		}
	}
	for _, f := range x.changes {
		x.changed.Remove(f)
		_, supplied := x.available(f, Goal)
		set(f, supplied)
	}
	p.Charge(work.PlanSupplyChange * len(x.changes))
	x.changes = x.changes[:0]
}
