// Package bestfirst is the one best-first loop over states. Like Fast Downward's lazy search it queues
// edges, and generates a state only when its edge comes out of the open list. A search is a choice of
// state space, evaluator and open list; packages forward and lifted have them.
package bestfirst

import (
	"regpocl/internal/ground"
	"regpocl/internal/search"
)

// StateSpace generates states and detects duplicates. It has one current state.
type StateSpace interface {
	// Generate makes the state at the end of an edge the current one. It returns false to prune the edge.
	Generate(edge Edge) bool
	// Register returns the node of the current state, or NoNode to prune it. New nodes are numbered in order, from 0.
	Register(edge Edge) (node search.NodeID, isNew bool)
	// IsGoal reports whether the current state satisfies the goal.
	IsGoal() bool
	// Exhausted is Unsolvable if an empty open list proves that there is no plan, and otherwise GaveUp.
	Exhausted() search.Status
}

// Evaluator computes heuristics, and by them ranks the edges that it puts in the open list.
type Evaluator interface {
	// Expand evaluates the current state, which was reached by edge, and queues its successors.
	Expand(node search.NodeID, edge Edge)
	// Resume goes on with a partial expansion, when an edge made by [Deferred] comes out of the open list.
	Resume(node search.NodeID, stage int)
}

// OpenList hands out the edges that the evaluator has queued, best first.
type OpenList interface {
	Pop() (edge Edge, found bool)
}

// Config is the parts of a search.
type Config struct {
	Space     StateSpace
	Evaluator Evaluator
	Open      OpenList
	// Work sums the work of all the parts.
	Work func() search.Work
	// Reopen, if set, says whether to visit the current state again although it is a duplicate of node.
	Reopen func(node search.NodeID) bool
	// ExpandGoals has goal states expanded too, for a caller that may go on after a plan.
	ExpandGoals bool
}

// Search is a search.Engine. It starts once its Config is set and [Root] is queued.
type Search struct {
	Config
	// Statistics is kept by the parts, which know what counts as generated and as progress.
	Statistics search.Counters

	parents  search.Store[Edge] // by node
	front    Edge
	hasFront bool
	last     Edge // of the plan
	status   search.Status
}

// Step implements search.Engine. It takes one edge. After Solved, more steps look for another plan.
func (s *Search) Step() search.Status {
	s.status = search.Running
	edge, found := s.pop()
	switch {
	case !found:
		return s.Space.Exhausted()
	case edge.isDeferred():
		s.Evaluator.Resume(edge.Parent, edge.stage())
	case s.Space.Generate(edge):
		s.visit(edge)
	}
	return s.status
}

func (s *Search) pop() (edge Edge, found bool) {
	if s.hasFront {
		s.hasFront = false
		return s.front, true
	}
	return s.Open.Pop()
}

// visit drops the current state if it is a duplicate, tests it for the goal, and expands it.
func (s *Search) visit(edge Edge) {
	node, isNew := s.Space.Register(edge)
	if isNew {
		s.parents.Add(edge)
	} else if node == search.NoNode || s.Reopen == nil || !s.Reopen(node) {
		return
	}
	if s.Space.IsGoal() {
		s.SolveBy(edge)
		if !isNew || !s.ExpandGoals {
			return
		}
	}
	*s.parents.At(node) = edge
	s.Evaluator.Expand(node, edge)
}

// PushFront has the next step take an edge ahead of all in the open list, as a lookahead needs.
func (s *Search) PushFront(edge Edge) {
	s.front = edge
	s.hasFront = true
}

// SolveBy ends the step with Solved. An evaluator may call it on seeing that an edge leads to the goal.
func (s *Search) SolveBy(edge Edge) {
	s.last = edge
	s.status = search.Solved
}

// Path returns the actions from the initial state to the end of an edge.
func (s *Search) Path(last Edge) []ground.ActionID { return Trace(last, s.EdgeTo) }

// EdgeTo returns the edge by which a node was reached.
func (s *Search) EdgeTo(node search.NodeID) Edge { return *s.parents.At(node) }

// Solution implements search.Engine.
func (s *Search) Solution() []ground.ActionID { return s.Path(s.last) }

// Counters implements search.Engine.
func (s *Search) Counters() search.Counters {
	s.Statistics.Work = s.Work()
	return s.Statistics
}
