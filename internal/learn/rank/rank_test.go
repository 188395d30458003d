package rank

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestMinusKeepsTermsSortedAndDropsZeros(t *testing.T) {
	got := Vector{{0, 1}, {2, 3}, {5, 1}}.minus(Vector{{1, 2}, {2, 3}, {4, -1}})
	if want := (Vector{{0, 1}, {1, -2}, {4, 1}, {5, 1}}); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

// Feature 2 is noise, and 3 is a copy of 0 with a higher penalty.
func TestFitFindsTheFeaturesThatMatter(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var examples Examples
	for range 300 {
		a, b := float32(1+random.IntN(9)), float32(1+random.IntN(9))
		examples.Regress(Vector{{0, a}, {1, b}, {2, float32(1 + random.IntN(9))}, {3, a}}, 2*a-b, 1)
	}
	got := examples.Fit(t.Context(), []Regulariser{{Penalty: 1}, {Penalty: 1}, {Penalty: 1}, {Penalty: 2}}, 0)
	for f, want := range []float64{2, -1, 0, 0} {
		if math.Abs(float64(got[f])-want) > 0.02 {
			t.Errorf("weight %d is %v, want %v", f, got[f], want)
		}
	}
}

func TestBeliefsHoldWhereExamplesAreSilentOrForbidden(t *testing.T) {
	var examples Examples
	for range 50 {
		examples.Prefer(Vector{{0, 1}}, nil, 1, 1)
		examples.Prefer(Vector{{1, 1}}, nil, 1, 1)
	}
	got := examples.Fit(t.Context(), []Regulariser{{}, {NonNegative: true}, {Prior: 0.5}}, 0)
	if examples.Len() != 2 || got[0] > -0.99 || got[1] != 0 || math.Abs(float64(got[2])-0.5) > 1e-3 {
		t.Errorf("%d examples give %v", examples.Len(), got)
	}
}
