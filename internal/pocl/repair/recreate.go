package repair

import (
	"math/rand/v2"
	"slices"

	"regpocl/internal/base/work"
	"regpocl/internal/search"
)

// recreator closes the open goals of a plan, one at a time and each in its cheapest way.
type recreator struct {
	inserter
	list []operatorID
	// depths says, by variable, how far conditions had to be followed back when a goal on it was last closed.
	depths []int8
	order  []operatorID
}

func newRecreator(m *model, random *rand.Rand) *recreator {
	r := &recreator{depths: make([]int8, len(m.variables))}
	r.random = random
	r.overlaid = make([]bool, len(m.variables))
	return r
}

// deepest is how far conditions are followed back at most. Beyond that a sweep seldom finds a way, and takes long not to.
const deepest = 4

// recreate reports whether it has closed all of a plan's goals, within a ceiling on its cost and a budget of work.
// The goals are taken in the order given by rank, the lowest first.
func (r *recreator) recreate(p *plan, ceiling float64, budget search.Work, rank func(operatorID) float64) bool {
	r.plan, r.ceiling, r.deadline = p, ceiling, p.effort()+budget
	// Closing a goal opens no other, unless the sweep has misjudged a step. The count ends any circle of that.
	for tries := 2*len(p.open) + 2; len(p.open) > 0; tries-- {
		if tries == 0 || p.cost() > ceiling || !r.closeAny(rank) {
			return false
		}
	}
	return p.cost() <= ceiling
}

// relink reports whether it has replaced all of a plan's placeholders, within a ceiling on its cost and a budget of work.
func (r *recreator) relink(p *plan, ceiling float64, budget search.Work) bool {
	r.plan, r.ceiling, r.deadline = p, ceiling, p.effort()+budget
	r.depth = pick(r.random, 0, 0, 0, 1)
	list, found := r.replace(r.list)
	r.list = list
	if found {
		r.load(list)
	}
	return found && len(p.failed)+len(p.open) == 0
}

// mostPassedOver is how many goals may fail before a move is given up. One may be closed only by the way, as another is.
const mostPassedOver = 3

func (r *recreator) closeAny(rank func(operatorID) float64) bool {
	r.order = append(r.order[:0], r.open...)
	r.work += work.RepairPass * search.Work(len(r.order))
	for passedOver := 0; passedOver <= mostPassedOver && len(r.order) > 0 && r.effort() < r.deadline; passedOver++ {
		first, lowest := 0, rank(r.order[0])
		for i, goal := range r.order {
			if own := rank(goal); own < lowest {
				first, lowest = i, own
			}
		}
		if r.close(r.order[first]) {
			return true
		}
		if r.tooCostly {
			return false
		}
		r.order = slices.Delete(r.order, first, first+1)
	}
	return false
}

// close follows conditions back ever further until a sweep finds a way to a goal.
func (r *recreator) close(goal operatorID) bool {
	known := new(int8)
	if needs := r.operators[goal].needs; len(needs) > 0 {
		known = &r.depths[needs[0].variable]
	}
	// Now and then it starts elsewhere: deeper for a way that needs more preparation, or shallower to unlearn a hard case.
	r.depth = int(*known)
	switch r.random.IntN(8) {
	case 0:
		r.depth = min(r.depth+1, deepest)
	case 1:
		r.depth = max(r.depth-1, 0)
	}
	for first := r.depth; ; r.depth++ {
		r.cutOff, r.tooCostly = false, false
		list, found := r.insert(goal, r.list)
		r.list = list
		if found {
			if r.depth > first || r.depth < int(*known) {
				*known = int8(r.depth)
			}
			r.load(list)
			return !slices.Contains(r.open, goal)
		}
		if !r.cutOff || r.depth == deepest || r.effort() >= r.deadline {
			return false
		}
		// If there were ways, but all too costly, then a longer one seldom costs less.
		if r.tooCostly && r.depth >= int(*known) && r.random.IntN(4) > 0 {
			return false
		}
	}
}
