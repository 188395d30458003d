// Package mutex finds the facts that never hold together, and what follows from that:
// impossible actions, dead ends, and orders among the goals.
package mutex

import (
	"context"
	"math"

	"regpocl/internal/base/bitset"
	"regpocl/internal/ground"
)

// h² spends time on every pair of facts, and on a row of words for each
// operator in each sweep. Beyond these sizes it takes longer than most searches.
const (
	maxPairFacts = 2000
	maxPairWords = 1_500_000
)

// Find gives a task that is indexed, and has no values yet, its mutexes: those of h² if it is small, and else groups.
// It then drops the actions whose preconditions exclude each other. Its error is the cause of ctx.
func Find(ctx context.Context, t *ground.Task) error {
	rows := len(t.Operators)
	for i := range t.Actions {
		rows += len(t.Actions[i].Effects) * len(t.Actions[i].Effects)
	}
	t.Mutexes = &ground.Mutexes{}
	if t.Basic <= maxPairFacts && rows*bitset.Words(len(t.Facts)) <= maxPairWords {
		p := newPairs(t, t.Init)
		if !p.sweep(ctx, (*pairs).progress, math.MaxInt) {
			return context.Cause(ctx)
		}
		t.Mutexes.Pairs = p.finish()
	} else {
		UseGroups(t)
	}
	before := len(t.Actions)
	t.KeepActions(func(_ ground.ActionID, a *ground.Action) bool { return !hasMutex(t.Mutexes, a.Pre) })
	if len(t.Actions) < before {
		t.Index()
	}
	return nil
}

// UseGroups makes the task's Groups its mutexes.
func UseGroups(t *ground.Task) {
	groups := Groups(t)
	groupsOf := ground.ByFact(len(t.Facts), len(groups), func(g ground.GroupID) []ground.Fact { return groups[g] })
	t.Mutexes = &ground.Mutexes{Groups: groups, GroupsOf: groupsOf}
}

// hasMutex reports whether two of the facts never hold together, or one never holds.
func hasMutex(m *ground.Mutexes, facts []ground.Fact) bool {
	for i, p := range facts {
		for _, q := range facts[i:] {
			if m.Exclude(p, q) {
				return true
			}
		}
	}
	return false
}
