package regress

import (
	"context"
	"fmt"
	"math"
	"strings"

	"gonum.org/v1/gonum/floats"

	"regpocl/internal/base/plural"
)

// Linear is a weighted sum of the features.
type Linear struct {
	Intercept float64   `json:"intercept"`
	Weights   []float64 `json:"weights"`
}

// LinearRegression fits by least squares. A constant feature gets weight 0.
func LinearRegression(_ context.Context, samples []Sample, options Options) Function {
	return Function{Linear: FitLinear(samples, options.NonNegative)}
}

// FitLinear is LinearRegression for callers that want the weights.
func FitLinear(samples []Sample, nonNegative bool) *Linear {
	m := NewMoments(samples)
	return m.linear(m.leastSquares(m.Varying(), nonNegative))
}

// At returns the sum at x.
func (l *Linear) At(x []float64) float64 {
	sum := l.Intercept
	for i, w := range l.Weights {
		sum += w * x[i]
	}
	return sum
}

// Format spells the sum, leaving out terms that are 0.
func (l *Linear) Format(names []string) string {
	var text strings.Builder
	term := func(w float64, name string) {
		switch {
		case text.Len() == 0:
			fmt.Fprintf(&text, "%.4g%s", w, name)
		case w < 0:
			fmt.Fprintf(&text, " - %.4g%s", math.Abs(w), name)
		default:
			fmt.Fprintf(&text, " + %.4g%s", math.Abs(w), name)
		}
	}
	for i, w := range l.Weights {
		if w != 0 {
			term(w, " "+names[i])
		}
	}
	if math.Abs(l.Intercept) > 1e-6 || text.Len() == 0 {
		term(l.Intercept, "")
	}
	return text.String()
}

func (l *Linear) check(features int) error {
	if len(l.Weights) != features {
		return fmt.Errorf("%s where %d %s needed", plural.Count(len(l.Weights), "weight"), features, plural.Form(features, "is", "are"))
	}
	return nil
}

func (l *Linear) scale(factor float64) {
	l.Intercept *= factor
	floats.Scale(factor, l.Weights)
}

// blend moves l a share of the way to other.
func (l *Linear) blend(other *Linear, share float64) {
	l.scale(1 - share)
	l.Intercept += share * other.Intercept
	floats.AddScaled(l.Weights, share, other.Weights)
}
