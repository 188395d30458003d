package pocl

import (
	"slices"

	"regpocl/internal/ground"
	"regpocl/internal/search"
)

// simulation takes a plan's steps in turn. It works out the defined facts only when they are read.
type simulation struct {
	*Plan
	state, next ground.FactSet
	derived     bool
}

func (p *Plan) simulate() simulation {
	if d := p.derivation; d != nil && d.start != nil {
		return simulation{Plan: p, state: slices.Clone(d.start), derived: true}
	}
	return simulation{Plan: p, state: slices.Clone(p.init)}
}

func (s *simulation) take(id ground.ActionID) {
	a := &s.task.Actions[id]
	if s.work += 30; len(a.Effects) == 0 && len(a.Updates()) == 0 {
		s.state.RemoveAll(a.Del)
		s.state.AddAll(a.Add)
		s.derived = false
		return
	}
	if s.derive(); s.next == nil {
		s.next = s.task.NewFactSet()
	}
	s.simulator().Apply(id, s.state, s.next)
	s.state, s.next = s.next, s.state
	s.chargeRules()
}

func (s *simulation) derive() {
	if !s.derived {
		s.simulator().Derive(s.state)
		s.derived = true
		s.chargeRules()
	}
}

func (s *simulation) chargeRules() { s.work += search.Work(len(s.state) + 8*len(s.task.Rules)) }

// outcome returns the basic facts and the values after actions that are valid from the plan's start.
func (p *Plan) outcome(actions []ground.ActionID) ground.FactSet {
	s := p.simulate()
	for _, id := range actions {
		s.take(id)
	}
	p.task.KeepBasic(s.state)
	return s.state
}
