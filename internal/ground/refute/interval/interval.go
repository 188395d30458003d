// Package interval does arithmetic on ranges of numbers. Bounds are whole billionths, and a result that
// lies between two of those is rounded outwards. So a range always contains the exact result, and sums
// of ordinary decimals lose nothing.
package interval

import (
	"math/big"
	"math/bits"

	"regpocl/internal/base/decimal"
)

// Bound counts billionths.
type Bound int64

const (
	places = 9
	// One is the number 1.
	One Bound = 1e9
	// Infinity is about 4.6e9. The sum of two finite bounds cannot overflow.
	Infinity Bound = 1 << 62
)

func (b Bound) isInfinite() bool { return b == Infinity || b == -Infinity }

func (b Bound) abs() Bound { return max(b, -b) }

// String is for a finite bound.
func (b Bound) String() string { return decimal.New(int64(b), places).String() }

// Range is what a quantity may be: any number from Lo to Hi and, if Undefined is set, no number at all.
// Lo is never Infinity, and Hi is never -Infinity.
type Range struct {
	Lo, Hi    Bound
	Undefined bool
}

var (
	// All holds every number.
	All = Range{Lo: -Infinity, Hi: Infinity}
	// None is the range of a quantity that has no value.
	None = Range{Lo: 1, Hi: 0, Undefined: true}
)

// Between returns the numbers from lo to hi. A bound that is too large to keep is weakened.
func Between(lo, hi Bound) Range {
	if lo > hi {
		return None
	}
	return Range{Lo: min(max(lo, -Infinity), Infinity-1), Hi: max(min(hi, Infinity), -Infinity+1)}
}

// Of returns the narrowest range around a number.
func Of(n decimal.Number) Range {
	exact := n.Rat()
	scaled := new(big.Int).Mul(exact.Num(), big.NewInt(int64(One)))
	floor, rest := scaled.DivMod(scaled, exact.Denom(), new(big.Int))
	if floor.CmpAbs(big.NewInt(int64(Infinity))) >= 0 {
		beyond := Bound(floor.Sign()) * Infinity
		return Between(beyond, beyond)
	}
	return Between(Bound(floor.Int64()), Bound(floor.Int64())+Bound(rest.Sign()))
}

// IsEmpty reports whether r holds no number.
func (r Range) IsEmpty() bool { return r.Lo > r.Hi }

// IsPoint reports whether r holds just one number.
func (r Range) IsPoint() bool { return r.Lo == r.Hi }

// Size is the greatest absolute value in r.
func (r Range) Size() Bound {
	if r.IsEmpty() {
		return 0
	}
	return max(r.Lo.abs(), r.Hi.abs())
}

// Union returns the narrowest range that contains both.
func (r Range) Union(s Range) Range {
	undefined := r.Undefined || s.Undefined
	switch {
	case r.IsEmpty():
		return Range{s.Lo, s.Hi, undefined}
	case s.IsEmpty():
		return Range{r.Lo, r.Hi, undefined}
	}
	return Range{min(r.Lo, s.Lo), max(r.Hi, s.Hi), undefined}
}

// Intersect returns the numbers that are in both.
func (r Range) Intersect(s Range) Range { return Between(max(r.Lo, s.Lo), min(r.Hi, s.Hi)) }

// Outwards widens r to multiples of a step.
func (r Range) Outwards(step Bound) Range {
	if r.IsEmpty() {
		return r
	}
	down := func(b Bound) Bound {
		if b.isInfinite() {
			return b
		}
		return b - (b%step+step)%step
	}
	return Between(down(r.Lo), -down(-r.Hi))
}

// Neg returns the range of -r.
func (r Range) Neg() Range {
	if r.IsEmpty() {
		return None
	}
	return Range{-r.Hi, -r.Lo, r.Undefined}
}

// Add returns the range of r + s.
func (r Range) Add(s Range) Range {
	if r.IsEmpty() || s.IsEmpty() {
		return None
	}
	lo, hi := -Infinity, Infinity
	if r.Lo > -Infinity && s.Lo > -Infinity {
		lo = min(r.Lo+s.Lo, Infinity)
	}
	if r.Hi < Infinity && s.Hi < Infinity {
		hi = max(r.Hi+s.Hi, -Infinity)
	}
	sum := Between(lo, hi)
	sum.Undefined = r.Undefined || s.Undefined
	return sum
}

// Sub returns the range of r - s.
func (r Range) Sub(s Range) Range { return r.Add(s.Neg()) }

// Mul returns the range of r * s.
func (r Range) Mul(s Range) Range {
	return r.corners(s, func(a, b Bound) Range { return ratio(a, b, One) })
}

// Div returns the range of r / s. A division by zero has no value.
func (r Range) Div(s Range) Range {
	switch {
	case r.IsEmpty() || s.IsEmpty() || s.Lo == 0 && s.Hi == 0:
		return None
	case s.Lo <= 0 && s.Hi >= 0:
		return All.Union(None)
	}
	return r.corners(s, func(a, b Bound) Range { return ratio(a, One, b) })
}

// corners is for an operation whose extremes lie at the bounds of its operands.
func (r Range) corners(s Range, operation func(a, b Bound) Range) Range {
	if r.IsEmpty() || s.IsEmpty() {
		return None
	}
	result := operation(r.Lo, s.Lo)
	if !r.IsPoint() || !s.IsPoint() {
		result = result.Union(operation(r.Lo, s.Hi)).Union(operation(r.Hi, s.Lo)).Union(operation(r.Hi, s.Hi))
	}
	result.Undefined = r.Undefined || s.Undefined
	return result
}

// ratio returns a * b / c, where c is not 0.
func ratio(a, b, c Bound) Range {
	if a == 0 || b == 0 || c.isInfinite() {
		return Range{}
	}
	size := Between(Infinity, Infinity)
	high, low := bits.Mul64(uint64(a.abs()), uint64(b.abs()))
	if !a.isInfinite() && !b.isInfinite() && high < uint64(c.abs()) {
		quotient, rest := bits.Div64(high, low, uint64(c.abs()))
		floor := Bound(min(quotient, uint64(Infinity)))
		size = Between(floor, floor+Bound(min(rest, 1)))
	}
	if (a < 0) != (b < 0) != (c < 0) {
		return size.Neg()
	}
	return size
}
