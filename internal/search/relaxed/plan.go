package relaxed

import (
	"regpocl/internal/ground"
	"regpocl/internal/search"
)

// Planner draws relaxed plans for a task's goal, as Hoffmann and Nebel's FF does.
type Planner struct {
	*Explorer
	goals ground.FactSet

	// Operators is the latest plan.
	Operators []ground.OperatorID
	// The latest plan's number marks what is in it.
	round   int
	facts   []int
	actions []int

	Work search.Work
}

// NewPlanner returns a planner for one goroutine.
func NewPlanner(g *Graph, measure Measure) *Planner {
	p := &Planner{
		Explorer: NewExplorer(g, measure), goals: g.Task.NewFactSet(),
		facts: make([]int, len(g.Task.Facts)), actions: make([]int, len(g.Task.Actions)),
	}
	p.goals.AddAll(g.Task.Goal)
	return p
}

// Plan returns the size of a relaxed plan from state, or Unreachable.
func (p *Planner) Plan(state ground.FactSet) int32 {
	p.Work += p.Explore(state, p.goals)
	p.round++
	p.Operators = p.Operators[:0]
	for _, f := range p.Task.Goal {
		if p.Cost[f] == Unreachable {
			return Unreachable
		}
	}
	size := p.support(p.Task.Goal)
	for i := 0; i < len(p.Operators); i++ {
		o := p.Operators[i]
		op := &p.Task.Operators[o]
		if op.Action != ground.NoAction && p.actions[op.Action] != p.round {
			p.actions[op.Action] = p.round
			size += p.fresh[o].cost
		}
		size += p.support(op.Needs)
	}
	p.Work += search.Work(30 * len(p.Operators))
	return size
}

// support puts the facts' supporters in the plan, and returns the cost of those that have none.
func (p *Planner) support(facts []ground.Fact) (guessed int32) {
	for _, f := range facts {
		if p.facts[f] == p.round {
			continue
		}
		p.facts[f] = p.round
		if o := p.Supporter[f]; o != ground.NoOperator {
			p.Operators = append(p.Operators, o)
		} else {
			guessed += p.Cost[f]
		}
	}
	return guessed
}

// Uses reports whether an action is in the latest plan.
func (p *Planner) Uses(a ground.ActionID) bool { return p.actions[a] == p.round }
