package mutex

import (
	"context"
	"slices"

	"regpocl/internal/base/bitset"
	"regpocl/internal/ground"
)

// This file finds dead ends and useless actions.

// The search for dead ends keeps what it has after this much effort, about a tenth of a second. It does
// not start on more facts than leave it the time to fill a row of pairs for each.
const (
	mostPairEffort   = 100_000_000
	mostDeadEndFacts = 12_000
)

// WithoutDeadEnds returns the task less what h², forward and backward, shows to be in no plan (Alcázar and
// Torralba, 2015). It has the same plans, facts and action ids. But its mutexes include the pairs of facts
// from which the goal cannot be reached, and its useless actions have no operators.
//
// It returns t itself if it learns nothing, or if t is not classical.
func WithoutDeadEnds(t *ground.Task) *ground.Task {
	if len(t.Facts) > mostDeadEndFacts || t.Snaps != nil || t.Numbers != nil {
		return t
	}
	u := *t
	m := &ground.Mutexes{Pairs: t.Mutexes.Pairs, Useless: bitset.New[ground.ActionID](len(t.Actions))}
	u.Mutexes = m
	alternate(&u)
	if knowledge(m) == knowledge(t.Mutexes) {
		return t
	}
	u.Operators = slices.DeleteFunc(slices.Clone(t.Operators), func(op ground.RelaxedOperator) bool { return op.Action != ground.NoAction && m.Useless.Has(op.Action) })
	u.Achievers = ground.ByFact(len(u.Facts), len(u.Operators), func(o ground.OperatorID) []ground.Fact { return u.Operators[o].Add })
	return &u
}

// alternate runs h² forward and backward in turns, since what one direction rules out may let the other rule out more.
func alternate(t *ground.Task) {
	m := t.Mutexes
	effortLeft := mostPairEffort
	run := func(start ground.FactSet, visit func(*pairs, ground.ActionID)) (learned bool) {
		known := knowledge(m)
		p := newPairs(t, start)
		if !p.sweep(context.Background(), visit, effortLeft) {
			return false
		}
		m.Pairs = p.finish()
		effortLeft -= p.effort
		return knowledge(m) > known
	}
	if m.Pairs == nil && !run(t.Init, (*pairs).progress) {
		return
	}
	unreachable := m.Pairs
	for run(goalFacts(t), (*pairs).regress) {
		m.DeadEnds = make([]ground.FactSet, t.Basic)
		for f, row := range m.Pairs {
			if !slices.Equal(row, unreachable[f]) {
				m.DeadEnds[f] = row
			}
		}
		if !run(t.Init, (*pairs).progress) {
			return
		}
	}
}

// knowledge counts the mutex pairs and useless actions, so it grows with all that is learned.
func knowledge(m *ground.Mutexes) int {
	n := m.Useless.Len()
	for _, row := range m.Pairs {
		n += row.Len()
	}
	return n
}

// goalFacts is the basic facts that may hold at the end of a plan.
func goalFacts(t *ground.Task) ground.FactSet {
	facts := basicFacts(t)
	t.Mutexes.RemoveExcluded(facts, t.Goal)
	return facts
}
