package forward

import (
	"cmp"
	"slices"

	"regpocl/internal/ground"
	"regpocl/internal/search"
	"regpocl/internal/search/relaxed"
)

// NewLookahead starts a Guided search of a classical task that cares only for speed. It ignores costs, and from each
// state it also leaps: it carries out as much of the relaxed plan as it can (Vidal, 2004). Where goals hardly
// interact, that gains many steps for the price of one evaluation.
// It seldom recovers from a long stall, so it then restarts with another seed.
func NewLookahead(graph *relaxed.Graph, seed uint64) *Lookahead {
	const stall = 1_000_000_000
	goals := newGoalRecord(graph.Task)
	restarts := search.NewRestarts(stall, func(attempt uint64) search.Engine {
		g := newGuided(graph, Config{Seed: seed<<32 + attempt}, relaxed.Steps)
		g.space.goals = goals
		g.ahead = &lookahead{space: g.space, from: search.NoNode, scratch: g.task.NewFactSet()}
		return g
	})
	return &Lookahead{restarts, goals}
}

// Lookahead is a series of searches that share one record of goals.
type Lookahead struct {
	*search.Restarts
	goals *GoalRecord
}

// GoalsReached returns the record of all attempts.
func (l *Lookahead) GoalsReached() *GoalRecord { return l.goals }

type lookahead struct {
	space *Space
	// from is the node that was just evaluated, if a leap is to be made from it.
	from  search.NodeID
	leaps [][]ground.ActionID

	waiting           []relaxed.Subgoal
	steps, applicable []ground.ActionID
	scratch           ground.FactSet
}

// In an edge, firstLeap stands for the first of the leaps, and n less for the nth after it.
const firstLeap = ground.NoAction - 1

func isLeap(a ground.ActionID) bool { return a <= firstLeap }

// spell puts the steps of each leap in its place.
func (l *lookahead) spell(path []ground.ActionID) (sequence []ground.ActionID) {
	for _, a := range path {
		if isLeap(a) {
			sequence = append(sequence, l.leaps[firstLeap-a]...)
		} else {
			sequence = append(sequence, a)
		}
	}
	return sequence
}

// leap visits the state at the end of a leap from g.next.
func (g *LazyGreedy) leap() search.Status {
	l, reached := g.ahead, g.nodes.Len()
	n := guidedNode{edge: edge{l.from, firstLeap - ground.ActionID(len(l.leaps))}, passed: g.nodes.At(l.from).passed}
	l.from, l.steps = search.NoNode, l.steps[:0]
	l.follow(g.planner, g.next, func(a ground.ActionID) {
		l.steps = append(l.steps, a)
		g.task.Source.Poll()
		g.space.Apply(a, g.next, l.scratch)
		copy(g.next, l.scratch)
		g.landmarks.pass(g.passed, g.next)
	})
	if len(l.steps) < 2 {
		return search.Running
	}
	g.counters.Generated++
	status := g.visit(n)
	if g.nodes.Len() > reached {
		l.leaps = append(l.leaps, slices.Clone(l.steps))
	}
	return status
}

// follow goes through the planner's subgoals, nearest first, for as long as it can achieve any. Take must apply an action to state.
func (l *lookahead) follow(planner *relaxed.Planner, state ground.FactSet, take func(ground.ActionID)) {
	task := l.space.task
	l.waiting = slices.DeleteFunc(append(l.waiting[:0], planner.Subgoals...), func(s relaxed.Subgoal) bool { return !task.IsBasic(s.Fact) })
	slices.SortStableFunc(l.waiting, func(a, b relaxed.Subgoal) int { return cmp.Compare(planner.Cost[a.Fact], planner.Cost[b.Fact]) })
	l.space.Work += search.Work(100 * len(l.waiting))
	for before := 0; before != len(l.waiting) && !state.HasAll(task.Goal); {
		before = len(l.waiting)
		l.space.Work += search.Work(15 * before)
		l.waiting = slices.DeleteFunc(l.waiting, func(s relaxed.Subgoal) bool {
			op := &task.Operators[s.By]
			if state.Has(s.Fact) || !state.HasAll(op.Pre) || state.HasAll(task.Goal) || task.LeadsToDeadEnd(state, op.Action) {
				return state.Has(s.Fact)
			}
			take(op.Action)
			return true
		})
		if before > len(l.waiting) {
			continue
		}
		if i, a := l.substitute(state); a != ground.NoAction {
			take(a)
			l.waiting = slices.Delete(l.waiting, i, i+1)
		}
	}
}

// substitute finds another way to the nearest subgoal that has one.
func (l *lookahead) substitute(state ground.FactSet) (place int, by ground.ActionID) {
	actions, offered := l.space.task.Actions, l.scratch
	l.applicable = l.space.Applicable(l.applicable[:0], state)
	clear(offered)
	for _, a := range l.applicable {
		offered.AddAll(actions[a].Add)
	}
	l.space.Work += search.Work(15 * len(l.applicable))
	place = slices.IndexFunc(l.waiting, func(s relaxed.Subgoal) bool { return offered.Has(s.Fact) })
	if place < 0 {
		return 0, ground.NoAction
	}
	adds := func(a ground.ActionID) bool { return slices.Contains(actions[a].Add, l.waiting[place].Fact) }
	return place, l.applicable[slices.IndexFunc(l.applicable, adds)]
}
