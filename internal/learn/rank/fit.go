package rank

import (
	"context"
	"math"
	"math/rand/v2"

	"regpocl/internal/base/hashed"
)

// Belief is what is thought of a feature's weight before any example.
type Belief struct {
	Prior float32
	// Penalty is the loss that the weight must save, for each unit, to move from Prior at all.
	Penalty     float32
	NonNegative bool
}

// weight is the best one under the examples' summed pull.
func (b *Belief) weight(pull float32) float32 {
	w := b.Prior
	if pull > b.Penalty {
		w += pull - b.Penalty
	} else if pull < -b.Penalty {
		w += pull + b.Penalty
	}
	if b.NonNegative && w < 0 {
		return 0
	}
	return w
}

// Fit passes over the examples as often as mostVisits terms allow, within these bounds.
const (
	mostVisits   = 30_000_000
	fewestEpochs = 20
	mostEpochs   = 400
)

// Fit returns a weight for each belief. It minimises the examples' weighted hinge
// loss, plus an elastic net around the priors, by proximal dual coordinate ascent
// (Shalev-Shwartz and Zhang, 2014). Most weights stay at their priors.
func (e *Examples) Fit(ctx context.Context, beliefs []Belief, seed uint64) []float32 {
	examples := e.withoutTwins(beliefs)
	weights, pulls, mean := make([]float32, len(beliefs)), make([]float32, len(beliefs)), make([]float32, len(beliefs))
	for f := range beliefs {
		weights[f] = beliefs[f].Prior
	}
	duals, norms, terms := make([]float32, len(examples)), make([]float32, len(examples)), 1
	for i, x := range examples {
		for _, t := range x.vector {
			norms[i] += t.Value * t.Value
		}
		terms += len(x.vector)
	}
	random := rand.New(rand.NewPCG(seed, 0))
	order := random.Perm(len(examples))
	epochs := min(max(mostVisits/terms, fewestEpochs), mostEpochs)
	// The weights swing from one example to the next, so the last epochs are averaged.
	averaged := epochs / 4
	for left := epochs; left > 0 && ctx.Err() == nil; left-- {
		random.Shuffle(len(order), func(i, j int) { order[i], order[j] = order[j], order[i] })
		for _, i := range order {
			x := &examples[i]
			missing := x.margin
			for _, t := range x.vector {
				missing -= weights[t.Feature] * t.Value
			}
			change := min(max(duals[i]+missing/norms[i], 0), x.weight) - duals[i]
			if change == 0 {
				continue
			}
			duals[i] += change
			for _, t := range x.vector {
				pulls[t.Feature] += change * t.Value
				weights[t.Feature] = beliefs[t.Feature].weight(pulls[t.Feature])
			}
		}
		if left <= averaged {
			for f, w := range weights {
				mean[f] += w / float32(averaged)
			}
		}
	}
	return mean
}

// withoutTwins keeps, of features that agree in every example, the one with the
// least penalty. They would otherwise share one weight, and part ways on larger problems.
func (e *Examples) withoutTwins(beliefs []Belief) []example {
	columns := make([]uint64, len(beliefs))
	for i, x := range e.list {
		for _, t := range x.vector {
			columns[t.Feature] = hashed.Mix(columns[t.Feature], uint64(i)<<32|uint64(math.Float32bits(t.Value)))
		}
	}
	simplest := map[uint64]Feature{}
	for f, column := range columns {
		if other, seen := simplest[column]; !seen || beliefs[f].Penalty < beliefs[other].Penalty {
			simplest[column] = Feature(f)
		}
	}
	kept := make([]bool, len(beliefs))
	for _, f := range simplest {
		kept[f] = true
	}
	examples, store := make([]example, 0, len(e.list)), make(Vector, 0, e.terms)
	for _, x := range e.list {
		for _, t := range x.vector {
			if kept[t.Feature] || beliefs[t.Feature].Prior != 0 {
				store = append(store, t)
			}
		}
		if x.vector, store = store, store[len(store):]; len(x.vector) > 0 {
			examples = append(examples, x)
		}
	}
	return examples
}
