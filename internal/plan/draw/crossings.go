package draw

import (
	"cmp"
	"slices"
)

// untangle orders each layer so that few arcs cross. The fewest is NP-hard to
// find; this is the usual barycentre heuristic, which keeps its best sweep.
func (l *layout) untangle() {
	const sweeps = 24 // Graphviz's default, too
	best, fewest := cloneLayers(l.layers), l.crossings()
	for i := 0; i < sweeps && fewest > 0; i++ {
		l.sweep(i%2 == 0, sortByBarycentre)
		// Swaps that gain nothing can lead out of a local minimum.
		swapTies := i%4 >= 2
		for _, layer := range l.layers {
			swapNeighbours(layer, swapTies)
		}
		if n := l.crossings(); n < fewest {
			best, fewest = cloneLayers(l.layers), n
		}
	}
	l.layers = best
	for _, layer := range l.layers {
		renumber(layer)
	}
}

// sortByBarycentre sorts by the mean position of each vertex's neighbours. A
// vertex without any stays where it is.
func sortByBarycentre(layer []*vertex, neighbours func(*vertex) []*vertex) {
	var movers []*vertex
	centres := make([]float64, len(layer))
	for _, v := range layer {
		if near := neighbours(v); len(near) > 0 {
			movers = append(movers, v)
			for _, n := range near {
				centres[v.index] += float64(n.index)
			}
			centres[v.index] /= float64(len(near))
		}
	}
	slices.SortStableFunc(movers, func(a, b *vertex) int { return cmp.Compare(centres[a.index], centres[b.index]) })
	for i, v := range layer {
		if len(neighbours(v)) > 0 {
			layer[i], movers = movers[0], movers[1:]
		}
	}
	renumber(layer)
}

func swapNeighbours(layer []*vertex, swapTies bool) {
	const maxPairs = 10_000 // of arcs; comparing two hubs would take quadratic time
	for i := 1; i < len(layer); i++ {
		left, right := layer[i-1], layer[i]
		if len(left.above)*len(right.above)+len(left.below)*len(right.below) > maxPairs {
			continue
		}
		if now, swapped := pairCrossings(left, right), pairCrossings(right, left); swapped < now || swapTies && swapped == now && now > 0 {
			layer[i-1], layer[i] = right, left
			left.index, right.index = i, i-1
		}
	}
}

// pairCrossings counts the crossings of two vertices' arcs if they stand in this order.
func pairCrossings(left, right *vertex) int {
	count := 0
	for _, side := range [...]func(*vertex) []*vertex{above, below} {
		for _, a := range side(left) {
			for _, b := range side(right) {
				if a.index > b.index {
					count++
				}
			}
		}
	}
	return count
}

// crossings counts the pairs of arcs whose lower ends are in the opposite order
// to their upper ends.
func (l *layout) crossings() int {
	count := 0
	for _, layer := range l.layers {
		var ends []int // of the arcs further left, sorted
		for _, v := range layer {
			for _, end := range v.below {
				notRight, _ := slices.BinarySearch(ends, end.index+1)
				count += len(ends) - notRight
			}
			for _, end := range v.below {
				at, _ := slices.BinarySearch(ends, end.index+1)
				ends = slices.Insert(ends, at, end.index)
			}
		}
	}
	return count
}

func renumber(layer []*vertex) {
	for i, v := range layer {
		v.index = i
	}
}

func cloneLayers(layers [][]*vertex) [][]*vertex {
	clone := make([][]*vertex, len(layers))
	for i, layer := range layers {
		clone[i] = slices.Clone(layer)
	}
	return clone
}
