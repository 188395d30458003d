package deorder

import (
	"slices"

	"regpocl/internal/plan"
	"regpocl/internal/plan/semantics"
)

// needed is the least order that keeps a set of links safe.
type needed struct {
	// parents and children are the transitive reduction.
	parents, children [][]int
	// undoers lists, by literal, the steps that may undo it and are not confronted.
	undoers [][]int
	closure *plan.Order
}

// neededOrder starts afresh from the links, because one that was made late may
// confront a threat that had been ordered away before.
func neededOrder(past *history, links *linkSet) *needed {
	in, n := past.in, len(past.in.Steps)
	o := &needed{parents: make([][]int, n), children: make([][]int, n), closure: plan.NewOrder(n)}
	if past.ledger == nil {
		o.undoers = protectLinks(in, links, o.closure, func(int) {})
	} else {
		numbers := newMarginKeeper(past, links, o.closure)
		// Bounds speak of the state before a step, so they cannot vouch for a comparison over all.
		if o.undoers = protectLinks(in, links, o.closure, numbers.place); n <= mostToLoosen && len(links.testSpans) == 0 {
			logical := plan.NewOrder(n)
			protectLinks(in, links, logical, func(int) {})
			numbers.loosen(logical)
		}
	}
	for i := range n {
		o.parents[i] = o.closure.Parents(i)
		for _, parent := range o.parents[i] {
			o.children[parent] = append(o.children[parent], i)
		}
	}
	return o
}

// protectLinks adds to order what the links need, and calls then for each step as soon as that is placed.
func protectLinks(in *semantics.Instance, links *linkSet, order *plan.Order, then func(step int)) (undoers [][]int) {
	n := len(in.Steps)
	undoers = make([][]int, in.Literals())
	supplies := make([][]semantics.Literal, n)
	for _, into := range links.into {
		for _, l := range into {
			if l.from != start {
				supplies[l.from] = append(supplies[l.from], l.literal)
			}
		}
	}
	for i := range n {
		follow := func(step int) {
			if step != start && step < i {
				order.Add(step, i)
			}
		}
		for _, l := range links.into[i] {
			follow(l.from)
		}
		for _, step := range links.follows[i] {
			follow(step)
		}
		slices.Sort(supplies[i])
		for _, literal := range slices.Compact(supplies[i]) {
			for _, step := range slices.Backward(undoers[literal]) {
				follow(step)
			}
		}
		known := in.PartialView(func(l semantics.Literal) bool { return links.met[need{i, l}] })
		for _, c := range in.Steps[i].Changes {
			if known.Holds(c.When.Not()) {
				continue
			}
			undone := c.Literal.Not()
			undoers[undone] = append(undoers[undone], i)
			for _, l := range slices.Backward(links.of[undone]) {
				follow(l.to)
			}
		}
		then(i)
	}
	return undoers
}

// heldOff lists the threats to l that are ordered directly before or after it.
func (o *needed) heldOff(l link) []int {
	var neighbours []int
	if l.from != start {
		neighbours = append(neighbours, o.parents[l.from]...)
	}
	if l.to < len(o.children) {
		neighbours = append(neighbours, o.children[l.to]...)
	}
	return slices.DeleteFunc(neighbours, func(step int) bool {
		_, undoes := slices.BinarySearch(o.undoers[l.literal], step)
		return !undoes
	})
}
