// Package forward searches the states of a ground task, from the initial one. Lazy greedy search, lookahead,
// best-first width search and the others are configurations of package bestfirst. Their heuristics only order
// the search, and duplicate states are detected, so they are complete and prove small tasks unsolvable.
package forward

import (
	"math"

	"regpocl/internal/base/hashed"
	"regpocl/internal/ground"
	"regpocl/internal/search"
	"regpocl/internal/search/bestfirst"
)

// Search is a forward search that records the goals that it reaches.
type Search struct {
	search.Engine
	goals *GoalRecord
}

// GoalsReached returns the search's record.
func (s *Search) GoalsReached() *GoalRecord { return s.goals }

// Filter judges a sequence of actions by what its state does not show, such as time. Lateness
// is in steps, and infinite if the search must not go on from there. A search with a filter
// is not complete. The filter's work counts as the search's.
type Filter func(sequence []ground.ActionID) (lateness float32, work search.Work)

// stateSpace is the bestfirst.StateSpace of a ground task. Each evaluator embeds one.
type stateSpace struct {
	*Space
	loop       bestfirst.Search
	state      ground.FactSet // the current one
	next       ground.FactSet // scratch, for its successors
	applicable []ground.ActionID
	costs      costTable

	filter        Filter    // may be nil
	lateness      float32   // of the path to the current state
	leastLateness []float32 // by node: of any path to its state
}

func newStateSpace(task *ground.Task, filter Filter) *stateSpace {
	space := NewSpace(task)
	return &stateSpace{Space: space, state: space.Initial(), next: task.NewFactSet(), costs: newCostTable(task), filter: filter}
}

func (s *stateSpace) Generate(edge bestfirst.Edge) bool {
	if edge != bestfirst.Root {
		s.Apply(edge.Action, s.State(edge.Parent), s.state)
	}
	return true
}

// clearlySooner is by how many steps a second path to a state must be less late, to be searched as well.
const clearlySooner = 0.5

// Register counts a state as new if the filter says that it is reached clearly sooner than before.
func (s *stateSpace) Register(edge bestfirst.Edge) (node search.NodeID, isNew bool) {
	if s.filter == nil {
		return s.Reach(s.state)
	}
	s.lateness = 0
	node, hash := s.locate(s.state)
	if node != search.NoNode && s.leastLateness[node] < clearlySooner {
		return node, false
	}
	lateness, spent := s.filter(s.loop.Path(edge))
	s.Work += spent
	if math.IsInf(float64(lateness), 1) {
		return search.NoNode, false
	}
	if node != search.NoNode {
		if lateness > s.leastLateness[node]-clearlySooner {
			return node, false
		}
		s.leastLateness[node] = lateness
		hash = hashed.Mix(hash, uint64(s.Len())) // so that lookups go on finding the first node
	}
	s.lateness = lateness
	s.leastLateness = append(s.leastLateness, lateness)
	return s.add(s.state, hash), true
}

func (s *stateSpace) IsGoal() bool { return s.state.HasAll(s.task.Goal) }

// Exhausted proves nothing if numbers were rounded, since the search may then have missed some states.
func (s *stateSpace) Exhausted() search.Status {
	if s.simulator.Rounded {
		return search.GaveUp
	}
	return search.Unsolvable
}

// findApplicable sets s.applicable to the actions that apply in state, and returns it.
func (s *stateSpace) findApplicable(state ground.FactSet) []ground.ActionID {
	s.applicable = s.Applicable(s.applicable[:0], state)
	return s.applicable
}
