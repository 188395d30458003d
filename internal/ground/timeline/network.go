// This file has the simple temporal network, which plan-space search and Sequence share.

package timeline

import (
	"regpocl/internal/base/work"
	"regpocl/internal/ground"
)

// Network is a simple temporal network (Dechter, Meiri and Pearl, 1991) over points that are numbered from 0.
// It keeps each one's earliest time, by passing delays along the edges as Bellman and Ford's algorithm does, from
// the new edge alone (Cesta and Oddi, 1996). Every change can be undone, and one that fails must be.
type Network[P ~int32] struct {
	points []point
	edges  []edge[P]
	trail  []raisedPoint[P]
	queue  []P
}

type point struct {
	earliest, latest ground.Ticks
	newest           edgeID // of the edges that leave it
}

type edgeID int32

const noEdge edgeID = -1

// edge says that to is at least lag after from. The lag may be negative.
type edge[P ~int32] struct {
	from, to P
	lag      ground.Ticks
	older    edgeID
}

type raisedPoint[P ~int32] struct {
	point P
	old   ground.Ticks
}

// Mark is a state of a Network to which it can go back.
type Mark struct{ points, edges, trail int }

// Mark returns the present state.
func (n *Network[P]) Mark() Mark { return Mark{len(n.points), len(n.edges), len(n.trail)} }

// Undo takes back all changes since a mark.
func (n *Network[P]) Undo(mark Mark) {
	for i := len(n.trail) - 1; i >= mark.trail; i-- {
		n.points[n.trail[i].point].earliest = n.trail[i].old
	}
	for i := len(n.edges) - 1; i >= mark.edges; i-- {
		n.points[n.edges[i].from].newest = n.edges[i].older
	}
	n.points, n.edges, n.trail = n.points[:mark.points], n.edges[:mark.edges], n.trail[:mark.trail]
}

// Add adds a point that must lie between two times.
func (n *Network[P]) Add(earliest, latest ground.Ticks) P {
	n.points = append(n.points, point{earliest, latest, noEdge})
	return P(len(n.points) - 1)
}

// Earliest is the first time that the edges allow a point.
func (n *Network[P]) Earliest(p P) ground.Ticks { return n.points[p].earliest }

// Latest is the limit that a point was added with.
func (n *Network[P]) Latest(p P) ground.Ticks { return n.points[p].latest }

// Require adds an edge, and reports whether times can still be found. The network had
// no cycle of positive length, so it has one now only if the delay comes round to from.
func (n *Network[P]) Require(from, to P, lag ground.Ticks) (consistent bool, spent int) {
	n.edges = append(n.edges, edge[P]{from, to, lag, n.points[from].newest})
	n.points[from].newest = edgeID(len(n.edges) - 1)
	n.queue = n.queue[:0]
	consistent = n.raise(to, n.points[from].earliest+lag, from)
	for i := 0; i < len(n.queue) && consistent; i++ {
		at := &n.points[n.queue[i]]
		for id := at.newest; id != noEdge && consistent; id = n.edges[id].older {
			consistent = n.raise(n.edges[id].to, at.earliest+n.edges[id].lag, from)
			spent += work.NetworkEdge
		}
	}
	return consistent, spent
}

func (n *Network[P]) raise(id P, time ground.Ticks, source P) bool {
	// A time that is too late to count is taken for less than it is, which rules out no plan.
	time = min(time, ground.Never-1)
	p := &n.points[id]
	if time <= p.earliest {
		return true
	}
	n.trail = append(n.trail, raisedPoint[P]{id, p.earliest})
	n.queue = append(n.queue, id)
	p.earliest = time
	return id != source && time <= p.latest
}
