package relaxed

// This file computes the additive cost and the best supporter of each fact.

import (
	"math"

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

	fresh, operators []progress
	buckets          []int32 // by cost: the newest entry, or 0
	entries          []entry
	gauge            *gauge
}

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
			e.tellUsers(next.fact, cost)
		}
	}
	if e.gauge != nil {
		visits += e.gauge.work / 3
	}
	return search.Work(3*visits + 15*len(e.entries) + len(e.operators)/4 + len(e.Cost)/2 + len(e.buckets))
}

// tellUsers is the hottest loop of the planner. It stands alone so that its few variables stay in registers.
func (e *Explorer) tellUsers(f ground.Fact, cost int32) {
	operators, costs, effects, effectsAt := e.operators, e.Cost, e.effects, e.effectsAt
	for _, o := range e.users[f] {
		op := &operators[o]
		total := min(op.cost+cost, maxCost)
		if op.cost, op.missing = total, op.missing-1; op.missing != 0 {
			continue
		}
		for _, given := range effects[effectsAt[o]:effectsAt[o+1]] {
			if total < costs[given] {
				e.offer(given, total, o)
			}
		}
		if e.numbers != nil {
			e.pushAll(o, total)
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
	e.buckets, e.entries = e.buckets[:0], append(e.entries[:0], entry{})
	for f := range e.Task.FactsOf(state).All() {
		e.offer(f, 0, ground.NoOperator)
	}
	if e.numbers != nil {
		e.startNumbers(state)
	}
	// No operator gives a negated derived atom; guess that one step would.
	for _, f := range e.negated {
		if !state.Has(f) {
			e.offer(f, 1, ground.NoOperator)
		}
	}
	for _, o := range e.free {
		op := e.operators[o]
		for _, f := range e.effectsOf(o) {
			if op.missing == 0 && op.cost < e.Cost[f] {
				e.offer(f, op.cost, o)
			}
		}
		if op.missing == 0 && e.numbers != nil {
			e.pushAll(o, op.cost)
		}
	}
}

func (e *Explorer) offer(f ground.Fact, cost int32, by ground.OperatorID) {
	e.Cost[f], e.Supporter[f] = cost, by
	for int(cost) >= len(e.buckets) {
		e.buckets = append(e.buckets, 0)
	}
	e.entries = append(e.entries, entry{f, e.buckets[cost]})
	e.buckets[cost] = int32(len(e.entries) - 1)
}
