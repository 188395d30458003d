// Package units has the whole numbers in which the search for a cheapest plan counts costs.
package units

import (
	"math/big"

	"regpocl/internal/base/decimal"
	"regpocl/internal/base/minheap"
	"regpocl/internal/ground"
)

// Cost is a whole number of a scale's units.
type Cost int64

const (
	// Greatest bounds an action's cost, so that no sum along a path can overflow.
	Greatest Cost = 1 << 30
	// Infinite is the estimate of a dead end. A cost may still be added to it.
	Infinite Cost = 1 << 61
)

// Scale turns a task's decimal costs into integers. If they have too many digits
// for that they are rounded down, so that a lower bound remains one.
type Scale struct {
	unit    decimal.Number
	Costs   []Cost // by action
	Rounded bool
}

// NewScale finds the unit for a task.
func NewScale(task *ground.Task) Scale {
	s := Scale{unit: decimal.Int(1), Costs: make([]Cost, len(task.Actions))}
	var most decimal.Number
	ids := map[decimal.Number]int{} // two spellings of a number only do some work twice
	var distinct []decimal.Number
	for i := range task.Actions {
		c := task.Actions[i].Cost
		if _, seen := ids[c]; !seen {
			ids[c] = len(distinct)
			distinct = append(distinct, c)
			most = decimal.Max(most, c)
		}
	}
	if most.Sign() == 0 {
		return s
	}
	// The unit is the greatest common divisor, so that a bound is as tight as can be.
	s.unit = most
	for _, c := range distinct {
		s.unit = divisor(s.unit, c)
	}
	for s.Number(Greatest).Less(most) {
		s.Rounded = true
		s.unit = s.unit.Mul(decimal.Int(10))
	}
	units := make([]Cost, len(distinct))
	for i, c := range distinct {
		units[i] = Cost(quotient(c, s.unit).Int64())
	}
	for i := range task.Actions {
		s.Costs[i] = units[ids[task.Actions[i].Cost]]
	}
	return s
}

// Number is the amount that c stands for.
func (s Scale) Number(c Cost) decimal.Number { return s.unit.Mul(decimal.Int(int64(c))) }

// AtLeast returns the least cost that stands for n or more.
func (s Scale) AtLeast(n decimal.Number) Cost {
	units := quotient(n.Neg(), s.unit)
	if units.Neg(units).Cmp(big.NewInt(int64(Infinite))) > 0 {
		return Infinite
	}
	return Cost(units.Int64())
}

// quotient is a/b, rounded down.
func quotient(a, b decimal.Number) *big.Int {
	ratio := new(big.Rat).Quo(a.Rat(), b.Rat())
	return new(big.Int).Div(ratio.Num(), ratio.Denom())
}

// divisor is Euclid's algorithm.
func divisor(a, b decimal.Number) decimal.Number {
	for b.Sign() != 0 {
		a, b = b, a.Sub(b.Mul(decimal.FromRat(new(big.Rat).SetInt(quotient(a, b)), 0)))
	}
	return a
}

// Queue hands out ids by rising value, for Dijkstra's algorithm. Once costs have been shared
// out most are 0, so most ids have the value of the last one out. Those bypass the heap.
type Queue[T ~int32] struct {
	level Cost
	ready []T // of that value
	next  int
	heap  minheap.Queue[Cost, T]
}

// Clear empties the queue.
func (q *Queue[T]) Clear() {
	q.level, q.ready, q.next = 0, q.ready[:0], 0
	q.heap.Clear()
}

// Push queues an id whose value is no less than that of the last one out.
func (q *Queue[T]) Push(id T, value Cost) {
	if value == q.level {
		q.ready = append(q.ready, id)
	} else {
		q.heap.Push(value, id)
	}
}

// Pop returns the next id, or -1. It skips the entries that values shows to be out of date.
func (q *Queue[T]) Pop(values []Cost) T {
	if q.next < len(q.ready) {
		q.next++
		return q.ready[q.next-1]
	}
	for q.heap.Len() > 0 {
		if top := q.heap.Pop(); top.Key == values[top.Value] {
			q.level = top.Key
			return top.Value
		}
	}
	return -1
}
