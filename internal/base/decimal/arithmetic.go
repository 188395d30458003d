package decimal

import "math/big"

// New returns units / 10^places.
func New(units int64, places int) Number { return Number{units: units, places: places} }

// fromBig is New for units of any size. It keeps them.
func fromBig(units *big.Int, places int) Number {
	if units.IsInt64() {
		return New(units.Int64(), places)
	}
	return Number{wide: units, places: places}
}

// Neg returns -n.
func (n Number) Neg() Number {
	if units, fits := n.narrow(n.places); fits {
		return New(-units, n.places)
	}
	units := n.widen(n.places)
	return fromBig(units.Neg(units), n.places)
}

// Sub returns n - m.
func (n Number) Sub(m Number) Number { return n.Add(m.Neg()) }

// Mul returns n * m.
func (n Number) Mul(m Number) Number {
	units := n.widen(n.places)
	return fromBig(units.Mul(units, m.widen(m.places)), n.places+m.places)
}

// Rat returns n as a fraction.
func (n Number) Rat() *big.Rat {
	return new(big.Rat).SetFrac(n.widen(n.places), Int(1).widen(n.places))
}

// FromRat returns the number with so many places that is nearest to r. A half goes away from zero.
func FromRat(r *big.Rat, places int) Number {
	units := Int(2).widen(places)
	units.Mul(units, r.Num()).Quo(units, r.Denom())
	units.Add(units, big.NewInt(int64(r.Sign()))).Quo(units, big.NewInt(2))
	n := fromBig(units, places)
	for n.wide == nil && n.places > 0 && n.units%10 == 0 {
		n = New(n.units/10, n.places-1)
	}
	return n
}

// Round returns n with at most so many places.
func (n Number) Round(places int) Number {
	if n.places <= places {
		return n
	}
	return FromRat(n.Rat(), places)
}

// Max returns the greater of two numbers.
func Max(n, m Number) Number {
	if n.Less(m) {
		return m
	}
	return n
}

// Min returns the lesser of two numbers.
func Min(n, m Number) Number {
	if m.Less(n) {
		return m
	}
	return n
}
