package decimal

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"
)

func TestParseAndString(t *testing.T) {
	for text, want := range map[string]string{
		"0": "0", "-0.0": "0", "0e99999999999": "0", "100": "100", "+1.50": "1.5", ".5": "0.5", "5.": "5", "-0.025": "-0.025",
		"2.5E3": "2500", "1e-20": "0.00000000000000000001", "1e20": "100000000000000000000",
		"100000000000000.000001": "100000000000000.000001", "-9223372036854775808": "-9223372036854775808",
	} {
		if n, err := Parse(text); err != nil || n.String() != want {
			t.Errorf("%s is read as %v, %v; want %s", text, n, err, want)
		}
	}
	for want, texts := range map[error][]string{
		ErrSyntax: {"", "-", ".", "e5", "1e", "1.2.3", "--1", "1,5", "inf", "0x10", "1_000"},
		ErrRange:  {"1e-1001", "1e1000", "1e99999999999"},
	} {
		for _, text := range texts {
			if _, err := Parse(text); !errors.Is(err, want) {
				t.Errorf("%q gives %v; want %v", text, err, want)
			}
		}
	}
}

func TestSumsAgreeWithRationals(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for range 2000 {
		var sum Number
		want := new(big.Rat)
		for range 4 {
			text := fmt.Sprintf("%de%d", int64(random.Uint64())>>random.IntN(64), random.IntN(2)*(random.IntN(30)-20))
			n, _ := Parse(text)
			exact, _ := new(big.Rat).SetString(text)
			if sum.Cmp(n) != want.Cmp(exact) || n.Sign() != exact.Sign() {
				t.Fatalf("%v against %s gives %d", sum, text, sum.Cmp(n))
			}
			sum = sum.Add(n)
			if got, _ := new(big.Rat).SetString(sum.String()); got.Cmp(want.Add(want, exact)) != 0 {
				t.Fatalf("adding %s gives %v; want %v", text, sum, want)
			}
		}
	}
}

func TestArithmeticAgreesWithFractions(t *testing.T) {
	texts := []string{"0", "1", "-0.5", "2.5", "0.0015", "-9223372036854775808", "1e30", "-1e-30"}
	for _, a := range texts {
		n, _ := Parse(a)
		x, _ := new(big.Rat).SetString(a)
		if got, want := n.Round(3).Rat().FloatString(3), x.FloatString(3); got != want && "-"+got != want {
			t.Errorf("%s rounds to %s, want %s", a, got, want)
		}
		for _, b := range texts {
			m, _ := Parse(b)
			y, _ := new(big.Rat).SetString(b)
			if n.Sub(m).Rat().Cmp(new(big.Rat).Sub(x, y)) != 0 || n.Mul(m).Rat().Cmp(new(big.Rat).Mul(x, y)) != 0 {
				t.Errorf("%s and %s have the difference %v and the product %v", a, b, n.Sub(m), n.Mul(m))
			}
		}
	}
}
