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
	d := dueDates{task: task, deadlines: earliest.Deadlines, dates: make([]ground.Ticks, len(task.Facts)), seen: task.NewFactSet()}
	places := make([]int, len(task.Goal))
	for i := range places {
		places[i] = i
	}
	slices.SortStableFunc(places, func(i, j int) int {
		f, g := task.Goal[i], task.Goal[j]
		return cmp.Or(cmp.Compare(d.of(f), d.of(g)), cmp.Compare(earliest.Times[f], earliest.Times[g]))
	})
	return places
}

// dueDates passes deadlines on from the facts that timed literals end to the facts that depend on them.
type dueDates struct {
	task             *ground.Task
	deadlines, dates []ground.Ticks // by fact
	seen             ground.FactSet
}

func (d *dueDates) of(f ground.Fact) ground.Ticks {
	if d.seen.Has(f) {
		return d.dates[f]
	}
	d.seen.Add(f)
	d.dates[f] = d.deadlines[f] // which also stands for f in a cycle of achievers
	if d.task.Init.Has(f) || len(d.task.Achievers[f]) == 0 {
		return d.dates[f]
	}
	last := ground.Ticks(0)
	for _, o := range d.task.Achievers[f] {
		closes := ground.Never
		for _, need := range d.task.Operators[o].Pre {
			closes = min(closes, d.of(need))
		}
		last = max(last, closes)
	}
	d.dates[f] = min(d.dates[f], last)
	return d.dates[f]
}
