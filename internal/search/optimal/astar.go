// Package optimal finds a cheapest plan for a classical task, and proves that it is.
//
// It is A* with the LM-cut heuristic. A state inherits most of its landmarks from its parent, so
// the parent already knows a lower bound for each successor, and builds one only when the
// search has come up to that bound. Of states that differ only by interchangeable objects one is
// searched, and of the orders of independent actions few are.
package optimal

import (
	"context"
	"slices"

	"regpocl/internal/base/decimal"
	"regpocl/internal/ground"
	"regpocl/internal/search"
	"regpocl/internal/search/forward"
)

// Search is a search.Engine that says Solved only of a cheapest plan.
type Search struct {
	ctx   context.Context
	task  *ground.Task
	scale scale

	space     *forward.Space
	orbits    *orbits
	stubborn  *stubborn // may be nil
	estimator *estimator

	nodes search.Store[node]
	best  search.Store[search.NodeID] // by orbit: the cheapest way to it
	// exact has each node's cost, if the scale has rounded it.
	exact search.Store[decimal.Number]
	queue search.Queue

	// No plan costs less than lower, and none is wanted that costs upper or more. In units, that is limit.
	lower, limit cost
	upper        *decimal.Number
	goal         search.NodeID // the plan that costs upper, if this search found it

	// The node being expanded, and the actions still to be tried.
	parent      search.NodeID
	state, next ground.FactSet
	pending     []ground.ActionID

	counters search.Counters
}

// node is one way to a state. A cheaper way is a new node, since landmarks are inherited along the way.
type node struct {
	parent search.NodeID
	action ground.ActionID
	state  search.NodeID // in the space
	orbit  orbitID
	g, h   cost
	// built is the greatest f up to which successors have been built; negative before the first expansion.
	built cost
	ledger
}

// New starts a search of a task without time or numbers. One estimate can take
// seconds in a large task, and is cut short when ctx ends.
func New(ctx context.Context, task *ground.Task) *Search {
	s := &Search{
		ctx: ctx, task: task, scale: newScale(task), space: forward.NewSpace(task), stubborn: newStubborn(task),
		limit: infinite, goal: search.NoNode, state: task.NewFactSet(), next: task.NewFactSet(),
	}
	s.estimator = newEstimator(task, s.scale.costs)
	s.orbits = newOrbits(s.space, findSymmetry(task, s.scale))
	return s
}

// Beat asks only for plans that cost less than this. If there are none, the search says Unsolvable.
func (s *Search) Beat(upper decimal.Number) {
	if s.upper == nil || upper.Less(*s.upper) {
		s.upper, s.limit, s.goal = &upper, s.scale.atLeast(upper), search.NoNode
	}
}

// LowerBound is a cost that no plan is below.
func (s *Search) LowerBound() decimal.Number {
	if s.upper != nil && s.lower >= s.limit {
		return *s.upper
	}
	return s.scale.number(s.lower)
}

// Counters implements search.Engine.
func (s *Search) Counters() search.Counters {
	counters := s.counters
	counters.Work += s.space.Work + s.estimator.work + s.orbits.work
	return counters
}

// Solution implements search.Engine.
func (s *Search) Solution() []ground.ActionID {
	var sequence []ground.ActionID
	for n := s.nodes.At(s.goal); n.parent != search.NoNode; n = s.nodes.At(n.parent) {
		sequence = append(sequence, n.action)
	}
	slices.Reverse(sequence)
	return sequence
}

// Step estimates at most one state.
func (s *Search) Step() search.Status {
	switch {
	case s.lower >= s.limit && s.goal != search.NoNode:
		return search.Solved
	case s.lower >= s.limit:
		return search.Unsolvable
	case s.nodes.Len() == 0:
		s.start()
	case len(s.pending) > 0:
		a := s.pending[len(s.pending)-1]
		s.pending = s.pending[:len(s.pending)-1]
		s.build(a)
	case s.queue.Len() == 0:
		s.lower = infinite
	default:
		s.visit(s.queue.Pop())
	}
	return search.Running
}

func (s *Search) start() {
	copy(s.next, s.space.Initial())
	s.orbits.find(s.next)
	id := s.add(node{parent: search.NoNode, action: ground.NoAction, orbit: noOrbit}, decimal.Number{})
	s.push(id, 0)
}

// A rank has f above h. An f beyond mostF counts as that, which is still a lower bound.
const (
	hBits      = 24
	mostF cost = 1<<(64-hBits) - 1
)

// push queues a node that no plan below f goes through. Of equals, the one nearest the goal comes first.
func (s *Search) push(id search.NodeID, f cost) {
	if f < s.limit {
		h := min(f-s.nodes.At(id).g, 1<<hBits-1)
		s.queue.Push(id, search.Rank(min(f, mostF))<<hBits|search.Rank(h))
	}
}

// visit picks the successors of a node whose turn has come, and queues it again for the rest.
func (s *Search) visit(id search.NodeID, rank search.Rank) {
	s.counters.Work += 200
	f := cost(rank >> hBits)
	s.lower = max(s.lower, f)
	n, e := s.nodes.At(id), s.estimator
	if s.lower >= s.limit || *s.best.At(search.NodeID(n.orbit)) != id {
		return
	}
	if f == mostF {
		f = infinite
	}
	copy(s.state, s.space.State(n.state))
	e.recall(&s.nodes, id)
	if n.built == unchecked {
		s.check(id)
	}
	if n.g+n.h > f {
		s.push(id, n.g+n.h)
		return
	}
	if n.built < 0 {
		s.counters.Expanded++
	}
	s.pending = s.space.Applicable(s.pending[:0], s.state)
	if s.stubborn != nil {
		s.pending = s.stubborn.prune(s.pending, s.state, &s.counters.Work)
	}
	// A successor keeps every landmark that its action is not in, so f grows by at least the action's spare cost.
	later := infinite
	s.pending = slices.DeleteFunc(s.pending, func(a ground.ActionID) bool {
		least := n.g + e.sum + e.spare[a]
		if least > f {
			later = min(later, least)
		}
		return least > f || least <= n.built
	})
	n.built, s.parent = f, id
	s.push(id, later)
}

// The values of built before the first expansion.
const (
	unchecked cost = -2
	checked   cost = -1
)

// check computes LM-cut afresh, and keeps its landmarks if they are worth more than the inherited ones.
func (s *Search) check(id search.NodeID) {
	n, e := s.nodes.At(id), s.estimator
	sum, hmax := e.afresh(s.ctx, s.state, s.limit-n.g)
	if n.h, n.built = max(n.h, sum, hmax), checked; sum > e.sum {
		n.ledger = e.record(true)
		e.recall(&s.nodes, id)
	}
}

// build makes the parent's successor by an action, unless there is as cheap a way to it or its like.
func (s *Search) build(a ground.ActionID) {
	parent := s.nodes.At(s.parent)
	n := node{parent: s.parent, action: a, g: parent.g + s.scale.costs[a], h: max(parent.h-s.scale.costs[a], 0)}
	var exact decimal.Number
	if s.scale.rounded {
		exact = s.exact.At(s.parent).Add(s.task.Actions[a].Cost)
	}
	s.space.Apply(a, s.state, s.next)
	if n.orbit = s.orbits.find(s.next); n.orbit != noOrbit {
		id := *s.best.At(search.NodeID(n.orbit))
		old := s.nodes.At(id)
		if n.h = max(n.h, old.h); s.scale.rounded && !exact.Less(*s.exact.At(id)) || !s.scale.rounded && n.g >= old.g {
			return
		}
	}
	if n.g+n.h >= s.limit {
		return
	}
	if n.h = max(n.h, s.estimator.successor(s.ctx, a, s.next, s.limit-n.g)); n.g+n.h < s.limit {
		n.ledger = s.estimator.record(false)
	}
	s.push(s.add(n, exact), n.g+n.h)
}

// add makes n the best way to the state in next, which orbits has just looked for.
func (s *Search) add(n node, exact decimal.Number) search.NodeID {
	n.state, _ = s.space.Reach(s.next)
	if n.built = unchecked; n.orbit == noOrbit {
		n.orbit = s.orbits.add(n.state)
		s.best.Add(search.NoNode)
	}
	id := s.nodes.Add(n)
	*s.best.At(search.NodeID(n.orbit)) = id
	if s.scale.rounded {
		s.exact.Add(exact)
	}
	s.counters.Generated++
	if s.next.HasAll(s.task.Goal) {
		if !s.scale.rounded {
			exact = s.scale.number(n.g)
		}
		if s.upper == nil || exact.Less(*s.upper) {
			s.Beat(exact)
			s.goal = id
		}
	}
	return id
}

// FirstWork is about what it takes to start a search and estimate its first state, if plans have so many steps.
// None of that can be paused.
func FirstWork(task *ground.Task, steps int) search.Work {
	return search.Work(len(task.Operators)) * search.Work(1000+10*steps)
}
