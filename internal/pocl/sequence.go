// This file puts a plan's steps in one order, and simulates them in it.

package pocl

import (
	"slices"

	"regpocl/internal/base/work"
	"regpocl/internal/ground"
)

// sequence is the order in which a solution's steps are taken. The next call reuses the list.
func (p *Plan) sequence() []StepID {
	steps := p.linearise()
	if p.network == nil && (p.resources != nil || p.derivation != nil) {
		return steps // such a task needs a sequence for every plan, and this is quicker
	}
	// Each step comes as early as the order allows: by its depth in the order, or by its time.
	level := make([]int, len(p.steps))
	for _, s := range steps {
		deepest := 0
		for before := range p.order.upTo(s).All() {
			deepest = max(deepest, level[before])
		}
		level[s] = deepest + 1
		if p.network != nil {
			level[s] = max(deepest, int(p.network.earliest(s)))
		}
	}
	slices.SortStableFunc(steps, func(a, b StepID) int { return level[a] - level[b] })
	return steps
}

func (p *Plan) linearise() []StepID {
	p.Charge(p.Steps() * (work.PlanSortedStep + p.order.words))
	return p.order.linearise(StepID(len(p.steps)))
}

// Linearisation lists the steps' actions in some order that the orderings allow, without regard to time.
func (p *Plan) Linearisation() []ground.ActionID { return p.actions(p.linearise()) }

func (p *Plan) actions(steps []StepID) []ground.ActionID {
	actions := make([]ground.ActionID, len(steps))
	for i, s := range steps {
		actions[i] = p.steps[s].action
	}
	return actions
}

// Outcome returns the basic facts and the values after actions that are valid from the plan's start.
func (p *Plan) Outcome(actions []ground.ActionID) ground.FactSet {
	s := p.simulate()
	for _, id := range actions {
		s.take(id)
	}
	p.task.KeepBasic(s.state)
	return s.state
}

// simulation applies actions from the plan's start. It works out the defined facts only when they are read.
type simulation struct {
	plan        *Plan
	state, next ground.FactSet
	derived     bool
}

func (p *Plan) simulate() simulation {
	if d := p.derivation; d != nil && d.initial != nil {
		return simulation{plan: p, state: slices.Clone(d.initial), derived: true}
	}
	return simulation{plan: p, state: slices.Clone(p.index.init)}
}

func (s *simulation) take(id ground.ActionID) {
	a := &s.plan.task.Actions[id]
	s.plan.work += work.PlanSimulatedStep
	if len(a.Effects) == 0 && len(a.Updates()) == 0 {
		s.state.RemoveAll(a.Del)
		s.state.AddAll(a.Add)
		s.derived = false
		return
	}
	if s.next == nil {
		s.next = s.plan.task.NewFactSet()
	}
	s.plan.simulator().Apply(id, s.fullState(), s.next)
	s.state, s.next = s.next, s.state
	s.chargeRules()
}

// fullState is the state with its defined facts.
func (s *simulation) fullState() ground.FactSet {
	if !s.derived {
		s.plan.simulator().Derive(s.state)
		s.derived = true
		s.chargeRules()
	}
	return s.state
}

func (s *simulation) chargeRules() {
	s.plan.Charge(len(s.state) + work.StateRule*len(s.plan.task.Rules))
}
