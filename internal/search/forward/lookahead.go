package forward

// This file adds lookahead (Vidal, 2004) to lazy greedy search: from each state it carries out as much of
// the relaxed plan as it can. Where goals hardly interact, that gains many steps for one evaluation.

import (
	"cmp"
	"slices"

	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/search"
	"regpocl/internal/search/bestfirst"
	"regpocl/internal/search/novelty"
	"regpocl/internal/search/relaxed"
)

// stallWork is about a second. The search seldom recovers from so long without progress.
const stallWork = 1_000_000_000

// NewLookahead starts a search of a classical task in which costs only break ties.
// When it stalls, it restarts with another seed.
func NewLookahead(graph *relaxed.Graph, seed uint64) *Search {
	sublists := []sublist{
		{byFF, true}, {byLandmarks, true}, {byNoveltyAndFF, true},
		{byFF, false}, {byLandmarks, false}, {byNoveltyAndBoth, false},
	}
	// The partitions are finer than those of NewLazyGreedy, so that the two searches differ more.
	partition := func(h estimates) uint64 { return uint64(h.landmarks)<<32 | uint64(h.ff) }
	goals := newGoalRecord(graph.Task)
	restarts := search.NewRestarts(stallWork, func(attempt uint64) search.Engine {
		l := &lookahead{greedy: newGreedy(graph, Config{Seed: seed<<32 + attempt}, relaxed.Steps, sublists, partition)}
		l.goals = goals
		l.loop.Space, l.loop.Evaluator = l, l
		l.Engine = &l.loop
		return l
	})
	return &Search{restarts, goals}
}

func byNoveltyAndFF(e *evaluation) search.Rank { return e.rankByNovelty(e.ff) }

func byNoveltyAndBoth(e *evaluation) search.Rank {
	const ffBits, landmarkBits = 16, novelty.TieBits - 16
	return e.rankByNovelty(min(e.landmarks, 1<<landmarkBits-1)<<ffBits | min(e.ff, 1<<ffBits-1))
}

// lookahead has edges that are macros: sequences of steps, whose ids follow those of the task's actions.
type lookahead struct {
	*greedy
	search.Engine
	macros   [][]ground.ActionID
	steps    []ground.ActionID // of the macro being made
	subgoals []relaxed.Subgoal // that it has yet to achieve
}

func (l *lookahead) isMacro(a ground.ActionID) bool { return int(a) >= len(l.task.Actions) }

// Solution puts the steps of each macro in its place.
func (l *lookahead) Solution() (sequence []ground.ActionID) {
	for _, a := range l.loop.Solution() {
		if l.isMacro(a) {
			sequence = append(sequence, l.macros[int(a)-len(l.task.Actions)]...)
		} else {
			sequence = append(sequence, a)
		}
	}
	return sequence
}

// Expand has a lookahead come next, unless the state is a dead end or the end of a lookahead that gained nothing.
func (l *lookahead) Expand(node search.NodeID, edge bestfirst.Edge) {
	l.greedy.Expand(node, edge)
	h := l.current.ff
	if h != relaxed.Unreachable && (!l.isMacro(edge.Action) || h < l.nodes.At(edge.Parent).ff) {
		l.loop.PushFront(bestfirst.Edge{Parent: node, Action: ground.ActionID(len(l.task.Actions) + len(l.macros))})
	}
}

// Generate makes a macro from the state that was just expanded. It prunes one of a single step, which is an ordinary edge.
func (l *lookahead) Generate(edge bestfirst.Edge) bool {
	if !l.isMacro(edge.Action) {
		return l.greedy.Generate(edge)
	}
	l.steps = l.steps[:0]
	l.followRelaxedPlan()
	if len(l.steps) < 2 {
		return false
	}
	l.loop.Statistics.Generated++
	return true
}

// Register keeps the steps of a macro that may become part of a plan.
func (l *lookahead) Register(edge bestfirst.Edge) (node search.NodeID, isNew bool) {
	node, isNew = l.greedy.Register(edge)
	if l.isMacro(edge.Action) && (isNew || l.IsGoal()) {
		l.macros = append(l.macros, slices.Clone(l.steps))
	}
	return node, isNew
}

// followRelaxedPlan goes through the subgoals of the latest relaxed plan, nearest first, for as long as it can achieve any.
func (l *lookahead) followRelaxedPlan() {
	cost := l.planner.Cost
	l.subgoals = append(l.subgoals[:0], l.planner.Subgoals...)
	l.subgoals = slices.DeleteFunc(l.subgoals, func(s relaxed.Subgoal) bool { return !l.task.IsBasic(s.Fact) })
	slices.SortStableFunc(l.subgoals, func(a, b relaxed.Subgoal) int { return cmp.Compare(cost[a.Fact], cost[b.Fact]) })
	l.Work += search.Work(work.LookaheadSort * len(l.subgoals))
	for before := 0; before != len(l.subgoals) && !l.IsGoal(); {
		before = len(l.subgoals)
		l.Work += search.Work(work.LookaheadTest * before)
		l.subgoals = slices.DeleteFunc(l.subgoals, l.achieve)
		if len(l.subgoals) == before {
			l.repair()
		}
	}
}

// achieve takes a subgoal's supporter if that is needed and possible, and reports whether the subgoal is done with.
func (l *lookahead) achieve(s relaxed.Subgoal) bool {
	if l.state.Has(s.Fact) {
		return true
	}
	op := &l.task.Operators[s.By]
	if !l.state.HasAll(op.Pre) || l.IsGoal() || l.task.LeadsToDeadEnd(l.state, op.Action) {
		return false
	}
	l.take(op.Action)
	return true
}

// repair achieves the nearest subgoal that some other action can, if there is one.
func (l *lookahead) repair() {
	actions, added := l.task.Actions, l.next
	applicable := l.findApplicable(l.state)
	clear(added)
	for _, a := range applicable {
		added.AddAll(actions[a].Add)
	}
	l.Work += search.Work(work.LookaheadTest * len(applicable))
	i := slices.IndexFunc(l.subgoals, func(s relaxed.Subgoal) bool { return added.Has(s.Fact) })
	if i < 0 {
		return
	}
	adds := func(a ground.ActionID) bool { return slices.Contains(actions[a].Add, l.subgoals[i].Fact) }
	a := applicable[slices.IndexFunc(applicable, adds)]
	if l.costs != nil {
		a = l.cheapestInstead(a, l.subgoals[i].Fact)
		i = slices.IndexFunc(l.subgoals, func(s relaxed.Subgoal) bool { return slices.Contains(actions[a].Add, s.Fact) })
	}
	l.take(a)
	l.subgoals = slices.Delete(l.subgoals, i, i+1)
}

func (l *lookahead) take(a ground.ActionID) {
	l.task.Source.Poll()
	l.steps = append(l.steps, a)
	l.Apply(a, l.state, l.next)
	copy(l.state, l.next)
	l.landmarks.Accept(l.accepted, l.state)
}
