package optimal

import (
	"context"

	"regpocl/internal/base/bitset"
	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/search"
	"regpocl/internal/search/optimal/units"
)

// incrementalLMCut gives LM-cut's lower bound for one node at a time. Most of a node's landmarks are inherited
// from its parent, which saves most of the work (Pommerening and Helmert, 2013).
type incrementalLMCut struct {
	*lmcut
	fullCost []units.Cost // by action
	entries  search.Store[landmarkID]
	found    []landmarkID

	// Of the recalled node: its landmarks, the sum of their costs, and what those leave of each action's cost.
	held      []landmarkID
	sum       units.Cost
	remaining []units.Cost
	taken     bitset.Set[ground.ActionID]
}

// ownLandmarks lists the landmarks that were found at a node. Unless they are whole,
// the node also inherits those of its parent that do not contain the action between them.
type ownLandmarks struct {
	first search.NodeID // in incrementalLMCut.entries
	count int32
	whole bool
}

func newIncrementalLMCut(task *ground.Task, costs []units.Cost) *incrementalLMCut {
	return &incrementalLMCut{lmcut: newLMCut(task), fullCost: costs, remaining: make([]units.Cost, len(costs)), taken: bitset.New[ground.ActionID](len(costs))}
}

// recall gathers a node's landmarks along the path to it.
func (e *incrementalLMCut) recall(nodes *search.Store[node], id search.NodeID) {
	e.held = e.held[:0]
	clear(e.taken)
	for ; id != search.NoNode; id = nodes.At(id).parent {
		n := nodes.At(id)
		for i := range search.NodeID(n.count) {
			entry := *e.entries.At(n.first + i)
			actions := e.landmark(entry).actions
			e.work += search.Work(work.LMCutRecall + len(actions))
			if !e.taken.HasAny(actions) {
				e.held = append(e.held, entry)
			}
		}
		e.work += work.LMCutRecall
		if n.whole || n.parent == search.NoNode {
			break
		}
		e.taken.Add(n.action)
	}
	e.sum = 0
	copy(e.remaining, e.fullCost)
	for _, entry := range e.held {
		l := e.landmark(entry)
		e.sum += l.cost
		for _, a := range l.actions {
			e.remaining[a] -= l.cost
		}
		e.work += search.Work(len(l.actions))
	}
	e.work += search.Work(len(e.fullCost) / work.LMCutCopies)
}

// extend finds more landmarks for the recalled node's state, in the costs that its inherited ones leave.
// It may stop once all together are enough.
func (e *incrementalLMCut) extend(ctx context.Context, state ground.FactSet, enough units.Cost) {
	copy(e.cost, e.remaining)
	e.explore(state)
	var more units.Cost
	e.found, more = e.find(ctx, e.found[:0], enough-e.sum)
	if more == units.Infinite {
		e.sum = more
	}
}

// adopt adds the landmarks just found to those recalled or, if they are whole, puts them in their place.
func (e *incrementalLMCut) adopt(whole bool) ownLandmarks {
	if whole {
		e.sum = 0
	}
	l := ownLandmarks{search.NodeID(e.entries.Len()), int32(len(e.found)), whole}
	for _, id := range e.found {
		e.entries.Add(id)
		e.sum += e.landmark(id).cost
	}
	copy(e.remaining, e.cost)
	e.work += search.Work(2 * len(e.remaining) / work.LMCutCopies)
	return l
}

// fromScratch is LM-cut with nothing inherited. It also returns h-max, which conditional effects can make the greater.
func (e *incrementalLMCut) fromScratch(ctx context.Context, state ground.FactSet, enough units.Cost) (sum, hmax units.Cost) {
	copy(e.cost, e.fullCost)
	e.explore(state)
	hmax = e.value[e.goal]
	e.found, sum = e.find(ctx, e.found[:0], enough)
	return sum, hmax
}
