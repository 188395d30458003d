package ground

import (
	"slices"
)

// mayCoincide reports whether a plan could need starts, or ends, to happen at one time
// in a way that no order of them matches. A condition over all holds strictly between
// the ends, so two starts may give each other's, and two ends may take each other's away.
func (t *Task) mayCoincide(part Snap) bool {
	var of []ActionID
	for id := range ActionID(len(t.Actions)) {
		if t.Actions[id].Snap() == part {
			of = append(of, id)
		}
	}
	touched := func(a *Action) []Fact {
		if part == Start {
			return a.mayAdd()
		}
		return a.mayDelete()
	}
	// What cannot be part of a cycle is peeled off: first those that no other touches, and then those that touch no other.
	for {
		touchers, holders := make([]int, len(t.Facts)), make([]int, len(t.Facts))
		for _, id := range of {
			for _, f := range touched(&t.Actions[id]) {
				touchers[f]++
			}
			for _, f := range t.Actions[id].Timing.Invariant {
				holders[f]++
			}
		}
		before := len(of)
		of = slices.DeleteFunc(of, func(id ActionID) bool {
			a := &t.Actions[id]
			own, invariant := touched(a), a.Timing.Invariant
			// Copies of one step that start or end together do the same, unless their durations can differ.
			others := func(counts []int, mine []Fact) func(Fact) bool {
				return func(f Fact) bool {
					return counts[f] > 1 || counts[f] == 1 && (!slices.Contains(mine, f) || part == End && a.Timing.Min != a.Timing.Max)
				}
			}
			return !slices.ContainsFunc(invariant, others(touchers, own)) || !slices.ContainsFunc(own, others(holders, invariant))
		})
		if len(of) == before {
			return len(of) > 0
		}
	}
}
