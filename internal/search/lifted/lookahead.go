package lifted

import (
	"regpocl/internal/ground"
	"regpocl/internal/search"
)

// lookahead is a run of lookaheads (Vidal, 2004). Each makes a relaxed plan for one goal, and takes those of its
// steps that apply. So a task that needs no deep thought is solved without listing any state's successors.
type lookahead struct {
	*relaxedPlanner
	at     search.NodeID
	goal   literal
	credit int // lookaheads to come, unless one gains a goal
	fewest int // goals left in this run

	since, wasted search.Work // when the last goal was gained; in runs after their last gain
}

const (
	// fullCredit leaves room to restore the conditions that a few steps of a relaxed plan undo.
	fullCredit = 8
	// relaxedPlanBudget is the work that a relaxed plan may take at first, about 20 ms. It grows with the search.
	relaxedPlanBudget search.Work = 20_000_000
)

// startLookahead begins a run at a new node, unless fruitless runs have had a quarter of all work.
func (s *Search) startLookahead(id search.NodeID) bool {
	p := s.lookahead
	if p == nil || s.left == 0 || p.wasted > s.work/4 {
		return false
	}
	p.credit, p.fewest, p.since = fullCredit, s.left, s.work
	s.visit(id)
	p.chooseGoal()
	return true
}

// visit leaves a node's successors for later, in case the run leads nowhere.
func (s *Search) visit(id search.NodeID) {
	s.lookahead.at = id
	s.enqueue(edge{parent: id}, newFact, int32(s.left))
	s.updateSymmetry()
	s.lookahead.explore()
}

// chooseGoal takes any of those that seem nearest.
func (p *lookahead) chooseGoal() {
	nearest, ties := int32(never+1), 0
	for _, goal := range p.goals {
		estimate := p.estimate(goal)
		if estimate == 0 || estimate > nearest {
			continue
		}
		if estimate < nearest {
			nearest, ties = estimate, 0
		}
		if ties++; p.random.IntN(ties) == 0 {
			p.goal = goal
		}
	}
	p.work += search.Work(20 * len(p.goals))
}

// lookAhead makes one lookahead from the present state.
func (s *Search) lookAhead() {
	p := s.lookahead
	e := edge{parent: p.at, first: ground.ActionID(len(s.calls))}
	var toDo []literal
	for _, a := range p.plan(p.goal, relaxedPlanBudget+s.work/16) {
		if toDo = append(toDo, a.preconditions[:a.unmet]...); !s.meets(a.effect) && s.applies(a.Call) {
			s.apply(a.Call)
			s.calls = append(s.calls, a.Call)
			s.counters.Generated++
		}
	}
	if e.end = ground.ActionID(len(s.calls)); toDo != nil {
		s.nodes.At(p.at).subgoals = toDo
	}
	id, isNew := s.arrive(e)
	if p.credit--; s.left < p.fewest {
		p.credit, p.fewest, p.since = fullCredit, s.left, s.work
	}
	if isNew {
		s.visit(id)
	}
	switch {
	case !isNew || s.left == 0 || p.credit == 0:
		p.credit, p.wasted = 0, p.wasted+s.work-p.since
	case s.meets(p.goal):
		p.chooseGoal()
	}
}

// UnreachableGoal returns a goal that no plan achieves, if the sketch of the initial state shows one.
func (s *Search) UnreachableGoal() (goal string, found bool) {
	k := newUnaryRelaxation(s.space)
	k.explore()
	for _, l := range s.goals {
		if k.estimate(l) == never && !s.cancelled {
			if goal = s.seen.FactString(l.fact()); !l.isPositive() {
				goal = "(not " + goal + ")"
			}
			return goal, true
		}
	}
	return "", false
}
