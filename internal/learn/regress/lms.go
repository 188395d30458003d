package regress

import (
	"context"
	"math"
	"slices"
)

const (
	// With nine features and 30% outliers, one draw in 35 is free of them.
	lmsDraws = 1000
	// Rousseeuw and Leroy's cut-off, in standard deviations.
	outlierDistance = 2.5
	// The standard deviation of normal errors, per unit of their median size.
	deviationPerMedian = 1.4826
	// A line through a few samples is rough, so the first choice of outliers is too.
	refits = 3
)

// LeastMedianOfSquares fits a line that up to half of the samples cannot pull
// away (Rousseeuw and Leroy, 1987). Of lines through a few random samples it
// takes the one with the least median error, and then fits by least squares
// the samples that lie near it.
func LeastMedianOfSquares(ctx context.Context, samples []Sample, options Options) Function {
	best := FitLinear(samples, options.NonNegative)
	parameters := len(best.Weights) + 1
	if len(samples) <= 2*parameters {
		return Function{Linear: best} // any draw would fit half of the samples exactly
	}
	median := medianError(best, samples, math.Inf(1))
	random := options.random()
	pool := slices.Clone(samples)
	for draw := 0; draw < lmsDraws && ctx.Err() == nil; draw++ {
		for i := range parameters {
			j := i + random.IntN(len(pool)-i)
			pool[i], pool[j] = pool[j], pool[i]
		}
		line := FitLinear(pool[:parameters], options.NonNegative)
		// Where most targets are equal a level line has median 0, and predicts nothing.
		if !slices.ContainsFunc(line.Weights, func(w float64) bool { return w != 0 }) {
			continue
		}
		if e := medianError(line, samples, median); e < median {
			best, median = line, e
		}
	}
	least := leastError(samples)
	smallSample := 1 + 5/float64(len(samples)-parameters)
	for range refits {
		near := outlierDistance * deviationPerMedian * smallSample * max(least, medianError(best, samples, math.Inf(1)))
		inliers := slices.DeleteFunc(slices.Clone(samples), func(s Sample) bool { return math.Abs(best.At(s.X)-s.Y) > near })
		best = FitLinear(inliers, options.NonNegative)
	}
	return Function{Linear: best}
}

// leastError is the error that rounding alone explains. Counts often lie exactly
// on one line for half of the samples; that does not make the rest outliers.
func leastError(samples []Sample) float64 {
	if slices.ContainsFunc(samples, func(s Sample) bool { return s.Y != math.Round(s.Y) }) {
		return 1e-8 * NewMoments(samples).TargetDeviation()
	}
	return 0.5
}

// medianError returns the line's median absolute error, or bound if that is less.
// Most lines lose, and counting shows it without a sort.
func medianError(line *Linear, samples []Sample, bound float64) float64 {
	var below []float64
	for _, s := range samples {
		if e := math.Abs(line.At(s.X) - s.Y); e < bound {
			below = append(below, e)
		}
	}
	if len(below) <= len(samples)/2 {
		return bound
	}
	slices.Sort(below)
	return below[len(samples)/2]
}
