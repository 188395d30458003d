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

// Extrapolation keeps a learned function of use to search outside its training range.
//
// The function is only asked about points in the box from Low to High, and may differ by at most
// MaxDeviation from the Backbone, a line with no negative weight. The part of a feature that lies outside
// the box is added at its slope. The allowed deviation shrinks as that part grows, so that far outside
// the box the estimate is linear.
type Extrapolation struct {
	Low          []float64      `json:"low"`
	High         []float64      `json:"high"`
	Backbone     regress.Linear `json:"backbone"`
	MaxDeviation float64        `json:"stray"`
	Slopes       []float64      `json:"slopes"`
}

const (
	// fade is by how much the allowed deviation shrinks for each step outside the box. It is below 1,
	// so that the estimate still rises while an upward deviation is being taken away.
	fade = 0.5
	// The features' slopes together are worth at least this part of the target's standard deviation.
	// That keeps any feature from growing for free, and is too little to change the ranking otherwise.
	leastSlopes = 0.05
	// maxEstimate is beyond any plan, and small enough to scale and add safely.
	maxEstimate = 1e15
)

// newExtrapolation fits the backbone to f's values and not to the targets, so that it
// ignores the outliers that f ignored. The result changes f on no sample, except
// to lift a negative value to 0.
func newExtrapolation(f *regress.Function, samples []regress.Sample) Extrapolation {
	e := Extrapolation{Low: slices.Clone(samples[0].X), High: slices.Clone(samples[0].X)}
	fitted := make([]regress.Sample, len(samples))
	for i, s := range samples {
		fitted[i] = regress.Sample{X: s.X, Y: f.At(s.X)}
		for j, x := range s.X {
			e.Low[j], e.High[j] = min(e.Low[j], x), max(e.High[j], x)
		}
	}
	e.Backbone = *regress.FitLinear(fitted, true)
	for _, s := range fitted {
		e.MaxDeviation = max(e.MaxDeviation, math.Abs(s.Y-e.Backbone.At(s.X)))
	}
	e.Slopes = slices.Clone(e.Backbone.Weights)
	m := regress.NewMoments(samples)
	for _, i := range m.Varying() {
		e.Slopes[i] = max(e.Slopes[i], leastSlopes/float64(len(e.Slopes))*m.TargetDeviation()/m.Deviation(i))
	}
	return e
}

func (e *Extrapolation) predict(f *regress.Function, x []float64) float64 {
	var buffer [regress.MaxFeatures]float64
	inside := buffer[:len(e.Slopes)]
	var excess, shortfall float64
	for i, slope := range e.Slopes {
		inside[i] = x[i]
		switch {
		case x[i] > e.High[i]:
			inside[i] = e.High[i]
			excess += slope * (x[i] - e.High[i])
		case x[i] < e.Low[i]:
			inside[i] = e.Low[i]
			shortfall += slope * (e.Low[i] - x[i])
		}
	}
	h := e.Backbone.At(inside)
	if deviation := e.MaxDeviation - fade*(excess+shortfall); deviation > 0 {
		h = min(h+deviation, max(h-deviation, f.At(inside)))
	}
	h += excess - shortfall
	if h < maxEstimate {
		return max(0, h)
	}
	return maxEstimate // also for NaN
}

func (e *Extrapolation) check(features int) error {
	for _, list := range [][]float64{e.Low, e.High, e.Slopes, e.Backbone.Weights} {
		if len(list) != features {
			return fmt.Errorf("low, high, slopes and the backbone's weights each need %s", plural.Count(features, "number"))
		}
	}
	for i := range features {
		if e.Low[i] > e.High[i] {
			return fmt.Errorf("low %g is above high %g", e.Low[i], e.High[i])
		}
	}
	if min(e.MaxDeviation, slices.Min(e.Slopes), slices.Min(e.Backbone.Weights)) < 0 {
		return errors.New("stray, slopes and the backbone's weights cannot be negative")
	}
	return nil
}

func (e *Extrapolation) format(names []string) string {
	lines := make([]string, len(names))
	for i, name := range names {
		lines[i] = fmt.Sprintf("%.4g for each unit of %s above %g", e.Slopes[i], name, e.High[i])
	}
	return strings.Join(lines, "\n")
}
