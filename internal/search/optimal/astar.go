// Package optimal finds a cheapest plan for a classical task, and proves that it is.
//
// It is A* with the greater of two admissible heuristics: LM-cut, and pattern databases that grow
// as the search goes on. A state inherits most of its landmarks from its parent, so the parent
// knows a lower bound for each successor, and builds one only when the search has come up to that.
// Symmetry reduction searches only one of the states that differ by interchangeable objects, and
// stubborn sets prune most orders of independent actions.
//
// It does not use package bestfirst, since it ranks nodes and not edges, evaluates a node in stages
// and queues it again, and must see the least f in the open list to prove a bound.
package optimal

import (
	"context"
	"slices"

	"regpocl/internal/base/decimal"
	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/ground/mutex"
	"regpocl/internal/search"
	"regpocl/internal/search/forward"
	"regpocl/internal/search/optimal/patterns"
	"regpocl/internal/search/optimal/units"
)

// Search is a search.Engine that says Solved only of a cheapest plan.
type Search struct {
	ctx   context.Context
	task  *ground.Task
	scale units.Scale

	space    *forward.Space
	orbits   *orbits
	stubborn *stubborn // may be nil

	patterns  *patterns.Heuristic
	landmarks *incrementalLMCut
	// These limit LM-cut with inherited landmarks, and LM-cut from scratch.
	extending, restarting throttle

	nodes search.Store[node]
	best  search.Store[search.NodeID] // by orbit: the cheapest way to it
	// exact has each node's cost, if the scale has rounded it.
	exact search.Store[decimal.Number]
	queue search.Queue

	// No plan costs less than lower, and none is wanted that costs upper or more. In units, that is limit.
	lower, limit units.Cost
	upper        *decimal.Number
	goal         search.NodeID // the plan that costs upper, if this search found it

	state, next        ground.FactSet // of the last node visited, and of its successor
	actions, canonical []ground.ActionID

	counters search.Counters
}

// node is one way to a state. A cheaper way is a new node, since landmarks are inherited along the way.
type node struct {
	parent search.NodeID
	action ground.ActionID
	state  search.NodeID // in the space
	orbit  orbitID
	g, h   units.Cost
	// built is the greatest f up to which successors have been built; negative before the first expansion.
	built units.Cost
	ownLandmarks
	version patterns.Version // of the pattern databases, when h last included them
	stage   stage
	// stubborn is fixed at the first expansion, since later ones must choose among the same actions.
	stubborn bool
}

// New starts a search of a task without time or numbers. One estimate can take
// seconds in a large task, and is cut short when ctx ends.
func New(ctx context.Context, task *ground.Task) *Search {
	task = mutex.WithoutDeadEnds(task)
	s := &Search{
		ctx: ctx, task: task, scale: units.NewScale(task), space: forward.NewSpace(task), stubborn: newStubborn(task),
		extending: throttle{rate: 1, least: extendingPays}, restarting: throttle{rate: 1, least: restartingPays},
		limit: units.Infinite, goal: search.NoNode, next: task.NewFactSet(),
	}
	s.patterns = patterns.New(task, s.scale.Costs)
	s.landmarks = newIncrementalLMCut(task, s.scale.Costs)
	s.orbits = newOrbits(s.space, findSymmetry(task, s.scale))
	s.state = s.space.Initial()
	s.counters.Work = FirstWork(task, 0)
	s.orbits.find(s.state)
	s.push(s.add(node{parent: search.NoNode, action: ground.NoAction, orbit: noOrbit}, s.state, decimal.Number{}), 0)
	return s
}

// FirstWork is about what it takes to start a search and estimate its first state, if plans have so many steps.
// None of that can be paused.
func FirstWork(task *ground.Task, steps int) search.Work {
	actions := search.Work(len(task.Actions) + len(task.Operators))
	deadEnds := min(actions*search.Work(work.AStarStart+work.AStarStartFact*len(task.Facts)), work.AStarStartMostDeadEnds)
	return deadEnds + actions*search.Work(work.AStarStart+work.AStarStartStep*steps)
}

// Beat asks only for plans that cost less than this. If there are none, the search says Unsolvable.
func (s *Search) Beat(upper decimal.Number) {
	if s.upper == nil || upper.Less(*s.upper) {
		s.upper, s.limit = &upper, s.scale.AtLeast(upper)
		s.goal = search.NoNode
	}
}

// LowerBound is a cost that no plan is below.
func (s *Search) LowerBound() decimal.Number {
	if s.upper != nil && s.lower >= s.limit {
		return *s.upper
	}
	return s.scale.Number(s.lower)
}

// Counters implements search.Engine.
func (s *Search) Counters() search.Counters {
	counters := s.counters
	counters.Work += s.space.Work + s.orbits.work + s.patterns.Work() + s.landmarks.work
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

// Step visits a node, or improves the pattern databases.
func (s *Search) Step() search.Status {
	switch {
	case s.lower >= s.limit && s.goal != search.NoNode:
		return search.Solved
	case s.lower >= s.limit || s.queue.Len() == 0 && s.upper == nil:
		return search.Unsolvable
	case s.queue.Len() == 0:
		s.lower = s.limit
	case s.patternsAreDue():
		s.patterns.Improve(s.state)
	default:
		s.visit(s.queue.Pop())
	}
	return search.Running
}

// A rank has f above h. An f beyond mostF counts as that, which is still a lower bound.
const (
	hBits            = 24
	mostF units.Cost = 1<<(64-hBits) - 1
)

// push queues a node that no plan below f goes through. Of equals, the one nearest the goal comes first.
func (s *Search) push(id search.NodeID, f units.Cost) {
	if f < s.limit {
		h := min(f-s.nodes.At(id).g, 1<<hBits-1)
		s.queue.Push(id, search.Rank(min(f, mostF))<<hBits|search.Rank(h))
	}
}

// visit expands a node whose turn has come, unless a better estimate puts it back in the queue.
func (s *Search) visit(id search.NodeID, rank search.Rank) {
	s.counters.Work += work.AStarVisit
	n, f := s.nodes.At(id), units.Cost(rank>>hBits)
	s.lower = max(s.lower, f)
	if s.lower >= s.limit || s.bestOf(n.orbit) != id {
		return
	}
	if f == mostF {
		f = units.Infinite - 1
	}
	copy(s.state, s.space.State(n.state))
	s.evaluate(id, f-n.g)
	if n.g+n.h > f {
		s.push(id, n.g+n.h)
	} else {
		s.expand(id, f)
	}
}

// expand is a partial expansion. It builds the successors that may lie within f, and queues the node again for the rest.
func (s *Search) expand(id search.NodeID, f units.Cost) {
	if n := s.nodes.At(id); n.built < 0 {
		n.stubborn = s.stubborn.pays()
		s.counters.Expanded++
	}
	n, later := *s.nodes.At(id), units.Infinite
	s.nodes.At(id).built = f
	for _, a := range s.choices(n.stubborn) {
		if n.stage == withoutLMCut {
			s.build(id, a, n.g+n.h)
			continue
		}
		// A successor keeps every landmark that its action is not in, so f grows by at least the action's remaining cost.
		if least := n.g + s.landmarks.sum + s.landmarks.remaining[a]; least > f {
			later = min(later, least)
		} else if least > n.built {
			s.build(id, a, max(least, n.g+n.h))
		}
	}
	s.push(id, later)
}

// choices lists the actions worth trying in the state being visited.
func (s *Search) choices(stubborn bool) []ground.ActionID {
	s.actions = s.space.Applicable(s.actions[:0], s.state)
	s.canonical = append(s.canonical[:0], s.actions...)
	if y := s.orbits.symmetry; y != nil {
		s.canonical = y.dropSymmetric(s.canonical, s.state, &s.counters.Work)
	}
	// Only one of the two may prune, since a stubborn set may lack the action that stands for its symmetric ones.
	if stubborn {
		if set := s.stubborn.prune(s.actions, s.state, &s.counters.Work); len(set) < len(s.canonical) {
			return set
		}
	}
	return s.canonical
}

// build makes a successor that no plan below f goes through, unless there is as cheap a way to it or to a symmetric state.
func (s *Search) build(parent search.NodeID, a ground.ActionID, f units.Cost) {
	n := node{parent: parent, action: a, g: s.nodes.At(parent).g + s.scale.Costs[a]}
	n.h = max(f-n.g, 0)
	var exact decimal.Number
	if s.scale.Rounded {
		exact = s.exact.At(parent).Add(s.task.Actions[a].Cost)
	}
	s.space.Apply(a, s.state, s.next)
	n.orbit = s.orbits.find(s.next)
	if n.orbit != noOrbit {
		rival := s.bestOf(n.orbit)
		if s.scale.Rounded && !exact.Less(*s.exact.At(rival)) || !s.scale.Rounded && n.g >= s.nodes.At(rival).g {
			return
		}
		n.h = max(n.h, s.nodes.At(rival).h)
	}
	s.askPatterns(&n, s.next)
	if n.g+n.h < s.limit {
		s.push(s.add(n, s.next, exact), n.g+n.h)
	}
}

func (s *Search) bestOf(orbit orbitID) search.NodeID { return *s.best.At(search.NodeID(orbit)) }

// add makes n the best way to a state, which orbits has just looked for. Exact is its cost, if the scale rounds.
func (s *Search) add(n node, state ground.FactSet, exact decimal.Number) search.NodeID {
	n.state, _ = s.space.Reach(state)
	n.built = -1
	if n.orbit == noOrbit {
		n.orbit = s.orbits.add(n.state)
		s.best.Add(search.NoNode)
	}
	id := s.nodes.Add(n)
	*s.best.At(search.NodeID(n.orbit)) = id
	if s.scale.Rounded {
		s.exact.Add(exact)
	}
	s.counters.Generated++
	if state.HasAll(s.task.Goal) {
		if !s.scale.Rounded {
			exact = s.scale.Number(n.g)
		}
		if s.upper == nil || exact.Less(*s.upper) {
			s.Beat(exact)
			s.goal = id
		}
	}
	return id
}
