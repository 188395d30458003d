package rank

import (
	"context"
	"math"
	"math/rand/v2"

	"regpocl/internal/base/hashed"
)

// Regulariser is the elastic net that holds one feature's weight near its prior.
type Regulariser struct {
	Prior float32
	// Penalty is the L1 coefficient: the weight leaves Prior only if each unit saves more loss than this.
	Penalty     float32
	NonNegative bool
}

// weight soft-thresholds pull, which is the sum of the feature's values times the examples' dual variables.
func (r *Regulariser) weight(pull float32) float32 {
	w := r.Prior
	if pull > r.Penalty {
		w += pull - r.Penalty
	} else if pull < -r.Penalty {
		w += pull + r.Penalty
	}
	if r.NonNegative && w < 0 {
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

// Fit returns a weight for each regulariser. It minimises the examples' weighted hinge
// loss, plus an elastic net around the priors, by proximal dual coordinate ascent
// (Shalev-Shwartz and Zhang, 2014). Most weights stay at their priors.
func (e *Examples) Fit(ctx context.Context, regularisers []Regulariser, seed uint64) []float32 {
	examples := e.withoutDuplicateFeatures(regularisers)
	weights := make([]float32, len(regularisers))
	pulls := make([]float32, len(weights))
	mean := make([]float32, len(weights))
	for f := range regularisers {
		weights[f] = regularisers[f].Prior
	}
	duals := make([]float32, len(examples))
	norms := make([]float32, len(examples))
	terms := 1
	for i, x := range examples {
		for _, t := range x.vector {
			norms[i] += t.Value * t.Value
		}
		terms += len(x.vector)
	}
	random := rand.New(rand.NewPCG(seed, 0))
	order := random.Perm(len(examples))
	epochs := min(max(mostVisits/terms, fewestEpochs), mostEpochs)
	// The weights swing from one example to the next, so the last quarter of the epochs is averaged.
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
				weights[t.Feature] = regularisers[t.Feature].weight(pulls[t.Feature])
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

// withoutDuplicateFeatures keeps, of features that agree in every example, the one with the
// least penalty. They would otherwise share one weight, though they may differ on larger problems.
func (e *Examples) withoutDuplicateFeatures(regularisers []Regulariser) []example {
	columns := make([]uint64, len(regularisers))
	for i, x := range e.list {
		for _, t := range x.vector {
			columns[t.Feature] = hashed.Mix(columns[t.Feature], uint64(i)<<32|uint64(math.Float32bits(t.Value)))
		}
	}
	simplest := map[uint64]Feature{}
	for f, column := range columns {
		if other, seen := simplest[column]; !seen || regularisers[f].Penalty < regularisers[other].Penalty {
			simplest[column] = Feature(f)
		}
	}
	kept := make([]bool, len(regularisers))
	for _, f := range simplest {
		kept[f] = true
	}
	examples := make([]example, 0, len(e.list))
	store := make(Vector, 0, e.terms)
	for _, x := range e.list {
		for _, t := range x.vector {
			if kept[t.Feature] || regularisers[t.Feature].Prior != 0 {
				store = append(store, t)
			}
		}
		x.vector = store
		store = store[len(store):]
		if len(x.vector) > 0 {
			examples = append(examples, x)
		}
	}
	return examples
}
