// Package tdtune corrects a heuristic during search, by temporal differences.
//
// A perfect heuristic would fall by one from a plan to its best child. The step
// error is how far it misses that: e = 1 + h(child) - h(parent). The true distance
// is h plus the errors on the way to a solution (the paper's Theorem 1), and if
// those average e, it is h / (1 - e).
//
// The paper takes the mean along one path. That is too noisy to search by, so
// this takes it over all expansions so far.
package tdtune

import "math"

// maxError keeps 1 - e positive: the correction is at most tenfold.
const maxError = 0.9

// Tuner is a pocl.Corrector for any heuristic. Its zero value is ready for use.
type Tuner struct {
	// Weight is what the search already multiplies estimates by. Above 1 it acts
	// as a floor for the correction, since the product of the two overshoots.
	Weight float64

	sum   float64
	count int64
}

// Observe records the step error of one expansion.
func (t *Tuner) Observe(parent, bestChild float64) {
	if e := 1 + bestChild - parent; !math.IsNaN(e) && !math.IsInf(e, 0) {
		t.sum += e
		t.count++
	}
}

// MeanError is the mean step error so far, before any cap.
func (t *Tuner) MeanError() float64 { return t.sum / float64(max(t.count, 1)) }

// Correct scales an estimate by a positive factor.
func (t *Tuner) Correct(estimate float64) float64 {
	factor := 1 / (1 - min(t.MeanError(), maxError))
	if t.Weight > 1 {
		factor = max(1, factor/t.Weight)
	}
	return estimate * factor
}
