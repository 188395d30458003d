// This file orders goals by their deadlines.

package timeline

import (
	"cmp"
	"slices"

	"regpocl/internal/ground"
)

// ByUrgency sorts the goals of a task of happenings: the earliest deadline first, and then the goal that
// can hold soonest. A goal's deadline is when the last way to it closes, whatever the durations.
// It returns their places in the task's Goal.
func ByUrgency(task *ground.Task) []int {
	earliest := NewEarliest(task)
	earliest.FromStart()
	due, seen := slices.Clone(earliest.Deadlines), task.NewFactSet()
	// dueDate passes deadlines on from the facts that timed literals end to the facts that depend on them.
	var dueDate func(f ground.Fact) ground.Ticks
	dueDate = func(f ground.Fact) ground.Ticks {
		if seen.Has(f) || task.Init.Has(f) || len(task.Achievers[f]) == 0 {
			return due[f] // in a cycle of achievers, this is still the fact's own deadline
		}
		seen.Add(f)
		last := ground.Ticks(0)
		for _, o := range task.Achievers[f] {
			closes := ground.Never
			for _, precondition := range task.Operators[o].Pre {
				closes = min(closes, dueDate(precondition))
			}
			last = max(last, closes)
		}
		due[f] = min(due[f], last)
		return due[f]
	}
	places := make([]int, len(task.Goal))
	for i := range places {
		places[i] = i
	}
	slices.SortStableFunc(places, func(i, j int) int {
		f, g := task.Goal[i], task.Goal[j]
		return cmp.Or(cmp.Compare(dueDate(f), dueDate(g)), cmp.Compare(earliest.Times[f], earliest.Times[g]))
	})
	return places
}
