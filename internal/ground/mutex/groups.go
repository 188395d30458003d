package mutex

import (
	"slices"

	"regpocl/internal/ground"
	"regpocl/internal/pddl"
)

// This file finds mutex groups, for the tasks that h² cannot take.

// grouper finds sets of facts of which at most one holds, such as the places of
// one parcel. It is the cheap stand-in for h²: it guesses a set by following an
// initial fact through the actions that consume it, and then proves the guess.
type grouper struct {
	task      *ground.Task
	consumers [][]ground.ActionID
	members   ground.FactSet
	effort    int
}

// anyObject as a key follows a fact whatever its arguments.
const anyObject pddl.ObjectID = -1

// Groups returns sets of basic facts of which at most one holds in any reachable state. The task must
// be indexed, and may be finished. The sets may overlap, and a fact may be in none.
func Groups(t *ground.Task) [][]ground.Fact {
	var consumed []ground.Fact
	g := grouper{task: t, members: t.NewFactSet()}
	g.consumers = ground.ByFact(len(t.Facts), len(t.Actions), func(id ground.ActionID) []ground.Fact {
		consumed = consumed[:0]
		for _, f := range t.Actions[id].Pre {
			if slices.Contains(t.Actions[id].Del, f) {
				consumed = append(consumed, f)
			}
		}
		return consumed
	})
	var groups [][]ground.Fact
	// Failed guesses may overlap, so bound them to keep the time linear.
	const effortPerOperator = 30
	limit := effortPerOperator * len(t.Operators)
	for seed := range t.FactsOf(t.Init).All() {
		for _, key := range append(slices.Clone(t.Facts[seed].Args), anyObject) {
			if g.effort > limit {
				return groups
			}
			group, complete := g.follow(seed, key)
			proved := complete && len(group) > 1 && g.proves(group)
			g.members.RemoveAll(group)
			if proved {
				groups = append(groups, group)
			}
			// An atom and its negation are always a set, which must not hide a larger one under another key.
			if proved && !slices.ContainsFunc(group, g.isNegation) {
				break
			}
		}
	}
	return groups
}

func (g *grouper) isNegation(f ground.Fact) bool { return g.task.Facts[f].Kind == ground.NegatedAtom }

// follow collects the facts about key that seed can turn into. It gives up at a second initial fact.
func (g *grouper) follow(seed ground.Fact, key pddl.ObjectID) (group []ground.Fact, complete bool) {
	group = append(group, seed)
	g.members.Add(seed)
	for i := 0; i < len(group); i++ {
		g.task.Source.Poll()
		for _, id := range g.consumers[group[i]] {
			g.effort++
			next := g.successor(group[i], key, g.task.Actions[id].Add)
			if next == ground.NoFact || g.members.Has(next) {
				continue
			}
			if g.task.Init.Has(next) {
				return group, false
			}
			group = append(group, next)
			g.members.Add(next)
		}
	}
	return group, true
}

// successor picks the added fact about key that is most like the consumed one.
func (g *grouper) successor(consumed ground.Fact, key pddl.ObjectID, added []ground.Fact) ground.Fact {
	best := ground.NoFact
	for _, f := range added {
		switch {
		case g.members.Has(f):
			return f
		case key != anyObject && !slices.Contains(g.task.Facts[f].Args, key):
		case best == ground.NoFact || g.likeness(f, consumed) >= max(g.likeness(best, consumed), 1):
			best = f
		}
	}
	return best
}

// likeness is 1 for facts of one predicate, and 2 if they also have the same sign.
func (g *grouper) likeness(a, b ground.Fact) int {
	switch {
	case g.task.Facts[a].Predicate != g.task.Facts[b].Predicate:
		return 0
	case g.isNegation(a) != g.isNegation(b):
		return 1
	}
	return 2
}

// proves checks that whatever adds a member adds only one, and consumes one.
func (g *grouper) proves(group []ground.Fact) bool {
	for _, f := range group {
		g.task.Source.Poll()
		for _, o := range g.task.Achievers[f] {
			g.effort++
			a := &g.task.Actions[g.task.Operators[o].Action]
			added := g.count(a.Add)
			for _, e := range a.Effects {
				added += g.count(e.Add)
			}
			consumes := slices.ContainsFunc(a.Pre, func(p ground.Fact) bool { return g.members.Has(p) && slices.Contains(a.Del, p) })
			if added > 1 || !consumes {
				return false
			}
		}
	}
	return true
}

func (g *grouper) count(facts []ground.Fact) int {
	n := 0
	for _, f := range facts {
		if g.members.Has(f) {
			n++
		}
	}
	return n
}
