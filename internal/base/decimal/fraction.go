package decimal

import "math"

// Fraction returns n as a numerator over a power of ten, if both fit an int64.
func (n Number) Fraction() (numerator, denominator int64, fits bool) {
	const mostPlaces = 18
	if n.wide != nil || n.places < 0 || n.places > mostPlaces {
		return 0, 0, false
	}
	return n.units, int64(math.Pow10(n.places)), true
}
