package relaxed

// This file has the FF heuristic and its helpful actions.

import (
	"slices"

	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/search"
)

// Planner draws relaxed plans for a task's goal, as Hoffmann and Nebel's FF does.
type Planner struct {
	*Explorer
	goals ground.FactSet

	// The Explorer's graph may be a factored one, so these are for the real operators.
	weights []progress
	found   map[uint64]ground.OperatorID // the origins so far

	// Subgoals is the latest plan.
	Subgoals []Subgoal
	// The latest plan's number marks what is in it.
	round   int
	facts   []int
	actions []int
	used    []ground.ActionID
	balance resourceBalance

	slowdown float64 // of explorations, beyond the work that they count
	Work     search.Work
}

// Subgoal is a fact that a relaxed plan achieves. It is NoFact for an operator that refills a variable.
type Subgoal struct {
	Fact ground.Fact
	By   ground.OperatorID
}

// NewPlanner returns a planner for one goroutine.
func NewPlanner(g *Graph, measure Measure) *Planner {
	p := &Planner{
		Explorer: NewExplorer(g.factored(), measure), goals: g.Task.NewFactSet(), weights: g.weights(measure), found: map[uint64]ground.OperatorID{},
		facts: make([]int, len(g.Task.Facts)), actions: make([]int, len(g.Task.Actions)),
	}
	p.goals.AddAll(g.Task.Goal)
	p.slowdown = min(1+float64(p.size())/work.RelaxedCachedSize, work.RelaxedMostSlowdown)
	if p.origins != nil {
		p.slowdown *= work.RelaxedFactoredSlowdown
	}
	if n := g.Task.Numbers; n != nil {
		p.balance = resourceBalance{repeats: make([]float32, len(g.Task.Actions)), left: make([]float64, len(n.Variables))}
	}
	return p
}

// Plan returns the size of a relaxed plan from state, or Unreachable.
func (p *Planner) Plan(state ground.FactSet) int32 {
	goals := p.goals
	if p.numbers != nil {
		goals = nil // a way to refill may be further away than any goal
	}
	p.Work += search.Work(float64(p.Explore(state, goals)) * p.slowdown)
	p.round++
	p.Subgoals, p.used = p.Subgoals[:0], p.used[:0]
	for _, f := range p.Task.Goal {
		if p.Cost[f] == Unreachable {
			return Unreachable
		}
	}
	size := p.support(p.Task.Goal) + p.complete(0)
	if p.numbers != nil {
		planned := len(p.Subgoals)
		size = min(size+p.refill()+p.complete(planned), maxSize)
	}
	p.Work += search.Work(work.RelaxedSubgoal * len(p.Subgoals))
	return size
}

// maxSize keeps a sum of many repeats from overflowing.
const maxSize = 1 << 28

// complete supports the plan's operators from some place on, and returns the size of all that it adds.
func (p *Planner) complete(from int) (size int32) {
	for i := from; i < len(p.Subgoals); i++ {
		o := p.Subgoals[i].By
		op := &p.Task.Operators[o]
		if op.Action != ground.NoAction && p.actions[op.Action] != p.round {
			p.actions[op.Action] = p.round
			p.used = append(p.used, op.Action)
			size += p.weights[o].cost
		}
		size = min(size+p.support(op.Pre), maxSize)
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
		o := p.Supporter[f]
		if o == ground.NoOperator {
			guessed += p.Cost[f]
			continue
		}
		if p.origins != nil {
			o = p.origin(f)
		}
		p.Subgoals = append(p.Subgoals, Subgoal{f, o})
		if p.numbers != nil && p.Task.IsNumericCondition(f) {
			guessed = min(guessed+p.repeat(f, o), maxSize)
		}
	}
	return guessed
}

// Helpful appends, in order, the actions with which the latest plan can start in the state that
// it is from. One that is there for a conditional effect counts only if the effect would happen.
func (p *Planner) Helpful(actions []ground.ActionID, state ground.FactSet) []ground.ActionID {
	first := len(actions)
	for _, s := range p.Subgoals {
		if op := &p.Task.Operators[s.By]; op.Action != ground.NoAction && state.HasAll(op.Pre) {
			actions = append(actions, op.Action)
		}
	}
	p.Work += search.Work(work.RelaxedHelpfulTest*len(p.Subgoals) + work.RelaxedHelpful*(len(actions)-first))
	slices.Sort(actions[first:])
	return actions[:first+len(slices.Compact(actions[first:]))]
}
