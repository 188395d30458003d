package relaxed

// This file makes a relaxed plan see that a resource such as fuel runs out, which no single condition shows.

import (
	"slices"

	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/search"
)

// resourceBalance is a relaxed plan's use of the variables.
type resourceBalance struct {
	repeats []float32           // by action, for those in the plan
	left    []float64           // by variable: what is left above its floor; NaN if it has none
	way     []ground.OperatorID // scratch
}

// repeat counts the repeats of a numeric condition's supporter, and returns their cost beyond the first.
func (p *Planner) repeat(f ground.Fact, o ground.OperatorID) int32 {
	a, repeats := p.Task.Operators[o].Action, p.numeric.repeats[f]
	p.balance.repeats[a] = max(p.balance.repeats[a], repeats)
	return int32((repeats - 1) * float32(p.fresh[o].cost))
}

// refill adds up what the relaxed plan does to each variable. Where it uses more than there is, the
// cheapest way to get more joins the plan. It returns what that costs beyond the new subgoals' own steps.
func (p *Planner) refill() (size int32) {
	n, left := p.numeric, p.balance.left
	for v := range left {
		left[v] = n.values.Of(ground.Variable(v)) - p.numbers.floors[v]
	}
	for _, a := range p.used {
		updates := p.Task.Actions[a].Updates()
		n.apply(updates)
		for _, u := range updates {
			left[u.Variable] += float64(max(p.balance.repeats[a], 1)) * (n.after.Of(u.Variable) - n.values.Of(u.Variable))
			n.after[u.Variable] = n.values[u.Variable]
		}
		p.balance.repeats[a] = 0
	}
	for v := range left {
		if left[v] < 0 {
			size += p.makeUp(ground.Variable(v), -left[v])
		}
	}
	return size
}

// strandedSteps is the penalty for running out on the way to a refill. That is most likely a dead end, but no proof of one.
const strandedSteps = 100

// makeUp puts in the plan the cheapest operator that makes up a shortfall, and returns the cost of its repeats.
func (p *Planner) makeUp(v ground.Variable, shortfall float64) (size int32) {
	n := p.numeric
	best, bestCost := ground.NoOperator, int32(Unreachable)
	for _, o := range p.numbers.refills[v] {
		if p.operators[o].missing > 0 {
			continue
		}
		n.apply(p.updatesOf(o))
		gain := n.after.Of(v) - n.values.Of(v)
		n.revert(p.updatesOf(o))
		if !(gain > 0) {
			gain = shortfall // a full tank is filled once it has emptied
		}
		repeats := int32(min(shortfall/gain, maxRepeats) * float64(p.fresh[o].cost))
		if cost := p.operators[o].cost + repeats; cost < bestCost {
			best, bestCost = o, cost
			size = max(repeats-p.fresh[o].cost, 0)
		}
	}
	if best == ground.NoOperator { // the plan has to be thriftier, which counts as a few steps
		return unknownRepeats * p.Task.Unit
	}
	p.Subgoals = append(p.Subgoals, Subgoal{ground.NoFact, best})
	if !p.lastsUntil(best, v) {
		size += strandedSteps * p.Task.Unit
	}
	return size
}

// lastsUntil reports whether there is enough of a variable for the supporters that lead to an operator.
func (p *Planner) lastsUntil(o ground.OperatorID, v ground.Variable) bool {
	left := p.numeric.values.Of(v) - p.numbers.floors[v]
	way := append(p.balance.way[:0], o)
	for i := 0; i < len(way); i++ {
		p.Task.Source.Poll()
		for _, f := range p.Task.Operators[way[i]].Pre {
			by := p.Supporter[f]
			if by == ground.NoOperator || slices.Contains(way, by) {
				continue
			}
			way = append(way, by)
			if p.Task.Operators[by].Action == ground.NoAction || p.Task.IsNumericCondition(f) {
				continue
			}
			for _, u := range p.updatesOf(by) {
				if u.Variable == v && !u.Assigns {
					left += u.Value.In(p.numeric.values)
				}
			}
		}
	}
	p.balance.way = way
	p.Work += search.Work(len(way) * (work.RelaxedEvaluate + len(way)))
	return !(left < 0)
}
