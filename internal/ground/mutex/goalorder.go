package mutex

import (
	"slices"

	"regpocl/internal/ground"
)

// This file finds the goals that are best achieved after others.

// GoalOrder finds Koehler and Hoffmann's reasonable orders. For each goal it
// lists, by their places in Goal, the others that every achiever clobbers: they
// are best achieved later.
func GoalOrder(t *ground.Task) [][]int { return goalOrder(t, true) }

// StrictGoalOrder also lists the goals that an achiever gives back at once. A causal link to one would not survive.
func StrictGoalOrder(t *ground.Task) [][]int { return goalOrder(t, false) }

func goalOrder(t *ground.Task, mayGiveBack bool) [][]int {
	later := make([][]int, len(t.Goal))
	clobbered := t.NewFactSet()
	goals := t.NewFactSet()
	places := make([]int, len(t.Facts))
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
			undone.Intersect(clobbered)
			if undone.Len() == 0 {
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
