package rational

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

func TestArithmeticAgreesWithBigFractions(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	draw := func() Number {
		size := []int64{3, 100, 1<<31 + 2, 1 << 40}[random.IntN(4)]
		return fraction([]int64{size - 3, 3 - size, random.Int64N(size)}[random.IntN(3)], 1+random.Int64N(size))
	}
	for range 5000 {
		n, m := draw(), draw()
		check := func(op string, got Number, want *big.Rat) {
			if got.Rat().Cmp(want) != 0 || got.Sign() != want.Sign() {
				t.Fatalf("%v %s %v is %v, want %v", n.Rat(), op, m.Rat(), got.Rat(), want)
			}
		}
		check("+", n.Add(m), new(big.Rat).Add(n.Rat(), m.Rat()))
		check("-", n.Sub(m), new(big.Rat).Sub(n.Rat(), m.Rat()))
		check("*", n.Mul(m), new(big.Rat).Mul(n.Rat(), m.Rat()))
		check("against", Int(n.Cmp(m)), big.NewRat(int64(n.Rat().Cmp(m.Rat())), 1))
	}
}

func TestSquaringEndsInOverflowOrZero(t *testing.T) {
	large, small := Int(10), Int(1).Quo(Int(3))
	for i := 1; i <= 9; i++ {
		large, small = large.Mul(large), small.Mul(small).Shortened()
		if large.Neg().Overflows() != (i == 9) {
			t.Errorf("10^(2^%d) overflows: %v", i, large.Overflows())
		}
	}
	if small.Sign() != 0 {
		t.Errorf("3^-512 is kept as %v", small.Rat())
	}
}
