package optimal

import (
	"context"

	"regpocl/internal/base/bitset"
	"regpocl/internal/ground"
	"regpocl/internal/search"
)

// ledger says which landmarks a node has. It lists only those found at the node. Unless it is
// whole, the node also has those of its parent that the action between them is not in.
type ledger struct {
	first search.NodeID // in estimator.entries
	count int32
	whole bool
}

// estimator gives lower bounds on the cost from a state to the goal. It works on one parent at a time,
// whose landmarks spare most of the work for its successors (Pommerening and Helmert, 2013).
type estimator struct {
	*lmcut
	costs   []cost // by action
	entries search.Store[landmarkID]
	found   []landmarkID

	// Of the parent: its landmarks, the sum of their shares, and what those leave of each action's cost.
	held  []landmarkID
	sum   cost
	spare []cost
	taken bitset.Set[ground.ActionID]
}

func newEstimator(task *ground.Task, costs []cost) *estimator {
	return &estimator{lmcut: newLMCut(task), costs: costs, spare: make([]cost, len(costs)), taken: bitset.New[ground.ActionID](len(costs))}
}

// recall makes a node the parent, by gathering its landmarks along the path to it.
func (e *estimator) recall(nodes *search.Store[node], id search.NodeID) {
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
	copy(e.spare, e.costs)
	for _, entry := range e.held {
		l := e.landmark(entry)
		e.sum += l.share
		for _, a := range l.actions {
			e.spare[a] -= l.share
		}
		e.work += search.Work(len(l.actions))
	}
	e.work += search.Work(len(e.costs) / 4)
}

// successor estimates the state that an action leads to from the parent. It may stop once the estimate is enough.
func (e *estimator) successor(ctx context.Context, a ground.ActionID, state ground.FactSet, enough cost) cost {
	copy(e.price, e.spare)
	kept := e.sum
	for held, due := e.held, e.costs[a]-e.spare[a]; due > 0; held = held[1:] {
		if l := e.landmark(held[0]); l.has(a) {
			kept, due = kept-l.share, due-l.share
			for _, other := range l.actions {
				e.price[other] += l.share
			}
		}
	}
	e.work += search.Work(10*len(e.held) + len(e.costs)/4)
	e.explore(state)
	var more cost
	e.found, more = e.find(ctx, e.found[:0], enough-kept)
	return min(kept+more, infinite)
}

// afresh is LM-cut with nothing inherited. It also returns h-max, which conditional effects can make the greater.
func (e *estimator) afresh(ctx context.Context, state ground.FactSet, enough cost) (sum, hmax cost) {
	copy(e.price, e.costs)
	e.explore(state)
	hmax = e.value[e.goal]
	e.found, sum = e.find(ctx, e.found[:0], enough)
	return sum, hmax
}

// record keeps the landmarks that the last estimate found.
func (e *estimator) record(whole bool) ledger {
	l := ledger{search.NodeID(e.entries.Len()), int32(len(e.found)), whole}
	for _, id := range e.found {
		e.entries.Add(id)
	}
	return l
}
