package pddl

import (
	"math/big"

	"regpocl/internal/base/decimal"
)

// This file recognises a metric that is a weighted sum of makespan and cost.

// weightPlaces is how many decimal places a weight keeps, should it be a quotient.
const weightPlaces = 18

// weightedSum makes x the metric of a temporal task, if weights can express it.
func (c *checker) weightedSum(x Expression) bool {
	if x.degree() > 1 || c.task.Varies(&x) {
		return false
	}
	// A linear function is known from its values at three points.
	values := NewEvaluator(c.task)
	var at [3]*big.Rat
	for i, totals := range [3][2]int64{{0, 0}, {1, 0}, {0, 1}} {
		var err error
		at[i], err = values.exact(new(x.with(totals[0], totals[1])), nil)
		if err != nil {
			c.errorf(x.Pos, "the metric is undefined: %v", err)
			return true
		}
	}
	m := Metric{
		Time:     decimal.FromRat(at[1].Sub(at[1], at[0]), weightPlaces),
		Cost:     decimal.FromRat(at[2].Sub(at[2], at[0]), weightPlaces),
		Constant: decimal.FromRat(at[0], weightPlaces),
	}
	if m.Time.Sign() < 0 || m.Cost.Sign() < 0 {
		return false
	}
	c.task.Metric, c.task.HasCosts = m, m.Cost.Sign() > 0
	return true
}

// degree is that of x as a polynomial in the totals. Dividing by a total counts as 2, since that is not linear either.
func (x Expression) degree() int {
	if x.Op == TotalTime || x.Op == costSoFar {
		return 1
	}
	degree := 0
	for i, part := range x.Parts {
		switch d := part.degree(); {
		case x.Op == Multiply:
			degree += d
		case x.Op == Divide && i == 1 && d > 0:
			return 2
		default:
			degree = max(degree, d)
		}
	}
	return degree
}

// with returns x with numbers for the totals.
func (x Expression) with(time, cost int64) Expression {
	switch x.Op {
	case TotalTime:
		return Expression{Number: decimal.Int(time)}
	case costSoFar:
		return Expression{Number: decimal.Int(cost)}
	}
	parts := make([]Expression, len(x.Parts))
	for i, part := range x.Parts {
		parts[i] = part.with(time, cost)
	}
	x.Parts = parts
	return x
}
