package regress

import (
	"context"
	"fmt"
	"math"
	"strings"
)

// Network is a perceptron with one hidden layer. Each unit is the tanh of a
// linear function of the features; the output is a linear function of the units.
type Network struct {
	Hidden []Linear `json:"hidden"`
	Output Linear   `json:"output"`
}

const (
	hiddenUnits = 8
	maxEpochs   = 500
	maxUpdates  = 500_000 // a large dataset needs fewer passes
	firstRate   = 0.05    // falls to 0, so that the last samples seen do not decide the fit
	maxMiss     = 1       // in deviations of the target: bounds a step, so training cannot diverge
)

// Perceptron fits a network by backpropagation, a sample at a time, on
// standardised features. With NonNegative it never falls as a feature rises.
func Perceptron(ctx context.Context, samples []Sample, options Options) Function {
	m := NewMoments(samples)
	random := options.random()
	scaled := m.standardised(samples)
	weight := func(scale float64) float64 {
		if options.NonNegative {
			return scale * math.Abs(random.NormFloat64())
		}
		return scale * random.NormFloat64()
	}
	var net Network
	for range hiddenUnits {
		unit := Linear{Intercept: random.NormFloat64(), Weights: make([]float64, m.target)}
		for i := range unit.Weights {
			unit.Weights[i] = weight(1 / math.Sqrt(float64(m.target)))
		}
		net.Hidden = append(net.Hidden, unit)
		net.Output.Weights = append(net.Output.Weights, weight(0.1))
	}
	epochs := min(maxEpochs, 1+maxUpdates/len(samples))
	for epoch := 0; epoch < epochs && ctx.Err() == nil; epoch++ {
		rate := firstRate * (1 - float64(epoch)/float64(epochs))
		random.Shuffle(len(scaled), func(i, j int) { scaled[i], scaled[j] = scaled[j], scaled[i] })
		for _, s := range scaled {
			net.learn(s, rate, options.NonNegative)
		}
	}
	for i, unit := range net.Hidden {
		net.Hidden[i] = *m.unscale(unit.Intercept, unit.Weights)
	}
	net.Output.scale(m.TargetDeviation())
	net.Output.Intercept += m.mean[m.target]
	return Function{Network: &net}
}

// standardised returns the samples with every column at mean 0 and deviation 1 or 0.
func (m *Moments) standardised(samples []Sample) []Sample {
	scaled := make([]Sample, len(samples))
	for i, s := range samples {
		z := make([]float64, len(m.deviation))
		for j, deviation := range m.deviation {
			if deviation > 0 {
				z[j] = (s.column(j) - m.mean[j]) / deviation
			}
		}
		scaled[i] = Sample{z[:m.target], z[m.target]}
	}
	return scaled
}

// learn takes one step down the gradient of the squared error on s.
func (n *Network) learn(s Sample, rate float64, nonNegative bool) {
	var units [hiddenUnits]float64
	for i := range units {
		units[i] = math.Tanh(n.Hidden[i].At(s.X))
	}
	step := rate * min(maxMiss, max(-maxMiss, s.Y-n.Output.At(units[:])))
	for i, u := range units {
		n.Hidden[i].nudge(s.X, step*n.Output.Weights[i]*(1-u*u), nonNegative)
	}
	n.Output.nudge(units[:], step, nonNegative)
}

func (l *Linear) nudge(x []float64, step float64, nonNegative bool) {
	l.Intercept += step
	for i := range l.Weights {
		l.Weights[i] += step * x[i]
		if nonNegative && l.Weights[i] < 0 {
			l.Weights[i] = 0
		}
	}
}

func (n *Network) at(x []float64) float64 {
	sum := n.Output.Intercept
	for i := range n.Hidden {
		sum += n.Output.Weights[i] * math.Tanh(n.Hidden[i].At(x))
	}
	return sum
}

// Format spells the output and then each unit.
func (n *Network) Format(names []string) string {
	var units []string
	var text strings.Builder
	for i, unit := range n.Hidden {
		units = append(units, fmt.Sprintf("u%d", i+1))
		fmt.Fprintf(&text, "\n%s = tanh(%s)", units[i], unit.Format(names))
	}
	return n.Output.Format(units) + text.String()
}

func (n *Network) check(features int) error {
	for _, unit := range n.Hidden {
		if err := unit.check(features); err != nil {
			return err
		}
	}
	return n.Output.check(len(n.Hidden))
}
