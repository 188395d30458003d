package numeric

import (
	"math"

	"regpocl/internal/base/rational"
)

// The grounder reasons in exact fractions, but states hold floats. This file has every tolerance of that arithmetic.
//
// Each variable has a denominator, such as 100 for a sum of money. A value is exact if it is the float nearest to its
// true value, and that is a multiple of 1/denominator. A linear sum of exact values is a multiple of one over a
// denominator of its own. So while the bound on the sum's rounding error is well below that step, the float tells
// the true sum: a comparison is decided rightly, even at a tie, and an update's result is exact again.
//
// Each comparison and update checks this as it is made. Where the check fails the search goes on with a good guess,
// since each plan is validated in fractions, but Simulator.Rounded is set, and running out of states proves nothing.

const (
	// epsilon is twice the relative error of one operation. The second half covers the errors of errors.
	epsilon = 0x1p-52
	// wholeRange is the size below which a float64 holds every whole number.
	wholeRange = 1 << 53
	// safeShare is the largest error that is trusted, as a share of the distance between two possible values.
	// ApplyChecked accepts a result within twice the error of a possible value, so the true result is within three
	// times the error, and one rounding, of that value. Any share below a quarter thus makes the two the same.
	safeShare = 0.125

	// A value that cannot be exact is rounded to nine decimals. Sums then come out the same in any order, so
	// that equal states are recognised. Below roundingRange that takes 15 digits, which a float64 always holds.
	roundingGrid  = 1e9
	roundingRange = 1e6
	// tieMargin is how near to 0 an expression counts as 0. It is half of the least
	// difference between two rounded values, so values that differ never tie.
	tieMargin = 0.5 / roundingGrid
	// driftMargin replaces it in a comparison that is not strict, if values may have been rounded. It allows
	// for two hundred roundings in one direction, so that a tie is still reached. A strict comparison keeps
	// the narrow margin, since a wide one would take plans away. The number 200 bears only on which plans
	// are found: Judge calls no tie certain that a margin could have caused.
	driftMargin = 200 * tieMargin

	// denominatorRounds is how often denominators are passed on from variable to variable. Where a
	// variable is halved again and again they would grow for ever. To stop early is sound, since an
	// effect whose result does not fit its variable's denominator is reported as rounded.
	denominatorRounds = 8
)

// denominator is a whole number below wholeRange, or else unbounded.
type denominator float64

var unbounded = denominator(math.Inf(1))

func denominatorOf(n rational.Number) denominator {
	d, fits := n.Denominator()
	if !fits || math.IsInf(n.Float(), 0) {
		return unbounded
	}
	return denominator(d).times(1)
}

func (d denominator) times(other denominator) denominator {
	if d*other >= wholeRange {
		return unbounded
	}
	return d * other
}

// lcm returns the least common multiple.
func (d denominator) lcm(other denominator) denominator {
	if d == 1 || other == 1 || d == other || d == unbounded || other == unbounded {
		return max(d, other)
	}
	divisor, rest := int64(d), int64(other)
	for rest != 0 {
		divisor, rest = rest, divisor%rest
	}
	return d.times(other / denominator(divisor))
}

// denominator is a common one of the values that e has where its variables are exact.
func (e *Exact) denominator(variables []VariableInfo) denominator {
	if len(e.products) > 0 {
		return unbounded // precision.bound does not hold of products
	}
	d := denominatorOf(e.Constant)
	for _, t := range e.terms {
		d = d.lcm(denominatorOf(t.weight).times(variables[t.variable].denominator))
	}
	return d
}

// precision is what it takes to tell the true value of a sum from its float.
type precision struct {
	denominator denominator
	// relativeError times the size of the summands bounds the error of the float.
	relativeError float64
}

func newPrecision(d denominator, summands int) precision {
	// A summand has three errors, those of its weight, its variable and their product. Each addition has one.
	return precision{d, float64(summands+2) * epsilon}
}

// isWhole reports whether a sum is of whole numbers, and so small that it has no error.
func (p precision) isWhole(size float64) bool { return p.denominator == 1 && size < wholeRange }

// bound returns a bound on the error of a sum, and whether that is small enough to tell the true value.
func (p precision) bound(size float64) (bound float64, tells bool) {
	if p.isWhole(size) {
		return 0, true
	}
	bound = float64(size * p.relativeError)
	return bound, bound*float64(p.denominator) < safeShare
}

// Judge returns the Gap of a comparison, and whether its sign is certainly right, given exact values.
func (c *Inequality) Judge(values Values) (gap float64, certain bool) {
	x, size := c.measure(values)
	if math.IsNaN(x) {
		if c.OrUndefined {
			x = 0
		}
		return x, c.denominator != unbounded && !math.IsInf(size, 0)
	}
	bound, tells := c.bound(size)
	margin := bound + c.roughMargin
	if tells {
		margin = bound + c.margin
	}
	// Within the margin it is taken for a tie, which it is if the next possible value is further off.
	if math.Abs(x) <= margin {
		certain = (margin+bound)*float64(c.denominator) < 1
	} else {
		certain = c.denominator != unbounded
	}
	if c.Strict {
		return margin - x, certain
	}
	return -margin - x, certain
}

// result returns the value that an update leaves, and whether it is exact, given exact values.
func (u *Effect) result(before, after Values) (x float64, exact bool) {
	x, size := u.Value.measure(before)
	if !u.Assigns {
		old := after.Of(u.Variable)
		x += old
		size += math.Abs(old)
	}
	if u.isWhole(size) {
		return x, true
	}
	if math.IsNaN(x) {
		return x, u.denominator != unbounded && !math.IsInf(size, 0)
	}
	if bound, tells := u.bound(size); tells {
		nearest := math.RoundToEven(x*float64(u.variableDenominator)) / float64(u.variableDenominator)
		// Both x and nearest may be off the true result by the bound.
		if math.Abs(x-nearest) <= 2*bound {
			return nearest, true
		}
	}
	return roundToGrid(x), false
}

// roundToGrid rounds a value that cannot be exact.
func roundToGrid(x float64) float64 {
	if math.Abs(x) < roundingRange {
		return math.Round(x*roundingGrid) / roundingGrid
	}
	return x
}

// SetPrecisions prepares the inequalities and effects of a task for evaluation. They must be all that it has.
func SetPrecisions(variables []VariableInfo, inequalities []*Inequality, eachEffect func(visit func(*Effect))) {
	settled := findDenominators(variables, eachEffect)
	for _, c := range inequalities {
		c.precision = newPrecision(c.Exact.denominator(variables), len(c.Terms)+len(c.Products)+1) // with the constant
		c.roughMargin = driftMargin
		if c.Strict {
			c.roughMargin = tieMargin
		}
		c.margin = c.roughMargin
		if settled {
			c.margin = min(tieMargin, safeShare/float64(c.denominator))
		}
	}
	eachEffect(func(u *Effect) {
		u.variableDenominator = variables[u.Variable].denominator
		common := u.variableDenominator.lcm(u.Value.Exact.denominator(variables))
		u.precision = newPrecision(common, len(u.Value.Terms)+2) // with the constant and the old value
	})
}

// findDenominators gives each variable one. It reports whether every effect keeps to them.
func findDenominators(variables []VariableInfo, eachEffect func(visit func(*Effect))) (settled bool) {
	for v := range variables {
		variables[v].denominator = denominatorOf(variables[v].exactInitial)
	}
	for round := 0; round < denominatorRounds && !settled; round++ {
		settled = true
		eachEffect(func(u *Effect) {
			own := &variables[u.Variable].denominator
			common := own.lcm(u.Value.Exact.denominator(variables))
			settled = settled && common == *own
			*own = common
		})
	}
	return settled
}
