package optimal

import (
	"math/big"

	"regpocl/internal/base/decimal"
	"regpocl/internal/ground"
)

// cost is a whole number of a scale's units.
type cost int64

const (
	// dearest bounds an action's cost, so that no sum along a path can overflow.
	dearest cost = 1 << 30
	// infinite is the estimate of a dead end. A cost may still be added to it.
	infinite cost = 1 << 61
)

// scale turns a task's decimal costs into integers. If they have too many digits
// for that they are rounded down, so that a lower bound remains one.
type scale struct {
	unit    decimal.Number
	costs   []cost // by action
	rounded bool
}

func newScale(task *ground.Task) scale {
	s := scale{unit: decimal.Int(1), costs: make([]cost, len(task.Actions))}
	var most decimal.Number
	ids := map[decimal.Number]int{} // two spellings of a number only do some work twice
	var distinct []decimal.Number
	for i := range task.Actions {
		c := task.Actions[i].Cost
		if _, seen := ids[c]; !seen {
			ids[c], distinct, most = len(distinct), append(distinct, c), decimal.Max(most, c)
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
	for ; s.unit.Mul(decimal.Int(int64(dearest))).Less(most); s.rounded = true {
		s.unit = s.unit.Mul(decimal.Int(10))
	}
	units := make([]cost, len(distinct))
	for i, c := range distinct {
		units[i] = cost(quotient(c, s.unit).Int64())
	}
	for i := range task.Actions {
		s.costs[i] = units[ids[task.Actions[i].Cost]]
	}
	return s
}

// number is the amount that c stands for.
func (s scale) number(c cost) decimal.Number { return s.unit.Mul(decimal.Int(int64(c))) }

// atLeast returns the least cost that stands for n or more.
func (s scale) atLeast(n decimal.Number) cost {
	units := quotient(n.Neg(), s.unit)
	if units.Neg(units).Cmp(big.NewInt(int64(infinite))) > 0 {
		return infinite
	}
	return cost(units.Int64())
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
