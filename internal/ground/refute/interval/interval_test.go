package interval

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"regpocl/internal/base/decimal"
)

func contains(r Range, x *big.Rat) bool {
	at := func(b Bound) *big.Rat { return big.NewRat(int64(b), int64(One)) }
	return !r.IsEmpty() && (r.Lo == -Infinity || at(r.Lo).Cmp(x) <= 0) && (r.Hi == Infinity || at(r.Hi).Cmp(x) >= 0)
}

func TestARangeContainsTheExactResult(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	number := func() decimal.Number {
		return decimal.New((random.Int64()>>random.IntN(64))*int64(random.IntN(3)-1), random.IntN(14))
	}
	around := func(n decimal.Number) Range {
		if random.IntN(2) == 0 {
			return Of(n)
		}
		return Of(n).Union(Of(number()))
	}
	for range 20_000 {
		m, n := number(), number()
		r, s, x, y := around(m), around(n), m.Rat(), n.Rat()
		check := func(name string, got Range, want *big.Rat) {
			if !contains(got, want) {
				t.Fatalf("%s of %v in %+v and %v in %+v is %+v", name, m, r, n, s, got)
			}
		}
		check("the sum", r.Add(s), new(big.Rat).Add(x, y))
		check("the difference", r.Sub(s), new(big.Rat).Sub(x, y))
		check("the product", r.Mul(s), new(big.Rat).Mul(x, y))
		check("the rounding", r.Outwards(1000), x)
		if n.Sign() != 0 {
			check("the quotient", r.Div(s), new(big.Rat).Quo(x, y))
		} else if !r.Div(s).Undefined {
			t.Fatalf("%v / 0 has a value", m)
		}
	}
}

func TestDecimalsAddUpExactly(t *testing.T) {
	if got, want := Of(decimal.New(170000001, 1)).Add(Of(decimal.New(1, 1))), Of(decimal.New(170000002, 1)); got != want || !got.IsPoint() {
		t.Errorf("got %+v, want %+v", got, want)
	}
}
