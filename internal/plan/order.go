package plan

import (
	"slices"

	"regpocl/internal/base/minheap"
)

// Order is a transitively closed order on steps 0 to n-1 that only ever puts a
// lower number before a higher one. Adding to it is cheapest when the later
// steps are taken in turn. Even to read it may change it, so it is for one goroutine.
type Order struct {
	steps []orderedStep
	// No step above last has an ancestor.
	last int
	// children mirrors the parents. It is nil until a step gains an ancestor when it may have descendants.
	children [][]int
	// stale holds, by step, each parent whose ancestors the step has yet to inherit. That waits until it is asked about.
	stale minheap.Queue[int, int]
}

type orderedStep struct {
	ancestors
	// parents holds the orderings that were not known to be implied when they were added.
	parents []int
	depth   int
}

// NewOrder returns n unordered steps.
func NewOrder(n int) *Order {
	const usualParents = 2
	o, room := &Order{steps: make([]orderedStep, n)}, make([]int, n*usualParents)
	for i := range o.steps {
		o.steps[i].parents = room[:0:usualParents]
		room = room[usualParents:]
	}
	return o
}

// at returns a step that is up to date.
func (o *Order) at(step int) *orderedStep {
	if o.stale.Len() > 0 {
		o.refresh(step)
	}
	return &o.steps[step]
}

// Precedes reports whether a must come before b.
func (o *Order) Precedes(a, b int) bool { return a < b && o.at(b).has(b, a) }

// Depth is the length of the longest chain of steps before step.
func (o *Order) Depth(step int) int { return o.at(step).depth }

// Delay raises the depth of a step that none follows yet, as if a chain so long came before it.
func (o *Order) Delay(step, depth int) { o.steps[step].depth = max(o.steps[step].depth, depth) }

// Add puts a before b, where a < b.
func (o *Order) Add(a, b int) {
	if o.steps[b].has(b, a) {
		return
	}
	if b < o.last && o.children == nil {
		o.findChildren()
	}
	o.link(a, b)
	o.last = max(o.last, b)
	if b == o.last && o.stale.Len() == 0 {
		o.inherit(b, a)
	} else {
		o.stale.PushTied(b, int32(a), a)
	}
}

func (o *Order) link(a, b int) {
	o.steps[b].parents = append(o.steps[b].parents, a)
	if o.children != nil {
		o.children[a] = append(o.children[a], b)
	}
}

func (o *Order) findChildren() {
	o.children = make([][]int, len(o.steps))
	for step := range o.last + 1 {
		for _, parent := range o.steps[step].parents {
			o.children[parent] = append(o.children[parent], step)
		}
	}
}

func (o *Order) inherit(step, parent int) (changed bool) {
	s, p := &o.steps[step], &o.steps[parent]
	changed = s.inherit(step, parent, &p.ancestors) || s.depth <= p.depth
	s.depth = max(s.depth, p.depth+1)
	return changed
}

// refresh passes new ancestors down, as far as step upTo.
func (o *Order) refresh(upTo int) {
	for changed := false; o.stale.Len() > 0 && o.stale.Min().Key <= upTo; {
		next := o.stale.Pop()
		step, parent := next.Key, next.Value
		changed = o.inherit(step, parent) || changed
		if !changed || o.stale.Len() > 0 && o.stale.Min().Key == step {
			continue
		}
		for _, child := range o.children[step] {
			o.stale.PushTied(child, int32(step), step)
		}
		changed = false
	}
}

// Remove leaves a and b unordered, where a is one of b's Parents. All other pairs stay as they are.
func (o *Order) Remove(a, b int) {
	o.refresh(o.last)
	if o.children == nil {
		o.findChildren()
	}
	for _, child := range o.children[b] {
		if !slices.Contains(o.steps[child].parents, a) {
			o.link(a, child)
		}
	}
	s := &o.steps[b]
	s.parents = slices.DeleteFunc(s.parents, func(parent int) bool { return parent == a })
	o.children[a] = slices.DeleteFunc(o.children[a], func(child int) bool { return child == b })
	for _, parent := range o.Parents(a) {
		o.link(parent, b)
	}
	s.ancestors = ancestors{}
	for _, parent := range s.parents {
		o.inherit(b, parent)
	}
}

// Parents lists the steps directly before step in the transitive reduction, latest first.
func (o *Order) Parents(step int) []int {
	parents := slices.Clone(o.at(step).parents)
	if len(parents) < 2 {
		return parents
	}
	slices.Sort(parents)
	slices.Reverse(parents)
	var implied ancestors
	direct := parents[:0]
	for _, parent := range parents {
		if !implied.has(step, parent) {
			direct = append(direct, parent)
			implied.inherit(step, parent, &o.steps[parent].ancestors)
		}
	}
	return direct
}

// Pairs counts the pairs of a step for which isFirst is true and one after it for which isSecond is.
func (o *Order) Pairs(isFirst, isSecond func(step int) bool) (pairs int) {
	c := census{make([]leaf, len(o.steps)/leafSteps+1), map[*branch]int{}}
	for step := range o.steps {
		if isFirst(step) {
			c.chosen[step/leafSteps].add(step)
		}
		if isSecond(step) {
			pairs += c.count(step, &o.at(step).ancestors)
		}
	}
	return pairs
}

// Flex is the share of step pairs left unordered.
func (o *Order) Flex() float64 {
	every := func(int) bool { return true }
	return Flex(len(o.steps), o.Pairs(every, every))
}

// Flex is the share of the pairs among so many steps that are not ordered, or 0 if there are no pairs.
func Flex(steps, ordered int) float64 {
	if steps < 2 {
		return 0
	}
	pairs := steps * (steps - 1) / 2
	return float64(pairs-ordered) / float64(pairs)
}
