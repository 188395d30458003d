package bestfirst

// This file has the edges of the search tree, which are also the entries of open lists.

import (
	"slices"

	"regpocl/internal/ground"
	"regpocl/internal/search"
)

// Edge leads from a node by an action. The state space gives the ids their meaning, so one may stand for several steps.
type Edge struct {
	Parent search.NodeID
	Action ground.ActionID
}

// Root leads to the initial state.
var Root = Edge{search.NoNode, ground.NoAction}

// firstStage is the action of a deferred edge of stage 0. Later stages count down from it, which keeps an edge to 8 bytes.
const firstStage = ground.NoAction - 1

// Deferred stands for the successors that a partial expansion has not queued yet. The stage,
// which may not be negative, tells the evaluator how far the expansion has come.
func Deferred(node search.NodeID, stage int) Edge {
	return Edge{node, firstStage - ground.ActionID(stage)}
}

func (e Edge) isDeferred() bool { return e.Action <= firstStage }

func (e Edge) stage() int { return int(firstStage - e.Action) }

// Trace follows edges back to the initial state, and returns their actions in order.
func Trace(last Edge, edgeTo func(search.NodeID) Edge) []ground.ActionID {
	var sequence []ground.ActionID
	for e := last; e != Root; e = edgeTo(e.Parent) {
		sequence = append(sequence, e.Action)
	}
	slices.Reverse(sequence)
	return sequence
}
