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

// GoalOrder finds Koehler and Hoffmann's reasonable orders. For each goal it
// lists, by their places in Goal, the others that every achiever clobbers: they
// are best achieved later.
func (t *Task) GoalOrder() [][]int { return t.goalOrder(true) }

// StrictGoalOrder also lists the goals that an achiever gives back at once. A causal link to one would not survive.
func (t *Task) StrictGoalOrder() [][]int { return t.goalOrder(false) }

func (t *Task) goalOrder(mayGiveBack bool) [][]int {
	later := make([][]int, len(t.Goal))
	clobbered := t.NewFactSet()
	var undone []int
	for g, f := range t.Goal {
		if !t.IsBasic(f) || len(t.Achievers[f]) == 0 {
			continue
		}
		undone = undone[:0]
		for other := range t.Goal {
			if other != g {
				undone = append(undone, other)
			}
		}
		for i := 0; i < len(t.Achievers[f]) && len(undone) > 0; i++ {
			op := &t.Operators[t.Achievers[f][i]]
			clear(clobbered)
			t.AddClobbered(clobbered, op.Action)
			if mayGiveBack {
				clobbered.RemoveAll(op.Gives)
			}
			undone = slices.DeleteFunc(undone, func(other int) bool { return !clobbered.Has(t.Goal[other]) })
		}
		later[g] = slices.Clone(undone)
	}
	return later
}
