package rational

import (
	"bytes"
	"math"
	"testing"

	"regpocl/internal/base/decimal"
)

func TestFormsOfANumber(t *testing.T) {
	half := Of(decimal.New(5, 1))
	for _, c := range []struct {
		n, same     Number
		float       float64
		denominator int64
	}{
		{half.Add(half), Int(1), 1, 1},
		{Int(3).Quo(Int(-6)), half.Neg(), -0.5, 2},
		{half.Sub(half), Number{}, 0, 1},
		{Of(decimal.New(330000000070, 2)), Int(33000000007).Quo(Int(10)), 3300000000.7, 10},
	} {
		denominator, _ := c.n.Denominator()
		if c.n.Float() != c.float || denominator != c.denominator || !bytes.Equal(c.n.AppendKey(nil), c.same.AppendKey(nil)) {
			t.Errorf("%s: got %v with the denominator %d", c.same.AppendKey(nil), c.n.Float(), denominator)
		}
	}
	tiny := Of(decimal.New(-1, 400))
	if _, fits := tiny.Denominator(); fits || tiny.Float() != -math.SmallestNonzeroFloat64 {
		t.Errorf("a tiny number is %v, and its denominator fits: %v", tiny.Float(), fits)
	}
}
