// Package lifted plans for tasks that are too large to ground. It makes a ground action
// only when a join finds that a state, or an open condition, has a use for it.
//
// A Search goes forward. It joins each schema with the state, and skips bindings that differ
// only in symmetric objects. It finds relaxed plans by joins in the other direction, from a goal
// to its achievers, guided by the unary relaxation. A PartialGrounding grows in the same
// backward way, into a ground task that is small enough for plan-space search.
package lifted

import (
	"context"
	"slices"

	"regpocl/internal/base/hashed"
	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/ground/query"
	"regpocl/internal/pddl"
	"regpocl/internal/search"
	"regpocl/internal/search/bestfirst"
	"regpocl/internal/search/novelty"
)

// Takes reports whether the package can plan for a task: any without time, numbers or derived predicates.
func Takes(source *pddl.Task) bool {
	return !source.IsTemporal() && !source.IsNumeric() && len(source.Axioms) == 0
}

// Search is a best-first width search. It scores a state by a Ranking, or else by goal counting with
// lookaheads. It detects duplicate states, so it is complete and proves small tasks unsolvable.
type Search struct {
	*space
	evaluator
	expansion
	lookahead *lookahead // nil with a Ranking

	loop   bestfirst.Search
	open   *bestfirst.EdgeList
	status search.Status

	// A state is the sorted list of the facts that differ from the initial state.
	state, buffer []ground.Fact
	nodes         search.Store[node]
	reached       hashed.Index[search.NodeID]

	// An edge has one call, or several if it is a lookahead. Those of edge action a are steps[bounds[a]:bounds[a+1]].
	calls  query.Tuples[pddl.ActionID, callID]
	steps  []callID
	bounds []int32
}

// callID numbers distinct calls.
type callID int32

type node struct {
	state []ground.Fact
	// subgoals are those of the latest relaxed plan on the way to the node.
	subgoals []literal
}

// NewSearch starts at the initial state. If rank is not nil, it is given a task that has the goals, no
// actions, and more facts as the search goes on. When ctx ends, the search gives up.
func NewSearch(ctx context.Context, source *pddl.Task, rank func(*ground.Task) Ranking, seed uint64) *Search {
	s := &Search{space: newSpace(ctx, source), expansion: newExpansion(seed), bounds: []int32{0}}
	s.evaluator = newEvaluator(s.space)
	if rank == nil {
		s.lookahead = &lookahead{relaxedPlanner: newRelaxedPlanner(newAchieverFinder(s.space, true, seed))}
		s.open = bestfirst.NewEdgeList(1)
	} else {
		s.ranking = newRankedAtoms(s.space, rank)
		s.open = bestfirst.NewEdgeList(2)
	}
	s.open.SkipTaken = true
	s.loop.Config = bestfirst.Config{Space: s, Evaluator: s, Open: s, Work: func() search.Work { return s.work + s.rankingWork() }}
	s.push(bestfirst.Root, novelty.NewFact, 0)
	return s
}

// Step takes one edge from the open list, or makes one lookahead.
func (s *Search) Step() search.Status {
	if s.status == search.Running {
		s.status = s.loop.Step()
	}
	if s.cancelled {
		s.status = search.GaveUp
	}
	return s.status
}

// Counters says how much the search has done.
func (s *Search) Counters() search.Counters { return s.loop.Counters() }

// Calls is the plan, once Step has said Solved.
func (s *Search) Calls() []pddl.Call {
	calls := []pddl.Call{}
	for _, a := range s.loop.Solution() {
		for _, id := range s.steps[s.bounds[a]:s.bounds[a+1]] {
			calls = append(calls, s.call(id))
		}
	}
	return calls
}

func (s *Search) call(id callID) pddl.Call {
	return pddl.Call{Action: s.calls.Head(id), Args: s.calls.Args(id)}
}

// nextEdge returns the edge from a node that the next call of setCalls will define.
func (s *Search) nextEdge(from search.NodeID) bestfirst.Edge {
	return bestfirst.Edge{Parent: from, Action: ground.ActionID(len(s.bounds) - 1)}
}

func (s *Search) setCalls(calls ...pddl.Call) {
	for _, call := range calls {
		id, _ := s.calls.Intern(call.Action, call.Args)
		s.steps = append(s.steps, id)
	}
	s.bounds = append(s.bounds, int32(len(s.steps)))
}

// push queues an edge by its width, and then by its score. With a Ranking, that alternates with the opposite order.
func (s *Search) push(edge bestfirst.Edge, width novelty.Width, score int32) {
	const widthBits = 2
	if s.ranking == nil {
		s.open.Push(edge, width.Key(score))
	} else {
		s.open.Push(edge, score<<widthBits|int32(width), width.Key(score))
	}
	s.work += work.LiftedPush
}

// Pop implements bestfirst.OpenList. It moves the list's work to s.work, which the budgets of joins are measured by.
func (s *Search) Pop() (edge bestfirst.Edge, found bool) {
	edge, found = s.open.Pop()
	s.work += s.open.Work
	s.open.Work = 0
	return edge, found
}

// Generate implements bestfirst.StateSpace.
func (s *Search) Generate(edge bestfirst.Edge) bool {
	switch {
	case s.isLookingAhead():
		s.lookAhead(edge.Parent)
	case edge != bestfirst.Root:
		s.moveTo(edge.Parent)
		s.apply(s.call(s.steps[s.bounds[edge.Action]]))
	}
	return true
}

// Register implements bestfirst.StateSpace.
func (s *Search) Register(edge bestfirst.Edge) (id search.NodeID, isNew bool) {
	hash := uint64(0)
	for _, f := range s.state {
		hash = hashed.Mix(hash, uint64(f))
	}
	s.work += search.Work(work.LiftedStateLookup + work.LiftedStateHashFact*len(s.state))
	id = s.reached.Find(hash, func(id search.NodeID) bool { return slices.Equal(s.nodes.At(id).state, s.state) })
	if id != search.NoNode {
		if s.isLookingAhead() {
			s.noteProgress()
			s.endLookahead()
		}
		return id, false
	}
	n := node{state: slices.Clone(s.state)}
	if edge != bestfirst.Root {
		n.subgoals = s.nodes.At(edge.Parent).subgoals
	}
	s.nodes.Add(n)
	s.loop.Statistics.Progress = max(s.loop.Statistics.Progress, s.progress())
	return s.reached.Add(hash), true
}

// IsGoal implements bestfirst.StateSpace.
func (s *Search) IsGoal() bool { return s.left == 0 && s.meetsCompoundGoals() }

// Exhausted implements bestfirst.StateSpace. No successor is pruned but a symmetric one, so it is a proof.
func (s *Search) Exhausted() search.Status { return search.Unsolvable }

// moveTo changes the database to a node's state.
func (s *Search) moveTo(id search.NodeID) {
	s.flips = symmetricDifference(s.flips[:0], s.state, s.nodes.At(id).state)
	s.applyFlips()
}

func (s *Search) apply(call pddl.Call) {
	s.flips = s.changes(s.flips, call)
	s.applyFlips()
}

func (s *Search) applyFlips() {
	for _, f := range s.flips {
		s.flip(f)
		s.set(f, s.has(f))
	}
	s.state, s.buffer = symmetricDifference(s.buffer[:0], s.state, s.flips), s.state
	s.work += search.Work(work.LiftedStateMergeFact * len(s.state))
}

// symmetricDifference appends the facts that are in just one of two sorted lists.
func symmetricDifference(to, a, b []ground.Fact) []ground.Fact {
	for len(a) > 0 && len(b) > 0 {
		switch {
		case a[0] < b[0]:
			to, a = append(to, a[0]), a[1:]
		case a[0] > b[0]:
			to, b = append(to, b[0]), b[1:]
		default:
			a, b = a[1:], b[1:]
		}
	}
	return append(append(to, a...), b...)
}
