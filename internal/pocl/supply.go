package pocl

import (
	"regpocl/internal/base/bitset"
	"regpocl/internal/ground"
	"regpocl/internal/search"
)

// A plan's supply is the facts that the start or a step gives, and that no consumer
// uses up. It is to a partial plan what the state is to a sequence of steps.

// supply notes the facts that may have entered or left it, once someone has asked.
type supply struct {
	noted   ground.FactSet
	changed []ground.Fact
}

func (s *supply) note(f ground.Fact) {
	if s.noted != nil && !s.noted.Has(f) {
		s.noted.Add(f)
		s.changed = append(s.changed, f)
	}
}

// Resupply tells set how the supply has changed since the last call, or at first from nothing.
func (p *Plan) Resupply(set func(f ground.Fact, supplied bool)) {
	s := &p.supply
	if s.noted == nil {
		s.noted = p.task.NewFactSet()
		for f := range ground.Fact(len(p.facts)) {
			if p.facts[f] != nil || p.init.Has(f) {
				s.note(f)
			}
		}
	}
	for _, f := range s.changed {
		s.noted.Remove(f)
		set(f, p.supplies(f))
	}
	p.work += search.Work(10 * len(s.changed))
	s.changed = s.changed[:0]
}

func (p *Plan) supplies(f ground.Fact) bool {
	fs := p.facts[f]
	if fs == nil {
		return p.init.Has(f)
	}
	for w, producers := range fs.producers {
		if producers&^fs.spent[w] != 0 {
			return true
		}
	}
	return false
}

// restart empties the plan, and makes its start give state. It reports whether the kept goals are consistent.
func (p *Plan) restart(state ground.FactSet) bool {
	p.undoTo(0)
	for w, word := range p.task.FactsOf(state) {
		for changed := word ^ p.init[w]; changed != 0; changed &= changed - 1 {
			f := bitset.Lowest[ground.Fact](w, changed)
			p.supply.note(f)
			if fs := p.facts[f]; fs != nil && state.Has(f) {
				fs.producers.Add(Start)
			} else if fs != nil {
				fs.producers.Remove(Start)
			}
		}
	}
	if p.init = state; p.derivation != nil {
		p.derivation.start = nil
	}
	return p.openKept()
}
