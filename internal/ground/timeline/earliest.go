// This file bounds when each fact can first hold: a temporal relaxed planning graph.

package timeline

import (
	"slices"

	"regpocl/internal/base/minheap"
	"regpocl/internal/base/work"
	"regpocl/internal/ground"
)

// Earliest finds, by Dijkstra's algorithm, a time before which each fact cannot hold. It
// ignores deletes, but for a timed literal's that nothing can make up for: a deadline.
type Earliest struct {
	task *ground.Task
	// Horizon is when every step must have ended.
	Horizon ground.Ticks
	// Times and Deadlines are by fact. Either may be Never.
	Times, Deadlines []ground.Ticks

	users   [][]ground.OperatorID
	missing []int32
	queue   minheap.Queue[ground.Ticks, ground.Fact]
	work    int64
}

// NewEarliest returns one for a task of happenings.
func NewEarliest(task *ground.Task) *Earliest {
	e := &Earliest{
		task: task, Horizon: ground.Never, Times: make([]ground.Ticks, len(task.Facts)), Deadlines: slices.Repeat([]ground.Ticks{ground.Never}, len(task.Facts)),
		users: task.Users(), missing: make([]int32, len(task.Operators)),
	}
	for _, id := range task.Snaps.Literals {
		a := &task.Actions[id]
		for _, f := range a.Del {
			e.Deadlines[f] = min(e.Deadlines[f], a.Timing.Min)
		}
		for _, f := range a.Add {
			e.Deadlines[f] = ground.Never
		}
	}
	for _, op := range task.Operators {
		if op.Action != ground.NoAction && task.Actions[op.Action].Snap() != ground.TimedLiteral {
			for _, f := range op.Add {
				e.Deadlines[f] = ground.Never
			}
		}
	}
	return e
}

// FromStart fills in Times, and reports whether the goal may be reached.
func (e *Earliest) FromStart() bool {
	return e.explore(func(f ground.Fact) (ground.Ticks, bool) { return 0, e.task.Init.Has(f) }, make([]bool, len(e.task.Source.TimedLiterals)))
}

// explore starts from the facts that hold, each since some time, and leaves out the timed literals that have passed.
func (e *Earliest) explore(since func(ground.Fact) (time ground.Ticks, holds bool), passed []bool) bool {
	task := e.task
	e.queue.Clear()
	e.work = int64(work.EarliestVisit * (len(task.Facts) + len(task.Operators)))
	for f := range ground.Fact(len(task.Facts)) {
		e.Times[f] = ground.Never
		if time, holds := since(f); holds && task.IsBasic(f) || task.Facts[f].Kind == ground.NegatedDerived || task.IsNumericCondition(f) {
			e.offer(f, time)
		}
	}
	for o := range task.Operators {
		op := &task.Operators[o]
		e.missing[o] = int32(len(op.Pre))
		if len(op.Pre) > 0 {
			continue
		}
		if op.Action == ground.NoAction || task.Actions[op.Action].Snap() != ground.TimedLiteral || !passed[task.Actions[op.Action].Timing.Literal] {
			e.fire(op)
		}
	}
	for e.queue.Len() > 0 {
		next := e.queue.Pop()
		if next.Key > e.Times[next.Value] {
			continue
		}
		for _, o := range e.users[next.Value] {
			e.missing[o]--
			if e.missing[o] == 0 {
				e.fire(&task.Operators[o])
			}
		}
	}
	for _, f := range task.Goal {
		if e.Times[f] == ground.Never || e.Deadlines[f] != ground.Never {
			return false
		}
	}
	return true
}

func (e *Earliest) fire(op *ground.RelaxedOperator) {
	e.work += int64(work.EarliestVisit * len(op.Pre))
	if time, missed := e.When(op); missed == ground.NoFact && (time <= e.Horizon || op.Action == ground.NoAction || e.task.Actions[op.Action].Snap() == ground.TimedLiteral) {
		for _, f := range op.Add {
			e.offer(f, time)
		}
	}
}

// When returns the earliest time of an operator whose preconditions have theirs, and a precondition whose deadline it misses, if any.
func (e *Earliest) When(op *ground.RelaxedOperator) (time ground.Ticks, missed ground.Fact) {
	if op.Action != ground.NoAction {
		switch a := &e.task.Actions[op.Action]; a.Snap() {
		case ground.TimedLiteral:
			time = a.Timing.Min
		case ground.End:
			time = e.Times[a.Timing.Running] + a.Timing.Min - 1 // it may have been rounded up
		}
	}
	for _, f := range op.Pre {
		time = max(time, e.Times[f])
	}
	for _, f := range op.Pre {
		if time > e.Deadlines[f] {
			return time, f
		}
	}
	return min(time, ground.Never/2), ground.NoFact
}

func (e *Earliest) offer(f ground.Fact, time ground.Ticks) {
	if time < e.Times[f] {
		e.Times[f] = time
		e.queue.Push(time, f)
		e.work += work.EarliestQueued
	}
}
