package regress

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
)

// draw makes samples whose features are uniform from 0 to 10; target may change them.
func draw(seed uint64, n, features int, target func(x []float64, random *rand.Rand) float64) []Sample {
	random := rand.New(rand.NewPCG(seed, 2))
	samples := make([]Sample, n)
	for i := range samples {
		x := make([]float64, features)
		for j := range x {
			x[j] = 10 * random.Float64()
		}
		samples[i] = Sample{x, target(x, random)}
	}
	return samples
}

func wantLine(t *testing.T, got *Linear, tolerance, intercept float64, weights ...float64) {
	t.Helper()
	if math.Abs(got.Intercept-intercept) > tolerance || !floats.EqualApprox(got.Weights, weights, tolerance) {
		t.Errorf("got %v, want %v", *got, Linear{intercept, weights})
	}
}

func TestLinearOnCopiesAndConstants(t *testing.T) {
	samples := draw(1, 50, 4, func(x []float64, _ *rand.Rand) float64 {
		x[1], x[2] = x[0], 0.1
		return 1 + 4*x[0] - 3*x[3]
	})
	wantLine(t, FitLinear(samples, false), 1e-4, 1, 2, 2, 0, -3)
}

// The best non-negative fit is the best plain fit, over all subsets of the
// features, that has no negative weight.
func TestNonNegativeAgainstAllSubsets(t *testing.T) {
	for seed := range uint64(200) {
		m := NewMoments(draw(seed, 12, 5, func(x []float64, random *rand.Rand) float64 {
			x[1], x[2] = x[0]+x[1]/5, x[0]+x[3]+x[2]/5
			return x[0] + x[3] + 5*random.NormFloat64()
		}))
		best := math.Inf(1)
		for s := range subset(1 << 5) {
			if weights := m.leastSquares(s.features(), false); slices.Min(weights) >= 0 {
				best = min(best, m.rmse(weights))
			}
		}
		if weights := m.leastSquares(m.Varying(), true); slices.Min(weights) < 0 || m.rmse(weights) > best+1e-6 {
			t.Errorf("seed %d: %v has RMSE %v, the best %v", seed, weights, m.rmse(weights), best)
		}
	}
}

func TestLeastMedianRecoversALine(t *testing.T) {
	for _, noise := range []float64{0, 0.1} {
		samples := draw(1, 200, 2, func(x []float64, random *rand.Rand) float64 {
			return 1 + 3*x[0] - 2*x[1] + noise*random.NormFloat64()
		})
		for i := range 60 { // 30%, and off to one side, where they pull hardest
			samples[i].X[0] += 10
			samples[i].Y = -20
		}
		wantLine(t, LeastMedianOfSquares(t.Context(), samples, Options{}).Linear, 1e-6+noise/2, 1, 3, -2)
		if pulled := FitLinear(samples, false); pulled.Weights[0] > 1 {
			t.Errorf("the outliers are too mild: least squares finds %v", pulled)
		}
	}
}

func TestLeastMedianUsesCountsNearAnExactFit(t *testing.T) {
	var samples []Sample
	for i := range 100 {
		x := float64(i / 5)
		samples = append(samples, Sample{[]float64{x}, x + []float64{0, 0, 0, 1, 1}[i%5]})
	}
	wantLine(t, LeastMedianOfSquares(t.Context(), samples, Options{}).Linear, 1e-6, 0.4, 1)
}

func TestM5PrunesALineToOneLeaf(t *testing.T) {
	samples := draw(1, 300, 2, func(x []float64, _ *rand.Rand) float64 { return 1 + 2*x[0] })
	tree, rules := M5P(t.Context(), samples, Options{}).Tree, M5Rules(t.Context(), samples, Options{}).Rules
	if tree.Leaf == nil || len(rules) != 1 {
		t.Fatalf("%s\n\n%s", tree.Format([]string{"a", "b"}), rules.Format([]string{"a", "b"}))
	}
	wantLine(t, tree.Leaf, 1e-6, 1, 2, 0)
	wantLine(t, &rules[0].Then, 1e-6, 1, 2, 0)
}

// Fifteen samples have y = 0 at x = 0, and 45 have y = 10 at x = 1, 2 or 3. The root's
// line is 3 + 3 x, and has shares of 15/30 and 15/60 in the leaves.
func TestM5SmoothsAStep(t *testing.T) {
	samples := slices.Concat(
		slices.Repeat([]Sample{{[]float64{0}, 0}}, 15),
		slices.Repeat([]Sample{{[]float64{1}, 10}, {[]float64{2}, 10}, {[]float64{3}, 10}}, 15))
	const want = "if x <= 0.5: 1.5 x + 1.5\nif x > 0.5: 0.75 x + 8.25"
	if f := M5P(t.Context(), samples, Options{}); f.Format([]string{"x"}) != want {
		t.Errorf("got\n%s\nwant\n%s", f.Format([]string{"x"}), want)
	}
}

func TestNonNegativeHoldsForEveryLearner(t *testing.T) {
	samples := draw(1, 200, 2, func(x []float64, _ *rand.Rand) float64 { return x[0]*x[0] - 3*x[1] })
	options, ctx := Options{NonNegative: true}, t.Context()
	network := Perceptron(ctx, samples, options).Network
	lines := append(network.Hidden, network.Output,
		*LinearRegression(ctx, samples, options).Linear, *LeastMedianOfSquares(ctx, samples, options).Linear)
	for _, rule := range M5Rules(ctx, samples, options).Rules {
		lines = append(lines, rule.Then)
	}
	for open := []*Tree{M5P(ctx, samples, options).Tree}; len(open) > 0; open = open[1:] {
		if tree := open[0]; tree.Leaf != nil {
			lines = append(lines, *tree.Leaf)
		} else {
			open = append(open, tree.Then, tree.Else)
		}
	}
	for i, line := range lines {
		if slices.Min(line.Weights) < 0 {
			t.Errorf("line %d: %v", i, line)
		}
	}
}

func TestSelectionDropsNoiseAndRepeats(t *testing.T) {
	samples := draw(1, 300, 5, func(x []float64, random *rand.Rand) float64 {
		x[1], x[4] = x[0]+random.NormFloat64(), 7
		return x[0] - x[3]
	})
	if got := SelectFeatures(samples); !slices.Equal(got, []int{0, 3}) {
		t.Errorf("selected %v", got)
	}
}
