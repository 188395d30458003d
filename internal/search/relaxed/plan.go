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
	used    []ground.ActionID
	account account

	Work search.Work
}

// NewPlanner returns a planner for one goroutine.
func NewPlanner(g *Graph, measure Measure) *Planner {
	p := &Planner{
		Explorer: NewExplorer(g, measure), goals: g.Task.NewFactSet(),
		facts: make([]int, len(g.Task.Facts)), actions: make([]int, len(g.Task.Actions)),
	}
	p.goals.AddAll(g.Task.Goal)
	if n := g.Task.Numbers; n != nil {
		p.account = account{repeats: make([]float32, len(g.Task.Actions)), balance: make([]float64, len(n.Variables))}
	}
	return p
}

// Plan returns the size of a relaxed plan from state, or Unreachable.
func (p *Planner) Plan(state ground.FactSet) int32 {
	goals := p.goals
	if p.numbers != nil {
		goals = nil // a way to refill may be further away than any goal
	}
	p.Work += p.Explore(state, goals)
	p.round++
	p.Operators, p.used = p.Operators[:0], p.used[:0]
	for _, f := range p.Task.Goal {
		if p.Cost[f] == Unreachable {
			return Unreachable
		}
	}
	size := p.support(p.Task.Goal) + p.complete(0)
	if p.numbers != nil {
		planned := len(p.Operators)
		size = min(size+p.refill()+p.complete(planned), mostSize)
	}
	p.Work += search.Work(30 * len(p.Operators))
	return size
}

// mostSize keeps a sum of many repeats from overflowing.
const mostSize = 1 << 28

// complete supports the plan's operators from some place on, and returns the size of all that it adds.
func (p *Planner) complete(from int) (size int32) {
	for i := from; i < len(p.Operators); i++ {
		o := p.Operators[i]
		op := &p.Task.Operators[o]
		if op.Action != ground.NoAction && p.actions[op.Action] != p.round {
			p.actions[op.Action], p.used = p.round, append(p.used, op.Action)
			size += p.fresh[o].cost
		}
		size = min(size+p.support(op.Needs), mostSize)
	}
	return size
}

// support puts the facts' supporters in the plan, and returns the cost of their repeats and of the facts that have none.
func (p *Planner) support(facts []ground.Fact) (guessed int32) {
	for _, f := range facts {
		if p.facts[f] == p.round {
			continue
		}
		p.facts[f] = p.round
		if o := p.Supporter[f]; o != ground.NoOperator {
			if p.Operators = append(p.Operators, o); p.numbers != nil && p.Task.IsCompared(f) {
				guessed = min(guessed+p.repeat(f, o), mostSize)
			}
		} else {
			guessed += p.Cost[f]
		}
	}
	return guessed
}

// Uses reports whether an action is in the latest plan.
func (p *Planner) Uses(a ground.ActionID) bool { return p.actions[a] == p.round }
