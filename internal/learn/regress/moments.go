package regress

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// Moments are all that least squares needs to know of its samples, so one pass
// over them serves for any subset of the features. The target is the last column.
type Moments struct {
	mean, deviation []float64
	correlation     *mat.SymDense // 0 for a constant column
	target          int
}

// column returns a feature or, after the last of those, the target.
func (s Sample) column(j int) float64 {
	if j < len(s.X) {
		return s.X[j]
	}
	return s.Y
}

// NewMoments measures samples.
func NewMoments(samples []Sample) *Moments {
	k := len(samples[0].X)
	m := &Moments{make([]float64, k+1), make([]float64, k+1), mat.NewSymDense(k+1, nil), k}
	columns := make([][]float64, k+1)
	for j := range columns {
		column := make([]float64, len(samples))
		for i, s := range samples {
			column[i] = s.column(j)
		}
		m.mean[j], m.deviation[j] = standardise(column)
		columns[j] = column
		for i, other := range columns[:j+1] {
			m.correlation.SetSym(i, j, floats.Dot(column, other)/float64(len(samples)))
		}
	}
	return m
}

// standardise scales column to mean 0 and deviation 1, and returns what they
// were. A column that varies by no more than rounding would becomes all zeros.
func standardise(column []float64) (mean, deviation float64) {
	n := float64(len(column))
	mean = floats.Sum(column) / n
	floats.AddConst(-mean, column)
	deviation = math.Sqrt(floats.Dot(column, column) / n)
	if deviation < 1e-10*math.Abs(mean)+1e-30 {
		clear(column)
		return mean, 0
	}
	floats.Scale(1/deviation, column)
	return mean, deviation
}

// Deviation is a feature's standard deviation: 0 if it is constant.
func (m *Moments) Deviation(feature int) float64 { return m.deviation[feature] }

// TargetDeviation is the target's standard deviation: 0 if it is constant.
func (m *Moments) TargetDeviation() float64 { return m.deviation[m.target] }

// Correlation is a feature's correlation with the target: 0 if either is constant.
func (m *Moments) Correlation(feature int) float64 {
	return min(1, max(-1, m.correlation.At(feature, m.target)))
}

// Varying returns the features that are not constant.
func (m *Moments) Varying() (features []int) {
	for i := range m.target {
		if m.deviation[i] > 0 {
			features = append(features, i)
		}
	}
	return features
}

// ridge is added to the correlations' diagonal. It is too small to move a fit,
// and makes columns that are copies of each other share their weight.
const ridge = 1e-10

// leastSquares returns standardised weights that are 0 outside features.
func (m *Moments) leastSquares(features []int, nonNegative bool) []float64 {
	if nonNegative {
		return m.nonNegativeLeastSquares(features)
	}
	weights := make([]float64, m.target)
	if len(features) == 0 {
		return weights
	}
	var a mat.SymDense
	a.SubsetSym(m.correlation, features)
	b := mat.NewVecDense(len(features), nil)
	for i, feature := range features {
		a.SetSym(i, i, 1+ridge)
		b.SetVec(i, m.correlation.At(feature, m.target))
	}
	var factors mat.Cholesky
	if !factors.Factorize(&a) || factors.SolveVecTo(b, b) != nil {
		// Rounding outweighed the ridge, so some feature says nothing new.
		return m.leastSquares(features[:len(features)-1], false)
	}
	for i, feature := range features {
		if w := b.AtVec(i); math.Abs(w) > 100*ridge { // less is the ridge's own doing
			weights[feature] = w
		}
	}
	return weights
}

// nonNegativeLeastSquares is Lawson and Hanson's active-set method: free the
// weight that would lower the error fastest, solve for the free ones, repeat.
func (m *Moments) nonNegativeLeastSquares(features []int) []float64 {
	weights := make([]float64, m.target)
	var free []int
	for range 3 * len(features) { // their bound, against cycling by rounding
		best, steepest := -1, 10*ridge
		for _, feature := range features {
			if slope := m.unexplained(feature, weights); slope > steepest && !slices.Contains(free, feature) {
				best, steepest = feature, slope
			}
		}
		if best < 0 {
			break
		}
		free = m.settle(weights, append(free, best))
	}
	return weights
}

// settle moves weights towards the best fit on the free features. A weight that
// reaches 0 on the way stays there; settle returns the features still free.
func (m *Moments) settle(weights []float64, free []int) []int {
	for {
		goal := m.leastSquares(free, false)
		share, blocker := 1.0, -1
		for _, i := range free {
			if goal[i] < 0 {
				if s := weights[i] / (weights[i] - goal[i]); s <= share {
					share, blocker = s, i
				}
			}
		}
		for _, i := range free {
			weights[i] = max(0, weights[i]+share*(goal[i]-weights[i]))
		}
		if blocker < 0 {
			return free
		}
		weights[blocker] = 0
		free = without(free, blocker)
	}
}

// unexplained is the covariance of a standardised column with the residuals of weights.
func (m *Moments) unexplained(column int, weights []float64) float64 {
	sum := m.correlation.At(column, m.target)
	for i, w := range weights {
		sum -= w * m.correlation.At(column, i)
	}
	return sum
}

// rmse is the root mean squared error of standardised weights, in the target's units.
func (m *Moments) rmse(weights []float64) float64 {
	variance := m.unexplained(m.target, weights)
	for i, w := range weights {
		variance -= w * m.unexplained(i, weights)
	}
	return math.Sqrt(max(0, variance)) * m.TargetDeviation()
}

// linear turns standardised weights into a function of the raw features.
func (m *Moments) linear(weights []float64) *Linear {
	l := m.unscale(0, weights)
	l.scale(m.TargetDeviation())
	l.Intercept += m.mean[m.target]
	return l
}

// unscale rewrites a linear function of the standardised features as one of the raw features.
func (m *Moments) unscale(intercept float64, weights []float64) *Linear {
	l := &Linear{Intercept: intercept, Weights: make([]float64, m.target)}
	for _, i := range m.Varying() {
		l.Weights[i] = weights[i] / m.deviation[i]
		l.Intercept -= l.Weights[i] * m.mean[i]
	}
	return l
}

func without(features []int, unwanted int) []int {
	return slices.DeleteFunc(slices.Clone(features), func(i int) bool { return i == unwanted })
}
