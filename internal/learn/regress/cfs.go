package regress

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
)

// MaxFeatures is the most that SelectFeatures takes: a subset is one word.
const MaxFeatures = 64

// The search ends after maxStale expansions in a row that gain less than minGain.
const (
	maxStale = 5
	minGain  = 1e-5
)

// subset has bit i set if it holds feature i.
type subset uint64

// SelectFeatures is correlation-based feature selection (Hall, 2000): a
// best-first search, from the empty set, for features that follow the target and
// do not repeat each other. It returns their indices in order.
func SelectFeatures(samples []Sample) []int {
	type candidate struct {
		subset
		merit float64
	}
	m := NewMoments(samples)
	var best candidate
	open := []candidate{best}
	seen := map[subset]bool{}
	for stale := 0; stale < maxStale && len(open) > 0; {
		parent := open[0]
		open = open[1:]
		stale++
		for _, feature := range m.Varying() {
			s := parent.subset | 1<<feature
			if seen[s] {
				continue
			}
			seen[s] = true
			child := candidate{s, m.merit(s.features())}
			open = append(open, child)
			if child.merit > best.merit+minGain || best.subset == 0 {
				best, stale = child, 0
			}
		}
		slices.SortStableFunc(open, func(a, b candidate) int { return cmp.Compare(b.merit, a.merit) })
	}
	return best.features()
}

func (s subset) features() (features []int) {
	for ; s != 0; s &= s - 1 {
		features = append(features, bits.TrailingZeros64(uint64(s)))
	}
	return features
}

// merit is the correlation of the features' sum with the target, were all
// correlations positive. Hall's formula standardises the features first; this
// one does not, since that is what reproduces WEKA's choices.
func (m *Moments) merit(features []int) float64 {
	var withTarget, withEachOther float64
	for _, i := range features {
		withTarget += m.deviation[i] * math.Abs(m.Correlation(i))
		for _, j := range features {
			withEachOther += m.deviation[i] * m.deviation[j] * math.Abs(m.correlation.At(i, j))
		}
	}
	return withTarget / math.Sqrt(withEachOther)
}
