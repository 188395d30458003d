package tdtune

import (
	"math"
	"math/rand/v2"
	"testing"
)

func near(a, b float64) bool { return math.Abs(a-b) < 1e-9 }

func along(path ...float64) *Tuner {
	t := &Tuner{}
	for i := 1; i < len(path); i++ {
		t.Observe(path[i-1], path[i])
	}
	return t
}

// The errors are 0.5, 1, 0 and 0.5, so estimates are doubled.
func TestWorkedExample(t *testing.T) {
	tuner := along(6, 5.5, 5.5, 4.5, 4)
	if !near(tuner.MeanError(), 0.5) || !near(tuner.Correct(4), 8) {
		t.Errorf("mean error %v, and 4 becomes %v", tuner.MeanError(), tuner.Correct(4))
	}
	for weight, want := range map[float64]float64{1: 8, 1.6: 5, 3: 4} {
		tuner.Weight = weight
		if !near(tuner.Correct(4), want) {
			t.Errorf("under weight %v, 4 becomes %v, want %v", weight, tuner.Correct(4), want)
		}
	}
}

// Theorem 1: h plus the errors on the way to a solution is the number of refinements on that way.
func TestTheoremOne(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for refinements := 1; refinements < 50; refinements++ {
		path := make([]float64, refinements+1)
		for i := range refinements {
			path[i] = float64(refinements-i) * (0.2 + 2*random.Float64())
		}
		tuner, want := along(path...), float64(refinements)
		if got := path[0] + tuner.MeanError()*want; !near(got, want) {
			t.Errorf("h and the errors sum to %v, want %v", got, want)
		}
		if got := tuner.Correct(path[0]); !near(got, want) {
			t.Errorf("the corrected estimate is %v, want %v", got, want)
		}
	}
}

func TestCorrectionStaysFiniteAndPositive(t *testing.T) {
	for _, c := range []struct {
		path []float64
		want float64
	}{
		{nil, 1},
		{[]float64{5, 5, 5}, 10}, // a mean of 1 would divide by zero
		{[]float64{5, 50}, 10},   // and one above it would flip the sign
		{[]float64{100, 0}, 0.01},
		{[]float64{5, math.Inf(1), math.NaN()}, 1},
	} {
		if got := along(c.path...).Correct(1); !near(got, c.want) {
			t.Errorf("after %v, 1 becomes %v, want %v", c.path, got, c.want)
		}
	}
}
