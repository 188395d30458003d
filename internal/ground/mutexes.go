package ground

import (
	"slices"

	"regpocl/internal/base/bitset"
)

// This file answers questions about the mutexes and dead ends that package mutex has found.

// Mutexes knows pairs of basic facts that no reachable state holds together or, after
// mutex.WithoutDeadEnds, no state on a plan. The zero value knows none.
type Mutexes struct {
	// Pairs has, for each basic fact, those that h² has shown it never to hold with.
	Pairs []FactSet
	// Groups are sets of which at most one fact holds. They are used where Pairs is nil.
	Groups   [][]Fact
	GroupsOf [][]GroupID // by fact

	// Useless has the actions that are in no plan. Only mutex.WithoutDeadEnds sets it and DeadEnds.
	Useless bitset.Set[ActionID]
	// DeadEnds has the rows of Pairs in which some pair is reachable but cannot lead to the goal. The other rows are nil.
	DeadEnds []FactSet
}

// GroupID indexes Mutexes.Groups.
type GroupID int32

// Exclude reports whether p and q never hold together. A fact that excludes itself never holds.
func (m *Mutexes) Exclude(p, q Fact) bool {
	if int(p) < len(m.Pairs) {
		return m.Pairs[p].Has(q)
	}
	return m.GroupsOf != nil && p != q &&
		slices.ContainsFunc(m.GroupsOf[p], func(g GroupID) bool { return slices.Contains(m.GroupsOf[q], g) })
}

// ExcludesAny reports whether f never holds together with some fact of the set.
func (m *Mutexes) ExcludesAny(f Fact, set FactSet) bool {
	if int(f) < len(m.Pairs) {
		return set.Shared(m.Pairs[f]) > 0
	}
	return m.GroupsOf != nil && slices.ContainsFunc(m.GroupsOf[f], func(g GroupID) bool {
		return slices.ContainsFunc(m.Groups[g], func(other Fact) bool { return other != f && set.Has(other) })
	})
}

// AddExcluded adds to set the facts that never hold together with f.
func (m *Mutexes) AddExcluded(set FactSet, f Fact) {
	if int(f) < len(m.Pairs) {
		set.Union(m.Pairs[f])
	} else if m.GroupsOf != nil {
		had := set.Has(f)
		for _, g := range m.GroupsOf[f] {
			set.AddAll(m.Groups[g])
		}
		if !had {
			set.Remove(f)
		}
	}
}

// RemoveExcluded takes from set what h² has found never to hold with one of the facts.
func (m *Mutexes) RemoveExcluded(set FactSet, facts []Fact) {
	for _, f := range facts {
		if int(f) < len(m.Pairs) {
			set.Subtract(m.Pairs[f])
		}
	}
}

// AddClobbered adds to set the facts that cannot hold throughout an action:
// those that it deletes, and those that are mutex with what it needs or adds.
func (t *Task) AddClobbered(set FactSet, id ActionID) {
	a := &t.Actions[id]
	for _, facts := range [][]Fact{a.Pre, a.Add} {
		for _, f := range facts {
			t.Mutexes.AddExcluded(set, f)
		}
	}
	set.AddAll(a.Del)
}

// GoalConflict returns two goals that never hold together, if there are any.
func (t *Task) GoalConflict() (p, q Fact, found bool) {
	goals := t.NewFactSet()
	goals.AddAll(t.Goal)
	for i, p := range t.Goal {
		if t.Mutexes.ExcludesAny(p, goals) {
			rest := t.Goal[i:]
			k := slices.IndexFunc(rest, func(q Fact) bool { return t.Mutexes.Exclude(p, q) })
			return p, rest[k], true
		}
		goals.Remove(p)
	}
	return NoFact, NoFact, false
}

// IsUseless reports whether an action is known to be in no plan.
func (t *Task) IsUseless(a ActionID) bool {
	return t.Mutexes.Useless != nil && t.Mutexes.Useless.Has(a)
}

// KnowsDeadEnds reports whether LeadsToDeadEnd can ever be true.
func (t *Task) KnowsDeadEnds() bool { return t.Mutexes.DeadEnds != nil }

// LeadsToDeadEnd reports whether it is known that no plan goes on from a state with an action.
func (t *Task) LeadsToDeadEnd(state FactSet, id ActionID) bool {
	a := &t.Actions[id]
	if len(a.Effects) > 0 || !t.KnowsDeadEnds() {
		return false
	}
	for _, f := range a.Add {
		for w, word := range t.Mutexes.DeadEnds[f] {
			for word &= state[w]; word != 0; word &= word - 1 {
				if !slices.Contains(a.Del, bitset.Lowest[Fact](w, word)) {
					return true
				}
			}
		}
	}
	return false
}
