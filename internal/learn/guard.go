package learn

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"regpocl/internal/base/plural"
	"regpocl/internal/learn/regress"
)

// Guard keeps a learned function of use to search outside its training range.
//
// The function is only ever asked about points in the box from Low to High, and
// may differ by at most Stray from the backbone, a line with no negative weight.
// What lies outside the box is added at the Slopes. As that excess grows the
// function's say shrinks, so that far outside only the backbone speaks.
type Guard struct {
	Low      []float64      `json:"low"`
	High     []float64      `json:"high"`
	Backbone regress.Linear `json:"backbone"`
	Stray    float64        `json:"stray"`
	Slopes   []float64      `json:"slopes"`
}

const (
	// fade is the stray lost per step of excess. It is below 1 so that the
	// estimate still rises while it loses a stray that was in its favour.
	fade = 0.5
	// leastSlopes is how much of the target's spread the features are worth
	// together when none has weight. It is enough that no feature is free to pile
	// up, and too little to change the ranking otherwise.
	leastSlopes = 0.05
	// maxEstimate is beyond any plan, and small enough to scale and add safely.
	maxEstimate = 1e15
)

// newGuard fits the backbone to f's values and not to the targets, so that it
// ignores the outliers that f ignored. The guard changes f on no sample, except
// to lift a negative value to 0.
func newGuard(f *regress.Function, samples []regress.Sample) Guard {
	g := Guard{Low: slices.Clone(samples[0].X), High: slices.Clone(samples[0].X)}
	fitted := make([]regress.Sample, len(samples))
	for i, s := range samples {
		fitted[i] = regress.Sample{X: s.X, Y: f.At(s.X)}
		for j, x := range s.X {
			g.Low[j], g.High[j] = min(g.Low[j], x), max(g.High[j], x)
		}
	}
	g.Backbone = *regress.FitLinear(fitted, true)
	for _, s := range fitted {
		g.Stray = max(g.Stray, math.Abs(s.Y-g.Backbone.At(s.X)))
	}
	g.Slopes = slices.Clone(g.Backbone.Weights)
	m := regress.NewMoments(samples)
	for _, i := range m.Varying() {
		g.Slopes[i] = max(g.Slopes[i], leastSlopes/float64(len(g.Slopes))*m.TargetDeviation()/m.Deviation(i))
	}
	return g
}

func (g *Guard) predict(f *regress.Function, x []float64) float64 {
	var buffer [regress.MaxFeatures]float64
	inside := buffer[:len(g.Slopes)]
	var excess, shortfall float64
	for i, slope := range g.Slopes {
		switch inside[i] = x[i]; {
		case x[i] > g.High[i]:
			inside[i] = g.High[i]
			excess += slope * (x[i] - g.High[i])
		case x[i] < g.Low[i]:
			inside[i] = g.Low[i]
			shortfall += slope * (g.Low[i] - x[i])
		}
	}
	h := g.Backbone.At(inside)
	if stray := g.Stray - fade*(excess+shortfall); stray > 0 {
		h = min(h+stray, max(h-stray, f.At(inside)))
	}
	if h += excess - shortfall; h < maxEstimate {
		return max(0, h)
	}
	return maxEstimate // also for NaN
}

func (g *Guard) check(features int) error {
	for _, list := range [][]float64{g.Low, g.High, g.Slopes, g.Backbone.Weights} {
		if len(list) != features {
			return fmt.Errorf("low, high, slopes and the backbone's weights each need %s", plural.Count(features, "number"))
		}
	}
	for i := range features {
		if g.Low[i] > g.High[i] {
			return fmt.Errorf("low %g is above high %g", g.Low[i], g.High[i])
		}
	}
	if min(g.Stray, slices.Min(g.Slopes), slices.Min(g.Backbone.Weights)) < 0 {
		return errors.New("stray, slopes and the backbone's weights cannot be negative")
	}
	return nil
}

func (g *Guard) format(names []string) string {
	lines := make([]string, len(names))
	for i, name := range names {
		lines[i] = fmt.Sprintf("%.4g for each unit of %s above %g", g.Slopes[i], name, g.High[i])
	}
	return strings.Join(lines, "\n")
}
