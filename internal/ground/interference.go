package ground

import "slices"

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

// OperatorsOf lists the operators of an action.
func (t *Task) OperatorsOf(id ActionID) (operators []OperatorID) {
	for o := range t.Operators {
		if t.Operators[o].Action == id {
			operators = append(operators, OperatorID(o))
		}
	}
	return operators
}

// ExcludesAny reports whether f never holds together with some fact of the set.
func (m *Mutexes) ExcludesAny(f Fact, set FactSet) bool {
	if int(f) < len(m.excluded) {
		return set.Shared(m.excluded[f]) > 0
	}
	return m.groupsOf != nil && slices.ContainsFunc(m.groupsOf[f], func(g groupID) bool {
		return slices.ContainsFunc(m.groups[g], func(other Fact) bool { return other != f && set.Has(other) })
	})
}

// GoalConflict returns two goals that never hold together, if there are any. Unlike Conflict, it does not try every pair.
func (t *Task) GoalConflict() (p, q Fact, found bool) {
	goals := t.NewFactSet()
	goals.AddAll(t.Goal)
	for i, p := range t.Goal {
		if t.Mutexes.ExcludesAny(p, goals) {
			return p, t.Goal[i+slices.IndexFunc(t.Goal[i:], func(q Fact) bool { return t.Mutexes.Exclude(p, q) })], true
		}
		goals.Remove(p)
	}
	return NoFact, NoFact, false
}

// GoalOrder finds Koehler and Hoffmann's reasonable orders. For each goal it
// lists, by their places in Goal, the others that every achiever clobbers: they
// are best achieved later.
func (t *Task) GoalOrder() [][]int { return t.goalOrder(true) }

// StrictGoalOrder also lists the goals that an achiever gives back at once. A causal link to one would not survive.
func (t *Task) StrictGoalOrder() [][]int { return t.goalOrder(false) }

func (t *Task) goalOrder(mayGiveBack bool) [][]int {
	later := make([][]int, len(t.Goal))
	clobbered := t.NewFactSet()
	goals, places := t.NewFactSet(), make([]int, len(t.Facts))
	for g, f := range t.Goal {
		goals.Add(f)
		places[f] = g
	}
	undone := t.NewFactSet()
	for g, f := range t.Goal {
		if !t.IsBasic(f) || len(t.Achievers[f]) == 0 {
			continue
		}
		copy(undone, goals)
		undone.Remove(f)
		for _, o := range t.Achievers[f] {
			t.Source.Poll()
			op := &t.Operators[o]
			clear(clobbered)
			t.AddClobbered(clobbered, op.Action)
			if mayGiveBack {
				clobbered.RemoveAll(op.Add)
			}
			if undone.Intersect(clobbered); undone.Len() == 0 {
				break
			}
		}
		for other := range undone.All() {
			later[g] = append(later[g], places[other])
		}
		slices.Sort(later[g])
	}
	return later
}
