// Package decimal adds and compares decimal numbers without rounding. Costs need
// that: a float64 takes 0.1 + 0.2 for more than 0.3, and 2^53 + 1 for 2^53, so it
// cannot tell which of two plans is cheaper.
package decimal

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
)

// Number is units / 10^places. The zero value is 0. Compare with Cmp, not ==.
type Number struct {
	units  int64
	places int
	// wide stands in for units that do not fit an int64. It is never changed.
	wide *big.Int
}

// maxDigits keeps a short text such as 1e-999999999 from filling memory.
const maxDigits = 1000

// The errors of Parse.
var (
	ErrSyntax = errors.New("not a number")
	ErrRange  = fmt.Errorf("a number may have at most %d digits on each side of the point", maxDigits)
)

// Int returns n as a Number.
func Int(n int64) Number { return Number{units: n} }

// Parse reads a number such as 12, -0.5, .5 or 2.5e3.
func Parse(text string) (Number, error) {
	mantissa, exponent := text, "0"
	if e := strings.IndexAny(text, "eE"); e >= 0 {
		mantissa, exponent = text[:e], text[e+1:]
	}
	whole, fraction, _ := strings.Cut(unsigned(mantissa), ".")
	digits := whole + fraction
	if !isDigits(digits) || !isDigits(unsigned(exponent)) {
		return Number{}, ErrSyntax
	}
	digits = strings.TrimLeft(digits, "0")
	if digits == "" {
		return Number{}, nil
	}
	shift, err := strconv.ParseInt(exponent, 10, 31)
	significant := strings.TrimRight(digits, "0")
	places := len(fraction) - int(shift) - (len(digits) - len(significant))
	if err != nil || places > maxDigits || len(significant)-places > maxDigits {
		return Number{}, ErrRange
	}
	digits = significant + strings.Repeat("0", max(-places, 0))
	if text[0] == '-' {
		digits = "-" + digits
	}
	n := Number{places: max(places, 0)}
	n.units, err = strconv.ParseInt(digits, 10, 64)
	if err != nil {
		n.wide, _ = new(big.Int).SetString(digits, 10)
	}
	return n, nil
}

func unsigned(text string) string {
	if text != "" && (text[0] == '+' || text[0] == '-') {
		return text[1:]
	}
	return text
}

func isDigits(text string) bool {
	return text != "" && !strings.ContainsFunc(text, func(r rune) bool { return r < '0' || r > '9' })
}

// narrow returns the units of n at as many or more places, if the sum of two such fits an int64.
func (n Number) narrow(places int) (units int64, fits bool) {
	const limit = math.MaxInt64 / 20
	units = n.units
	for p := n.places; n.wide == nil && -limit < units && units < limit; p, units = p+1, units*10 {
		if p == places {
			return units, true
		}
	}
	return 0, false
}

// widen returns the units of n at as many or more places.
func (n Number) widen(places int) *big.Int {
	scale := big.NewInt(10)
	scale.Exp(scale, big.NewInt(int64(places-n.places)), nil)
	if n.wide != nil {
		return scale.Mul(scale, n.wide)
	}
	return scale.Mul(scale, big.NewInt(n.units))
}

// Add returns n + m.
func (n Number) Add(m Number) Number {
	places := max(n.places, m.places)
	a, aFits := n.narrow(places)
	if b, bFits := m.narrow(places); aFits && bFits {
		return Number{units: a + b, places: places}
	}
	sum := n.widen(places)
	return Number{wide: sum.Add(sum, m.widen(places)), places: places}
}

// Cmp returns -1, 0 or 1 as n is less than, equal to or more than m.
func (n Number) Cmp(m Number) int {
	places := max(n.places, m.places)
	a, aFits := n.narrow(places)
	if b, bFits := m.narrow(places); aFits && bFits {
		return cmp.Compare(a, b)
	}
	return n.widen(places).Cmp(m.widen(places))
}

// Less reports whether n < m.
func (n Number) Less(m Number) bool { return n.Cmp(m) < 0 }

// Sign returns -1, 0 or 1 as n is negative, zero or positive.
func (n Number) Sign() int {
	if n.wide != nil {
		return n.wide.Sign()
	}
	return cmp.Compare(n.units, 0)
}

// Float returns about n, for estimates.
func (n Number) Float() float64 {
	if n.wide == nil && n.places <= 22 { // a float64 holds these powers of ten exactly
		return float64(n.units) / math.Pow10(n.places)
	}
	f, _ := strconv.ParseFloat(n.String(), 64)
	return f
}

// String writes every digit of n, with no exponent and no zeros at the end of a fraction.
func (n Number) String() string {
	digits := strconv.FormatInt(n.units, 10)
	if n.wide != nil {
		digits = n.wide.String()
	}
	if n.places == 0 {
		return digits
	}
	magnitude := unsigned(digits)
	sign := digits[:len(digits)-len(magnitude)]
	magnitude = strings.Repeat("0", max(n.places+1-len(magnitude), 0)) + magnitude
	point := len(magnitude) - n.places
	return sign + magnitude[:point] + strings.TrimRight("."+magnitude[point:], ".0")
}

// MarshalJSON writes n as a JSON number.
func (n Number) MarshalJSON() ([]byte, error) { return []byte(n.String()), nil }

// UnmarshalJSON reads a JSON number.
func (n *Number) UnmarshalJSON(text []byte) (err error) {
	*n, err = Parse(string(text))
	return err
}

// Fraction returns n as a numerator over a power of ten, if both fit an int64.
func (n Number) Fraction() (numerator, denominator int64, fits bool) {
	const mostPlaces = 18
	if n.wide != nil || n.places < 0 || n.places > mostPlaces {
		return 0, 0, false
	}
	return n.units, int64(math.Pow10(n.places)), true
}
