package lifted

import (
	"context"
	"slices"

	"regpocl/internal/base/hashed"
	"regpocl/internal/ground"
	"regpocl/internal/pddl"
	"regpocl/internal/search"
)

// Search is a best-first search over states that puts novel ones first. It scores a state by
// a Ranking or else by the goals left, and then it also pursues goals with relaxed plans.
// It detects duplicate states, so it is complete and proves small tasks unsolvable.
type Search struct {
	*space
	evaluator
	lookahead *lookahead // nil with a Ranking
	novelty   novelty

	// A state is the sorted list of the facts that are not as in the initial one.
	state, buffer []ground.Fact
	nodes         search.Store[node]
	reached       hashed.Index[search.NodeID]
	edges         search.Store[edge]
	calls         []pddl.Call
	queues        []search.Queue // novel states first; and, with a Ranking, low scores first
	turn          int

	expansion
	last     search.NodeID
	status   search.Status
	counters search.Counters
}

type node struct {
	edge
	state []ground.Fact
	// subgoals is what the latest relaxed plan on the way here needs.
	subgoals []literal
}

// edge leads from a state by some calls. With none, it stands for successors that have not been queued.
type edge struct {
	parent     search.NodeID
	first, end ground.ActionID // in calls
	round      int8            // of expansion, if there are no calls
	taken      bool
}

// NewSearch starts at the initial state. If rank is not nil, it is given a task that has the goals, no
// actions, and more facts as the search goes on. When ctx ends, the search gives up.
func NewSearch(ctx context.Context, source *pddl.Task, rank func(*ground.Task) Ranking, seed uint64) *Search {
	s := &Search{space: newSpace(ctx, source), queues: make([]search.Queue, 1)}
	s.random = newRandom(seed)
	if s.evaluator = newEvaluator(s.space, rank); rank == nil {
		s.lookahead = &lookahead{relaxedPlanner: newRelaxedPlanner(newAchieverFinder(s.space, true, seed))}
	} else {
		s.queues = make([]search.Queue, 2)
	}
	s.enqueue(edge{parent: search.NoNode}, newFact, 0)
	return s
}

// Counters implements search.Engine.
func (s *Search) Counters() search.Counters {
	s.counters.Work = s.work + s.rankingWork()
	return s.counters
}

// Solution implements search.Engine. Its ids mean something only to Calls.
func (s *Search) Solution() []ground.ActionID {
	var sequence []ground.ActionID
	for id := s.last; id != search.NoNode; id = s.nodes.At(id).parent {
		for e, call := s.nodes.At(id).edge, s.nodes.At(id).end-1; call >= e.first; call-- {
			sequence = append(sequence, call)
		}
	}
	slices.Reverse(sequence)
	return sequence
}

// Calls is the plan, once Step has said Solved.
func (s *Search) Calls() []pddl.Call {
	calls := []pddl.Call{}
	for _, id := range s.Solution() {
		calls = append(calls, s.calls[id])
	}
	return calls
}

// Step implements search.Engine.
func (s *Search) Step() search.Status {
	if s.status == search.Running {
		s.step()
	}
	if s.cancelled {
		s.status = search.GaveUp
	}
	return s.status
}

func (s *Search) step() {
	if s.lookahead != nil && s.lookahead.credit > 0 {
		s.lookAhead()
		return
	}
	e, found := s.pop()
	switch {
	case !found:
		s.status = search.Unsolvable
	case e.parent != search.NoNode && e.first == e.end:
		s.become(s.nodes.At(e.parent).state)
		s.expand(e.parent, e.round)
	default:
		if e.parent != search.NoNode {
			s.become(s.nodes.At(e.parent).state)
			s.apply(s.calls[e.first])
		}
		if id, isNew := s.arrive(e); isNew && !s.startLookahead(id) {
			s.expand(id, 0)
		}
	}
}

func (s *Search) enqueue(e edge, novel width, score int32) {
	id := s.edges.Add(e)
	s.queues[0].Push(id, search.OldestFirst(int32(novel)<<scoreBits|score, id))
	if len(s.queues) > 1 {
		s.queues[1].Push(id, search.OldestFirst(score<<2|int32(novel), id))
	}
	s.work += 100
}

// pop takes turns between the queues, each of which has every edge.
func (s *Search) pop() (e edge, found bool) {
	s.turn = (s.turn + 1) % len(s.queues)
	for queue := &s.queues[s.turn]; queue.Len() > 0; {
		s.work += 200
		if id, _ := queue.Pop(); !s.edges.At(id).taken {
			s.edges.At(id).taken = true
			return *s.edges.At(id), true
		}
	}
	return e, false
}

// arrive makes a node for the present state. It is not new if the state was reached before, or if it solves the task.
func (s *Search) arrive(e edge) (id search.NodeID, isNew bool) {
	hash := uint64(0)
	for _, f := range s.state {
		hash = hashed.Mix(hash, uint64(f))
	}
	s.work += search.Work(150 + 5*len(s.state))
	if id = s.reached.Find(hash, func(id search.NodeID) bool { return slices.Equal(s.nodes.At(id).state, s.state) }); id != search.NoNode {
		return id, false
	}
	n := node{edge: e, state: slices.Clone(s.state)}
	if e.parent != search.NoNode {
		n.subgoals = s.nodes.At(e.parent).subgoals
	}
	s.nodes.Add(n)
	id = s.reached.Add(hash)
	s.counters.Progress = max(s.counters.Progress, s.progress())
	if s.left == 0 && s.meetsCompoundGoals() {
		s.last, s.status = id, search.Solved
		return id, false
	}
	return id, true
}

// become changes the world to a state.
func (s *Search) become(state []ground.Fact) {
	s.flips = difference(s.flips[:0], s.state, state)
	s.change()
}

func (s *Search) apply(call pddl.Call) {
	s.flips = s.changes(s.flips, call)
	s.change()
}

func (s *Search) change() {
	for _, f := range s.flips {
		s.flip(f)
		s.set(f, s.has(f))
	}
	s.state, s.buffer = difference(s.buffer[:0], s.state, s.flips), s.state
	s.work += search.Work(6 * len(s.state))
}

// difference appends the facts that are in just one of two sorted lists.
func difference(to, a, b []ground.Fact) []ground.Fact {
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
