// Package rational does exact arithmetic on fractions. Nearly all the values of
// a plan's fluents are small, so those stay in machine words and need no memory.
package rational

import (
	"cmp"
	"math"
	"math/big"
	"strconv"

	"regpocl/internal/base/decimal"
)

// Number is a fraction. The zero value is 0. Compare with Cmp, not ==.
type Number struct {
	// The denominator is stored less one. The fraction need not be in its lowest terms.
	numerator, below int32
	// wide stands in for a fraction that does not fit. It is never changed.
	wide *big.Rat
}

// Int returns n as a Number.
func Int(n int) Number { return fraction(int64(n), 1) }

// Of returns a decimal as a Number.
func Of(n decimal.Number) Number {
	if numerator, denominator, fits := n.Fraction(); fits {
		return lowestTerms(numerator, denominator)
	}
	return fromBig(n.Rat())
}

// fits leaves room for the sum of two products in an int64.
func fits(n int64) bool { return -1<<31 < n && n < 1<<31 }

// fraction takes a positive denominator.
func fraction(numerator, denominator int64) Number {
	if !fits(numerator) || !fits(denominator) {
		return fromBig(big.NewRat(numerator, denominator))
	}
	return Number{numerator: int32(numerator), below: int32(denominator - 1)}
}

// lowestTerms takes a positive denominator.
func lowestTerms(numerator, denominator int64) Number {
	divisor, rest := denominator, numerator%denominator
	for rest != 0 {
		divisor, rest = rest, divisor%rest
	}
	divisor = max(divisor, -divisor)
	return fraction(numerator/divisor, denominator/divisor)
}

func fromBig(r *big.Rat) Number {
	if n, d := r.Num(), r.Denom(); n.IsInt64() && d.IsInt64() && fits(n.Int64()) && fits(d.Int64()) {
		return fraction(n.Int64(), d.Int64())
	}
	return Number{wide: r}
}

func (n Number) parts() (numerator, denominator int64) { return int64(n.numerator), int64(n.below) + 1 }

// Rat returns n as a big fraction, which must not be changed.
func (n Number) Rat() *big.Rat {
	if n.wide != nil {
		return n.wide
	}
	return big.NewRat(n.parts())
}

// Add returns n + m.
func (n Number) Add(m Number) Number {
	a, b := n.parts()
	switch c, d := m.parts(); {
	case n.wide != nil || m.wide != nil:
		return fromBig(new(big.Rat).Add(n.Rat(), m.Rat()))
	case b == d:
		return fraction(a+c, b)
	case b%d == 0:
		return fraction(a+c*(b/d), b)
	default:
		return fraction(a*d+c*b, b*d)
	}
}

// Neg returns -n.
func (n Number) Neg() Number {
	if n.wide != nil {
		return Number{wide: new(big.Rat).Neg(n.wide)}
	}
	return Number{numerator: -n.numerator, below: n.below}
}

// Abs returns n without its sign.
func (n Number) Abs() Number {
	if n.Sign() < 0 {
		return n.Neg()
	}
	return n
}

// Sub returns n - m.
func (n Number) Sub(m Number) Number { return n.Add(m.Neg()) }

// Mul returns n * m.
func (n Number) Mul(m Number) Number {
	if n.wide != nil || m.wide != nil {
		return fromBig(new(big.Rat).Mul(n.Rat(), m.Rat()))
	}
	a, b := n.parts()
	c, d := m.parts()
	return fraction(a*c, b*d)
}

// Quo returns n / m, where m is not 0.
func (n Number) Quo(m Number) Number {
	if n.wide != nil || m.wide != nil {
		return fromBig(new(big.Rat).Quo(n.Rat(), m.Rat()))
	}
	a, b := n.parts()
	c, d := m.parts()
	if c < 0 {
		a, c = -a, -c
	}
	return lowestTerms(a*d, b*c)
}

// Sign returns -1, 0 or 1 as n is negative, zero or positive.
func (n Number) Sign() int {
	if n.wide != nil {
		return n.wide.Sign()
	}
	return cmp.Compare(n.numerator, 0)
}

// Cmp returns -1, 0 or 1 as n is less than, equal to or more than m.
func (n Number) Cmp(m Number) int {
	if n.wide != nil || m.wide != nil {
		return n.Rat().Cmp(m.Rat())
	}
	a, b := n.parts()
	c, d := m.parts()
	return cmp.Compare(a*d, c*b)
}

// Min returns the lesser of two numbers.
func Min(n, m Number) Number {
	if m.Cmp(n) < 0 {
		return m
	}
	return n
}

// Decimal returns the nearest decimal with so many places.
func (n Number) Decimal(places int) decimal.Number {
	if n.wide == nil && n.below == 0 {
		return decimal.Int(int64(n.numerator))
	}
	return decimal.FromRat(n.Rat(), places)
}

// Float returns the nearest float64 that has the sign of n.
func (n Number) Float() float64 {
	if n.wide == nil {
		numerator, denominator := n.parts()
		return float64(numerator) / float64(denominator)
	}
	x, _ := n.wide.Float64()
	if x == 0 {
		return float64(n.Sign()) * math.SmallestNonzeroFloat64
	}
	return x
}

// Denominator returns that of n in its lowest terms, if it fits.
func (n Number) Denominator() (denominator int64, fits bool) {
	if n.wide != nil {
		return n.wide.Denom().Int64(), n.wide.Denom().IsInt64()
	}
	_, denominator = lowestTerms(n.parts()).parts()
	return denominator, true
}

// AppendKey appends bytes that are the same for equal numbers, and begin those of no other number.
func (n Number) AppendKey(key []byte) []byte {
	if n.wide != nil { // it is in its lowest terms, and does not fit
		return append(append(key, n.wide.String()...), ';')
	}
	numerator, denominator := lowestTerms(n.parts()).parts()
	key = append(strconv.AppendInt(key, numerator, 10), '/')
	return append(strconv.AppendInt(key, denominator, 10), ';')
}

// Binary returns the nearest floating-point number with so many bits, which are at least 32.
func (n Number) Binary(bits uint) Number {
	if n.wide == nil && n.below == 0 {
		return n
	}
	r, _ := new(big.Float).SetPrec(bits).SetRat(n.Rat()).Rat(nil)
	return fromBig(r)
}

// A value that is squared again and again doubles its digits each time, so Shortened cuts it.
const (
	longestDenominator = 256 // bits
	keptPlaces         = 60
)

// Shortened returns n, but to 60 decimal places if its denominator has more than 256 bits.
func (n Number) Shortened() Number {
	if n.wide == nil || n.wide.Denom().BitLen() <= longestDenominator {
		return n
	}
	return Of(n.Decimal(keptPlaces))
}

// largest is 10^300, which leaves room for sums in a float64.
var largest = new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(10), big.NewInt(300), nil))

// Overflows reports whether n is beyond ±10^300.
func (n Number) Overflows() bool {
	const surelyLess = 900 // bits
	return n.wide != nil && n.wide.Num().BitLen() > surelyLess && n.Abs().wide.Cmp(largest) > 0
}
