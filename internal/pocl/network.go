package pocl

import (
	"regpocl/internal/ground"
	"regpocl/internal/search"
)

// network is a simple temporal network over a plan's steps, which are then starts, ends
// and timed literals. It keeps each one's earliest time, and every change can be undone.
type network struct {
	points []point
	edges  []timeEdge
	trail  []raisedPoint
	queue  []StepID
	work   *search.Work
}

type point struct {
	earliest, latest ground.Ticks
	newest           edgeID // of the edges that leave it
}

type edgeID int32

const noEdge edgeID = -1

// timeEdge says that to is at least lag after from. The lag may be negative.
type timeEdge struct {
	from, to StepID
	lag      ground.Ticks
	older    edgeID
}

type raisedPoint struct {
	step StepID
	old  ground.Ticks
}

type networkMark struct{ points, edges, trail int }

func (n *network) mark() networkMark { return networkMark{len(n.points), len(n.edges), len(n.trail)} }

func (n *network) undo(mark networkMark) {
	for i := len(n.trail) - 1; i >= mark.trail; i-- {
		n.points[n.trail[i].step].earliest = n.trail[i].old
	}
	for i := len(n.edges) - 1; i >= mark.edges; i-- {
		n.points[n.edges[i].from].newest = n.edges[i].older
	}
	n.points, n.edges, n.trail = n.points[:mark.points], n.edges[:mark.edges], n.trail[:mark.trail]
}

func (n *network) push(earliest, latest ground.Ticks) {
	n.points = append(n.points, point{earliest, latest, noEdge})
}

// require adds an edge, and reports whether times can still be found. The network had
// no cycle of positive length, so it has one now only if the delay comes round to from.
func (n *network) require(from, to StepID, lag ground.Ticks) bool {
	n.edges = append(n.edges, timeEdge{from, to, lag, n.points[from].newest})
	n.points[from].newest = edgeID(len(n.edges) - 1)
	n.queue = n.queue[:0]
	consistent := n.raise(to, n.points[from].earliest+lag, from)
	for i := 0; i < len(n.queue) && consistent; i++ {
		at := &n.points[n.queue[i]]
		for id := at.newest; id != noEdge && consistent; id = n.edges[id].older {
			consistent = n.raise(n.edges[id].to, at.earliest+n.edges[id].lag, from)
			*n.work += 8
		}
	}
	return consistent
}

func (n *network) raise(s StepID, time ground.Ticks, source StepID) bool {
	p := &n.points[s]
	if time <= p.earliest {
		return true
	}
	n.trail, n.queue = append(n.trail, raisedPoint{s, p.earliest}), append(n.queue, s)
	p.earliest = time
	return s != source && time <= p.latest
}
