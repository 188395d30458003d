package relaxed

// This file computes the additive cost and the best supporter of each fact.

import (
	"math"

	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/search"
)

// Unreachable is the cost of a fact that cannot be had.
const Unreachable = math.MaxInt32

// maxCost is where sums stop growing: additive costs can double at each step.
const maxCost = 1 << 18

// Explorer finds the additive costs from a state, by Dijkstra's algorithm on a bucket queue.
type Explorer struct {
	*Graph
	Cost      []int32             // by fact
	Supporter []ground.OperatorID // by fact; NoOperator for those of the state

	// Barred lists operators that explorations must not use.
	Barred []ground.OperatorID

	fresh, operators []progress // before an exploration, and during it
	buckets          []int32    // by cost: the newest entry, or 0
	entries          []entry
	numeric          *numericState // nil without numeric fluents
}

// entry is a link in the list of a bucket.
type entry struct {
	fact ground.Fact
	next int32
}

// NewExplorer returns an explorer for one goroutine.
func NewExplorer(g *Graph, measure Measure) *Explorer {
	facts := len(g.users)
	e := &Explorer{Graph: g, Cost: make([]int32, facts), Supporter: make([]ground.OperatorID, facts), fresh: g.weights(measure)}
	e.operators = make([]progress, len(e.fresh))
	return e
}

// Explore sets Cost and Supporter. Given goals, it stops once their costs are final.
func (e *Explorer) Explore(state, goals ground.FactSet) search.Work {
	e.Task.Source.Poll()
	e.start(state)
	left := -1
	if goals != nil {
		left = goals.Len()
	}
	visits := 0
	for cost := int32(0); int(cost) < len(e.buckets) && left != 0; cost++ {
		for e.buckets[cost] != 0 && left != 0 {
			next := e.entries[e.buckets[cost]]
			e.buckets[cost] = next.next
			if e.Cost[next.fact] < cost {
				continue
			}
			if int(next.fact) < 64*len(goals) && goals.Has(next.fact) {
				left--
			}
			visits += len(e.users[next.fact])
			e.propagate(next.fact, cost)
		}
	}
	if e.numeric != nil {
		visits += e.numeric.work / work.RelaxedVisit
	}
	return search.Work(work.RelaxedVisit*visits + work.RelaxedEntry*len(e.entries) + len(e.buckets) +
		len(e.operators)/work.RelaxedOperatorsReset + len(e.Cost)/work.RelaxedFactsReset)
}

// propagate adds the final cost of f to the operators that need it. It is the hottest loop
// of the planner, and stands alone so that its few variables stay in registers.
func (e *Explorer) propagate(f ground.Fact, cost int32) {
	operators, costs, effects, effectsAt := e.operators, e.Cost, e.effects, e.effectsAt
	for _, o := range e.users[f] {
		op := &operators[o]
		total := min(op.cost+cost, maxCost)
		op.cost = total
		op.missing--
		if op.missing != 0 {
			continue
		}
		for _, added := range effects[effectsAt[o]:effectsAt[o+1]] {
			if total < costs[added] {
				e.offer(added, total, o)
			}
		}
		if e.numbers != nil {
			e.offerNumeric(o, total)
		}
	}
}

func (e *Explorer) start(state ground.FactSet) {
	copy(e.operators, e.fresh)
	for _, o := range e.Barred {
		e.operators[o].missing++
	}
	for f := range e.Cost {
		e.Cost[f] = Unreachable
	}
	e.buckets = e.buckets[:0]
	e.entries = append(e.entries[:0], entry{}) // entry 0 ends every list
	for f := range e.Task.FactsOf(state).All() {
		e.offer(f, 0, ground.NoOperator)
	}
	if e.numbers != nil {
		e.startNumbers(state)
	}
	// No operator adds a negated derived atom; guess that one step would.
	for _, f := range e.negated {
		if !state.Has(f) {
			e.offer(f, 1, ground.NoOperator)
		}
	}
	for _, o := range e.free {
		op := e.operators[o]
		if op.missing > 0 { // it is barred
			continue
		}
		for _, f := range e.effectsOf(o) {
			if op.cost < e.Cost[f] {
				e.offer(f, op.cost, o)
			}
		}
		if e.numbers != nil {
			e.offerNumeric(o, op.cost)
		}
	}
}

// offer gives a fact a lower cost, and queues it.
func (e *Explorer) offer(f ground.Fact, cost int32, by ground.OperatorID) {
	e.Cost[f], e.Supporter[f] = cost, by
	for int(cost) >= len(e.buckets) {
		e.buckets = append(e.buckets, 0)
	}
	e.entries = append(e.entries, entry{f, e.buckets[cost]})
	e.buckets[cost] = int32(len(e.entries) - 1)
}
