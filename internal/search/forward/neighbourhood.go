package forward

// This file has plan neighbourhood graph search, which makes a plan cheaper.

import (
	"math"
	"slices"

	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/search"
	"regpocl/internal/search/bestfirst"
)

// Neighbourhood finds the cheapest plan among the states near a known plan
// (Nakhost and Müller, 2010). It spreads out breadth-first from all of the plan's
// states, and then runs Dijkstra's algorithm on what it has reached.
type Neighbourhood struct {
	task  *ground.Task
	space *Space
	size  int

	spread search.NodeID // the next state to spread from
	routes []route       // by node, once spreading is over
	queue  search.Queue

	next       ground.FactSet
	applicable []ground.ActionID
	last       bestfirst.Edge
	counters   search.Counters
}

// route is the cheapest known path to a state.
type route struct {
	edge  bestfirst.Edge
	cost  float64
	steps int32
}

// NewNeighbourhood looks at about size states around a valid plan.
func NewNeighbourhood(task *ground.Task, sequence []ground.ActionID, size int) *Neighbourhood {
	n := &Neighbourhood{task: task, space: NewSpace(task), size: size, next: task.NewFactSet()}
	id, _ := n.space.Reach(n.space.Initial())
	for _, a := range sequence {
		n.space.Apply(a, n.space.State(id), n.next)
		id, _ = n.space.Reach(n.next)
	}
	return n
}

// Counters implements search.Engine.
func (n *Neighbourhood) Counters() search.Counters {
	n.counters.Work = n.space.Work
	return n.counters
}

// Solution implements search.Engine. But for rounding, it costs no more than the known plan.
func (n *Neighbourhood) Solution() []ground.ActionID {
	return bestfirst.Trace(n.last, func(id search.NodeID) bestfirst.Edge { return n.routes[id].edge })
}

// Step expands one state.
func (n *Neighbourhood) Step() search.Status {
	if n.space.Len() < n.size && int(n.spread) < n.space.Len() {
		n.eachSuccessor(n.spread, func(ground.ActionID) { n.space.Reach(n.next) })
		n.spread++
		return search.Running
	}
	if n.routes == nil {
		n.routes = slices.Repeat([]route{{cost: math.Inf(1)}}, n.space.Len())
		n.offer(0, route{edge: bestfirst.Root})
	}
	id, rank := n.queue.Pop()
	from := n.routes[id]
	if rank != from.rank() { // a cheaper route has been queued since
		return search.Running
	}
	if n.space.State(id).HasAll(n.task.Goal) {
		n.last = from.edge
		return search.Solved
	}
	n.eachSuccessor(id, func(a ground.ActionID) {
		if to := n.space.Find(n.next); to != search.NoNode {
			n.offer(to, route{bestfirst.Edge{Parent: id, Action: a}, from.cost + n.task.Actions[a].Cost.Float(), from.steps + 1})
		}
	})
	return search.Running
}

func (r route) rank() search.Rank { return search.NewRank(float32(r.cost), float32(r.steps)) }

func (n *Neighbourhood) offer(id search.NodeID, r route) {
	if old := &n.routes[id]; r.cost < old.cost || r.cost == old.cost && r.steps < old.steps {
		*old = r
		n.queue.Push(id, r.rank())
		n.space.Work += work.NeighbourhoodRoute
	}
}

// eachSuccessor calls visit with n.next set to the state after each action.
func (n *Neighbourhood) eachSuccessor(id search.NodeID, visit func(ground.ActionID)) {
	state := n.space.State(id)
	n.applicable = n.space.Applicable(n.applicable[:0], state)
	for _, a := range n.applicable {
		n.space.Apply(a, state, n.next)
		visit(a)
	}
	n.counters.Expanded++
	n.counters.Generated += int64(len(n.applicable))
}
