package deorder

import (
	"slices"

	"regpocl/internal/plan"
	"regpocl/internal/plan/semantics"
)

// needed is the least order that keeps a set of causal links safe from their threats.
type needed struct {
	// parents, latest first, and children, earliest first, are the transitive reduction.
	parents, children [][]int
	// undoers lists, by literal, the steps that may undo it and are not confronted.
	undoers [][]int
	closure *plan.Order
}

// neededOrder starts afresh from the links, because one that was made late may
// confront a threat that had been ordered away before.
func neededOrder(past *history, links *linkSet) *needed {
	n := len(past.in.Steps)
	o := &needed{parents: make([][]int, n), children: lists[int](n, 2), closure: plan.NewOrder(n)}
	if past.numbers == nil {
		o.undoers = protectLinks(past, links, o.closure, func(int) {})
	} else {
		numbers := newMarginKeeper(past, links, o.closure)
		// Bounds speak of the state before a step, so they cannot vouch for a comparison over all.
		o.undoers = protectLinks(past, links, o.closure, numbers.place)
		if n <= mostToRelax && len(links.comparisonSpans) == 0 {
			logical := plan.NewOrder(n)
			protectLinks(past, links, logical, func(int) {})
			numbers.relax(logical)
		}
	}
	for i := range n {
		past.in.Poll()
		o.parents[i] = o.closure.Parents(i)
		for _, parent := range o.parents[i] {
			o.children[parent] = append(o.children[parent], i)
		}
	}
	return o
}

// protectLinks adds to order what the links need, and calls placed for each step as soon as it has its orderings.
func protectLinks(past *history, links *linkSet, order *plan.Order, placed func(step int)) (undoers [][]int) {
	in, n := past.in, len(past.in.Steps)
	undoers = make([][]int, in.Facts.Literals())
	supplies, consumers := lists[semantics.Literal](n, usualLinks), make([][]int, in.Facts.Literals())
	for _, into := range links.into {
		for _, l := range into {
			if len(past.makers[l.literal.Not()]) > 0 {
				consumers[l.literal] = append(consumers[l.literal], l.to)
			}
			if l.from != start {
				supplies[l.from] = append(supplies[l.from], l.literal)
			}
		}
	}
	for _, steps := range consumers {
		slices.Sort(steps) // a span's link is listed where it begins
	}
	demote, promote := plan.NewSweeper[semantics.Literal](order), plan.NewSweeper[semantics.Literal](order)
	for i := range n {
		in.Poll()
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
			demote.SweepSteps(literal, undoers[literal], i, follow)
		}
		known := knowledge{axioms: in.Axioms, met: links.met, step: i}
		for _, c := range in.Steps[i].Changes {
			if known.implies(c.When.Not()) {
				continue
			}
			undone := c.Literal.Not()
			undoers[undone] = append(undoers[undone], i)
			promote.SweepSteps(undone, below(consumers[undone], i), i, follow)
		}
		placed(i)
	}
	return undoers
}

// isParent reports whether a is ordered directly before b.
func (o *needed) isParent(a, b int) bool {
	_, found := slices.BinarySearch(o.children[a], b)
	return found
}

// adjacentThreats lists the threats to l that are ordered directly before or after it.
func (o *needed) adjacentThreats(l link) (threats []int) {
	undoers := o.undoers[l.literal]
	undoes := func(step int) bool {
		_, found := slices.BinarySearch(undoers, step)
		return found
	}
	// Either list may be as long as the plan, so the shorter is gone through.
	if l.from != start {
		candidates := o.parents[l.from]
		if earlier := below(undoers, l.from); len(earlier) < len(candidates) {
			candidates = earlier
		}
		for _, step := range candidates {
			if undoes(step) && o.isParent(step, l.from) {
				threats = append(threats, step)
			}
		}
		slices.Sort(threats)
		slices.Reverse(threats)
	}
	if l.to < len(o.children) {
		candidates := o.children[l.to]
		if len(undoers) < len(candidates) {
			candidates = undoers
		}
		for _, step := range candidates {
			if undoes(step) && o.isParent(l.to, step) {
				threats = append(threats, step)
			}
		}
	}
	return threats
}
