package optimal

import (
	"context"

	"regpocl/internal/base/bitset"
	"regpocl/internal/ground"
	"regpocl/internal/search"
	"regpocl/internal/search/optimal/units"
)

// ownLandmarks says which landmarks a node has. It lists only those found at the node. Unless it is
// whole, the node also has those of its parent that the action between them is not in.
type ownLandmarks struct {
	first search.NodeID // in estimator.entries
	count int32
	whole bool
}

// incrementalLMCut gives LM-cut's lower bound for one node at a time. Most of a node's landmarks are inherited
// from its parent, which spares most of the work (Pommerening and Helmert, 2013).
type incrementalLMCut struct {
	*lmcut
	costs   []units.Cost // by action
	entries search.Store[landmarkID]
	found   []landmarkID

	// Of the recalled node: its landmarks, the sum of their shares, and what those leave of each action's cost.
	held      []landmarkID
	sum       units.Cost
	remaining []units.Cost
	taken     bitset.Set[ground.ActionID]
}

func newIncrementalLMCut(task *ground.Task, costs []units.Cost) *incrementalLMCut {
	return &incrementalLMCut{lmcut: newLMCut(task), costs: costs, remaining: make([]units.Cost, len(costs)), taken: bitset.New[ground.ActionID](len(costs))}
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
			if e.work += search.Work(20 + len(actions)); !e.taken.HasAny(actions) {
				e.held = append(e.held, entry)
			}
		}
		if e.work += 20; n.whole || n.parent == search.NoNode {
			break
		}
		e.taken.Add(n.action)
	}
	e.sum = 0
	copy(e.remaining, e.costs)
	for _, entry := range e.held {
		l := e.landmark(entry)
		e.sum += l.cost
		for _, a := range l.actions {
			e.remaining[a] -= l.cost
		}
		e.work += search.Work(len(l.actions))
	}
	e.work += search.Work(len(e.costs) / 4)
}

// extend finds more landmarks for the recalled node's state, in the costs that its inherited ones leave.
// It may stop once all together are enough.
func (e *incrementalLMCut) extend(ctx context.Context, state ground.FactSet, enough units.Cost) {
	copy(e.cost, e.remaining)
	e.explore(state)
	var more units.Cost
	if e.found, more = e.find(ctx, e.found[:0], enough-e.sum); more == units.Infinite {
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
	e.work += search.Work(len(e.remaining) / 2)
	return l
}

// fromScratch is LM-cut with nothing inherited. It also returns h-max, which conditional effects can make the greater.
func (e *incrementalLMCut) fromScratch(ctx context.Context, state ground.FactSet, enough units.Cost) (sum, hmax units.Cost) {
	copy(e.cost, e.costs)
	e.explore(state)
	hmax = e.value[e.goal]
	e.found, sum = e.find(ctx, e.found[:0], enough)
	return sum, hmax
}
