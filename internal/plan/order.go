package plan

import (
	"math/bits"
	"slices"
)

// Order is a transitively closed order on steps 0 to n-1 that only ever puts a
// lower number before a higher one. Adding to it is cheapest when the later
// steps are taken in turn.
type Order struct {
	ancestors [][]uint64 // nil for a step that has none
	// parents holds the orderings that were not implied when they were added.
	parents [][]int
	depth   []int
	// No step above last has an ancestor.
	last int
}

// NewOrder returns n unordered steps.
func NewOrder(n int) *Order {
	return &Order{ancestors: make([][]uint64, n), parents: make([][]int, n), depth: make([]int, n)}
}

// Precedes reports whether a must come before b.
func (o *Order) Precedes(a, b int) bool {
	return a < b && o.ancestors[b] != nil && o.ancestors[b][a/64]>>(a%64)&1 != 0
}

// Depth is the length of the longest chain of steps before step.
func (o *Order) Depth(step int) int { return o.depth[step] }

// Delay raises the depth of a step that none follows yet, as if a chain so long came before it.
func (o *Order) Delay(step, depth int) { o.depth[step] = max(o.depth[step], depth) }

// Add puts a before b, where a < b.
func (o *Order) Add(a, b int) {
	if o.Precedes(a, b) {
		return
	}
	o.parents[b] = append(o.parents[b], a)
	o.last, o.depth[b] = max(o.last, b), max(o.depth[b], o.depth[a]+1)
	if o.ancestors[b] == nil {
		o.ancestors[b] = make([]uint64, b/64+1)
	}
	for step := b; step <= o.last; step++ {
		if step != b && !o.Precedes(b, step) {
			continue
		}
		row := o.ancestors[step]
		for i, word := range o.ancestors[a] {
			row[i] |= word
		}
		row[a/64] |= 1 << (a % 64)
		if step == b {
			continue
		}
		for _, parent := range o.parents[step] {
			o.depth[step] = max(o.depth[step], o.depth[parent]+1)
		}
	}
}

// Remove leaves a and b unordered, where a is one of b's Parents. All other pairs stay as they are, and so do the depths.
func (o *Order) Remove(a, b int) {
	for step := b + 1; step <= o.last; step++ {
		if slices.Contains(o.parents[step], b) && !slices.Contains(o.parents[step], a) {
			o.parents[step] = append(o.parents[step], a)
		}
	}
	o.parents[b] = append(slices.DeleteFunc(o.parents[b], func(parent int) bool { return parent == a }), o.Parents(a)...)
	o.ancestors[b][a/64] &^= 1 << (a % 64)
}

// Parents lists the steps directly before step in the transitive reduction, latest first.
func (o *Order) Parents(step int) []int {
	var direct []int
	for _, a := range slices.Backward(slices.Compact(slices.Sorted(slices.Values(o.parents[step])))) {
		if !slices.ContainsFunc(direct, func(b int) bool { return o.Precedes(a, b) }) {
			direct = append(direct, a)
		}
	}
	return direct
}

// Flex is the share of step pairs left unordered, or 0 if there are no pairs.
func (o *Order) Flex() float64 {
	n := len(o.ancestors)
	if n < 2 {
		return 0
	}
	pairs := n * (n - 1) / 2
	unordered := pairs
	for _, row := range o.ancestors {
		for _, word := range row {
			unordered -= bits.OnesCount64(word)
		}
	}
	return float64(unordered) / float64(pairs)
}
