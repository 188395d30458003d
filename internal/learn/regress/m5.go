package regress

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// The first three are Wang and Witten's.
const (
	minLeaf       = 4    // samples
	evenEnough    = 0.05 // of the whole target's deviation: no split below it
	smoothingPull = 15   // a parent's model counts as this many samples
	maxDepth      = 40   // keeps lopsided data from taking quadratic time
)

// M5P fits a model tree (Quinlan, 1992; Wang and Witten, 1997). It splits where
// the target's deviation falls most, fits a line at every node, prunes subtrees
// that do not beat their root's line, and smooths each leaf with the lines above it.
func M5P(ctx context.Context, samples []Sample, options Options) Function {
	return Function{Tree: newGrower(samples, options).grow(ctx, slices.Clone(samples), 0).tree()}
}

type grower struct {
	Options
	deviation float64 // of the whole target
}

func newGrower(samples []Sample, options Options) grower {
	return grower{options, NewMoments(samples).TargetDeviation()}
}

// node is a subtree while it is being built.
type node struct {
	samples   int
	line      *Linear
	test      Test
	low, high *node // nil in a leaf
	tested    []int // the features tested here or below, before pruning

	// Of the pruned subtree, on its own samples:
	squaredError float64
	parameters   int
}

// grow returns the pruned and smoothed tree for samples, which it reorders.
func (g grower) grow(ctx context.Context, samples []Sample, depth int) *node {
	n := &node{samples: len(samples)}
	m := NewMoments(samples)
	if m.TargetDeviation() > evenEnough*g.deviation && depth < maxDepth && ctx.Err() == nil {
		if test, ok := bestSplit(samples, m); ok {
			sortBy(samples, test.Feature)
			cut := slices.IndexFunc(samples, func(s Sample) bool { return !test.holds(s.X) })
			n.test = test
			n.low = g.grow(ctx, samples[:cut], depth+1)
			n.high = g.grow(ctx, samples[cut:], depth+1)
			n.tested = slices.Compact(slices.Sorted(slices.Values(slices.Concat(n.low.tested, n.high.tested, []int{test.Feature}))))
		}
	}
	g.fitLine(n, m)
	if n.low != nil {
		g.prune(n)
	}
	if n.low != nil {
		n.low.smooth(n.line)
		n.high.smooth(n.line)
	}
	return n
}

func sortBy(samples []Sample, feature int) {
	slices.SortFunc(samples, func(a, b Sample) int { return cmp.Compare(a.X[feature], b.X[feature]) })
}

// bestSplit finds the test that leaves the least deviation, weighted by the sides' sizes.
func bestSplit(samples []Sample, m *Moments) (best Test, ok bool) {
	var all spread
	mean := m.mean[m.target] // taken off, so that the squares keep their precision
	for _, s := range samples {
		all.add(s.Y - mean)
	}
	least := all.weighted()
	for _, feature := range m.Varying() {
		sortBy(samples, feature)
		var low spread
		for i := 1; i <= len(samples)-minLeaf; i++ {
			low.add(samples[i-1].Y - mean)
			a, b := samples[i-1].X[feature], samples[i].X[feature]
			if between := (a + b) / 2; i >= minLeaf && between < b {
				if left := low.weighted() + all.minus(low).weighted(); left < least {
					best, ok, least = Test{Feature: feature, Threshold: between}, true, left
				}
			}
		}
	}
	return best, ok
}

// spread is a running standard deviation.
type spread struct{ n, sum, squares float64 }

func (s *spread) add(y float64) { *s = spread{s.n + 1, s.sum + y, s.squares + y*y} }

func (s *spread) minus(t spread) *spread {
	return &spread{s.n - t.n, s.sum - t.sum, s.squares - t.squares}
}

// weighted is the deviation times the count.
func (s *spread) weighted() float64 { return math.Sqrt(max(0, s.n*s.squares-s.sum*s.sum)) }

// fitLine fits the features tested below n, then drops the weakest for as long
// as that lowers the expected error.
func (g grower) fitLine(n *node, m *Moments) {
	least := math.Inf(1)
	for features := n.tested; ; {
		weights := m.leastSquares(features, g.NonNegative)
		rmse, parameters := m.rmse(weights), len(features)+1
		expected := expectedError(rmse, n.samples, parameters, 1)
		if expected > least {
			return
		}
		least = expected
		n.line, n.squaredError, n.parameters = m.linear(weights), rmse*rmse*float64(n.samples), parameters
		if len(features) == 0 {
			return
		}
		weakest := slices.MinFunc(features, func(a, b int) int { return cmp.Compare(math.Abs(weights[a]), math.Abs(weights[b])) })
		features = without(features, weakest)
	}
}

// prune makes n a leaf unless its subtrees are expected to do better than its line.
func (g grower) prune(n *node) {
	// A split was the best of many, so its parameters are charged double.
	expected := func(squaredError float64, parameters int) float64 {
		return expectedError(math.Sqrt(squaredError/float64(n.samples)), n.samples, parameters, 2)
	}
	squaredError, parameters := n.low.squaredError+n.high.squaredError, n.low.parameters+n.high.parameters+1
	if expected(n.squaredError, n.parameters) <= expected(squaredError, parameters)+1e-6*g.deviation {
		n.low, n.high = nil, nil
	} else {
		n.squaredError, n.parameters = squaredError, parameters
	}
}

// expectedError raises an error on the training samples to what unseen ones would give.
func expectedError(rmse float64, samples, parameters, charge int) float64 {
	if samples <= parameters {
		return math.Inf(1)
	}
	return rmse * float64(samples+charge*parameters) / float64(samples-parameters)
}

// smooth pulls the leaves under n towards the line of n's parent, the more the
// fewer samples n has. A blend of lines is a line, so prediction pays nothing.
func (n *node) smooth(parent *Linear) {
	share := smoothingPull / float64(n.samples+smoothingPull)
	n.eachLeaf(nil, func(leaf *node, _ []Test) { leaf.line.blend(parent, share) })
}

// eachLeaf visits the leaves, with the tests that lead to each.
func (n *node) eachLeaf(path []Test, visit func(leaf *node, path []Test)) {
	if n.low == nil {
		visit(n, path)
		return
	}
	n.low.eachLeaf(append(slices.Clip(path), n.test), visit)
	n.high.eachLeaf(append(slices.Clip(path), n.test.negated()), visit)
}

func (n *node) tree() *Tree {
	if n.low == nil {
		return &Tree{Leaf: n.line}
	}
	return &Tree{If: &n.test, Then: n.low.tree(), Else: n.high.tree()}
}
