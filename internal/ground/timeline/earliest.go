package timeline

import "regpocl/internal/ground"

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
	queue   arrivals
	work    int64
}

// NewEarliest returns one for a task of happenings.
func NewEarliest(task *ground.Task) *Earliest {
	e := &Earliest{
		task: task, Horizon: ground.Never, Times: make([]ground.Ticks, len(task.Facts)), Deadlines: make([]ground.Ticks, len(task.Facts)),
		users: task.Users(), missing: make([]int32, len(task.Operators)),
	}
	for f := range e.Deadlines {
		e.Deadlines[f] = ground.Never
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

func (e *Earliest) explore(since func(ground.Fact) (time ground.Ticks, holds bool), passed []bool) bool {
	task := e.task
	e.queue, e.work = e.queue[:0], int64(10*(len(task.Facts)+len(task.Operators)))
	for f := range ground.Fact(len(task.Facts)) {
		e.Times[f] = ground.Never
		if time, holds := since(f); holds && task.IsBasic(f) || task.Facts[f].Kind == ground.NegatedDerived || task.IsNumericCondition(f) {
			e.offer(f, time)
		}
	}
	for o := range task.Operators {
		op := &task.Operators[o]
		if e.missing[o] = int32(len(op.Pre)); len(op.Pre) > 0 {
			continue
		}
		if op.Action == ground.NoAction || task.Actions[op.Action].Snap() != ground.TimedLiteral || !passed[task.Actions[op.Action].Timing.Literal] {
			e.fire(op)
		}
	}
	for len(e.queue) > 0 {
		next := e.queue.pop()
		if next.time > e.Times[next.fact] {
			continue
		}
		for _, o := range e.users[next.fact] {
			if e.missing[o]--; e.missing[o] == 0 {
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
	e.work += int64(10 * len(op.Pre))
	if time, missed := e.When(op); missed == ground.NoFact && (time <= e.Horizon || op.Action == ground.NoAction || e.task.Actions[op.Action].Snap() == ground.TimedLiteral) {
		for _, f := range op.Add {
			e.offer(f, time)
		}
	}
}

// When returns the earliest time of an operator whose needs have theirs, and a need whose deadline it misses, if any.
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
		e.queue.push(arrival{time, f})
		e.work += 80
	}
}

type arrival struct {
	time ground.Ticks
	fact ground.Fact
}

// arrivals is a binary heap, earliest first.
type arrivals []arrival

func (q *arrivals) push(a arrival) {
	*q = append(*q, a)
	for h, i := *q, len(*q)-1; i > 0 && h[i].time < h[(i-1)/2].time; i = (i - 1) / 2 {
		h[i], h[(i-1)/2] = h[(i-1)/2], h[i]
	}
}

func (q *arrivals) pop() arrival {
	h, first := *q, (*q)[0]
	h[0], h = h[len(h)-1], h[:len(h)-1]
	for i, child := 0, 1; child < len(h); i, child = child, 2*child+1 {
		if child+1 < len(h) && h[child+1].time < h[child].time {
			child++
		}
		if h[i].time <= h[child].time {
			break
		}
		h[i], h[child] = h[child], h[i]
	}
	*q = h
	return first
}
