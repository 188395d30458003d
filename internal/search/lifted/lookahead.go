package lifted

import (
	"slices"

	"regpocl/internal/base/work"
	"regpocl/internal/pddl"
	"regpocl/internal/search"
	"regpocl/internal/search/bestfirst"
	"regpocl/internal/search/novelty"
)

// lookahead is the state of a run of lookaheads (Vidal, 2004). Each makes a relaxed plan for one goal, and takes
// those of its steps that apply. So an easy task is solved without listing any state's successors.
type lookahead struct {
	*relaxedPlanner
	goal literal
	// credit is how many more lookaheads the run gets, unless one achieves a goal. It is 0 between runs.
	credit int
	fewest int // the least number of unmet goals in this run

	lastGain search.Work // when the run last achieved a goal
	wasted   search.Work // by all runs, after their last gains
}

const (
	// fullCredit leaves room to restore the conditions that a few steps of a relaxed plan undo.
	fullCredit = 8
	// A relaxed plan may take about 20 ms at first, and later also a sixteenth of the work so far.
	relaxedPlanBudget, relaxedPlanShare search.Work = 20_000_000, 16
	// No run starts while fruitless lookaheads have had more than a quarter of all work.
	wastedShare = 4
)

func (s *Search) isLookingAhead() bool { return s.lookahead != nil && s.lookahead.credit > 0 }

func (s *Search) mayLookAhead() bool {
	return s.lookahead != nil && s.left > 0 && s.lookahead.wasted <= s.work/wastedShare
}

func (s *Search) startLookahead(id search.NodeID) {
	s.renewCredit()
	s.deferExpansion(id)
	s.lookahead.chooseGoal()
	s.loop.PushFront(s.nextEdge(id))
}

// continueLookahead is for a new node that a lookahead has reached.
func (s *Search) continueLookahead(id search.NodeID) {
	s.noteProgress()
	s.deferExpansion(id)
	if s.left == 0 || s.lookahead.credit == 0 {
		s.endLookahead()
		return
	}
	if s.meets(s.lookahead.goal) {
		s.lookahead.chooseGoal()
	}
	s.loop.PushFront(s.nextEdge(id))
}

func (s *Search) endLookahead() {
	s.lookahead.credit = 0
	s.lookahead.wasted += s.work - s.lookahead.lastGain
}

func (s *Search) renewCredit() {
	s.lookahead.credit = fullCredit
	s.lookahead.fewest = s.left
	s.lookahead.lastGain = s.work
}

// noteProgress uses up a credit, unless the current state has more goals than any before it in the run.
func (s *Search) noteProgress() {
	s.lookahead.credit--
	if s.left < s.lookahead.fewest {
		s.renewCredit()
	}
}

// deferExpansion leaves a node's successors for later, in case the run leads nowhere, and prepares to plan from its state.
func (s *Search) deferExpansion(id search.NodeID) {
	s.push(bestfirst.Deferred(id, 0), novelty.NewFact, int32(s.left))
	s.updateSymmetry()
	s.lookahead.explore()
}

// chooseGoal picks at random among the unmet goals that seem nearest.
func (l *lookahead) chooseGoal() {
	nearest, ties := int32(never+1), 0
	for _, goal := range l.goals {
		estimate := l.estimate(goal)
		if estimate == 0 || estimate > nearest {
			continue
		}
		if estimate < nearest {
			nearest, ties = estimate, 0
		}
		ties++
		if l.random.IntN(ties) == 0 {
			l.goal = goal
		}
	}
	l.work += search.Work(work.LiftedGoalEstimate * len(l.goals))
}

// lookAhead applies what it can of a relaxed plan from the current state, which is that of a node.
func (s *Search) lookAhead(from search.NodeID) {
	var subgoals []literal
	var applied []pddl.Call
	for _, a := range s.lookahead.plan(s.lookahead.goal, relaxedPlanBudget+s.work/relaxedPlanShare) {
		subgoals = append(subgoals, a.preconditions[:a.unmet]...)
		if !s.meets(a.effect) && s.applies(a.Call) {
			s.apply(a.Call)
			applied = append(applied, a.Call)
		}
	}
	s.setCalls(applied...)
	s.loop.Statistics.Generated += int64(len(applied))
	if subgoals != nil {
		s.nodes.At(from).subgoals = subgoals
	}
}

// UnreachableGoal returns a goal that no plan achieves, if the unary relaxation of the initial state shows one.
func (s *Search) UnreachableGoal() (goal string, found bool) {
	relaxation := newUnaryRelaxation(s.space)
	relaxation.explore()
	i := slices.IndexFunc(s.goals, func(l literal) bool { return relaxation.estimate(l) == never })
	if i < 0 || s.cancelled {
		return "", false
	}
	f := s.goals[i].fact()
	goal = s.source.AtomString(s.facts.Head(f), s.facts.Args(f))
	if !s.goals[i].isPositive() {
		goal = "(not " + goal + ")"
	}
	return goal, true
}
