// This file keeps the sequence of steps, with its state and its times.

package serial

import (
	"slices"

	"regpocl/internal/base/bitset"
	"regpocl/internal/base/hashed"
	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/ground/temporal"
	"regpocl/internal/ground/timeline"
	"regpocl/internal/search"
)

// sequence is a list of steps with the state that it ends in. The steps since the last commit can be taken back.
type sequence struct {
	task  *ground.Task
	goals ground.FactSet
	clock *clock // nil without time
	work  *search.Work

	state ground.FactSet
	hash  uint64 // of the state

	committed []ground.ActionID
	tentative []step
	trail     []savedWord

	simulator *ground.Simulator
	next      ground.FactSet
	undone    []ground.Fact
}

type step struct {
	action ground.ActionID
	trail  int // its length before the step
}

type savedWord struct {
	at  int
	old uint64
}

// clock times the actions of a compressed task.
type clock struct {
	*timeline.Incremental
	literals map[ground.ActionID]ground.ActionID // the compressed task's action for each timed literal
}

func newClock(task *temporal.Compressed, separation ground.Ticks) *clock {
	c := &clock{timeline.NewIncremental(task.Happenings, separation), map[ground.ActionID]ground.ActionID{}}
	for id := range ground.ActionID(len(task.Actions)) {
		if first := task.Actions[id].Timing.Happenings[0]; task.Happenings.Actions[first].Snap() == ground.TimedLiteral {
			c.literals[first] = id
		}
	}
	return c
}

// place appends an action to the timeline. The literal to await is given as an action of the compressed task.
func (c *clock) place(a *ground.Action) timeline.Placement {
	placed := c.Append(a.Timing.Happenings)
	literal, kept := c.literals[placed.Await]
	if !kept {
		literal = ground.NoAction
	}
	placed.Await = literal
	return placed
}

func newSequence(task *ground.Task, clock *clock, work *search.Work) *sequence {
	q := &sequence{task: task, goals: task.NewFactSet(), clock: clock, work: work, simulator: ground.NewSimulator(task), next: task.NewFactSet()}
	q.goals.AddAll(task.Goal)
	q.state = q.simulator.Initial()
	return q
}

func (q *sequence) actions() []ground.ActionID { return append([]ground.ActionID{}, q.committed...) }

// push adds an applicable action. Pop takes it back, whether it fits or not.
func (q *sequence) push(id ground.ActionID) timeline.Placement {
	q.tentative = append(q.tentative, step{id, len(q.trail)})
	*q.work += work.SerialStep
	possible := q.apply(id)
	placed := timeline.Placement{Fits: true, Await: ground.NoAction}
	if q.clock != nil {
		placed = q.clock.place(&q.task.Actions[id])
	}
	placed.Fits = placed.Fits && possible
	return placed
}

// apply changes the state, and reports whether the action's effects all have values. A plain action touches only its own facts.
func (q *sequence) apply(id ground.ActionID) (possible bool) {
	a := &q.task.Actions[id]
	if q.task.NumericEnd == len(q.task.Facts) && len(a.Effects)+len(a.Updates()) == 0 {
		for _, f := range a.Del {
			q.set(int(f/64), q.state[f/64]&^(1<<(f%64)))
		}
		for _, f := range a.Add {
			q.set(int(f/64), q.state[f/64]|1<<(f%64))
		}
		return true
	}
	possible = q.simulator.Apply(id, q.state, q.next)
	for at, word := range q.next {
		if word != q.state[at] {
			q.set(at, word)
		}
	}
	*q.work += search.Work(len(q.state) + work.StateRule*len(q.task.Rules) + work.StateComparison*q.simulator.Comparisons)
	q.simulator.Comparisons = 0
	return possible
}

func (q *sequence) set(at int, word uint64) {
	q.trail = append(q.trail, savedWord{at, q.state[at]})
	q.write(at, word)
}

func (q *sequence) write(at int, word uint64) {
	hashOf := func(word uint64) uint64 { return hashed.Mix(hashed.Mix(hashed.Mix(0, uint64(at)), word), 0) }
	q.hash ^= hashOf(q.state[at]) ^ hashOf(word)
	q.state[at] = word
}

func (q *sequence) pop() {
	last := q.tentative[len(q.tentative)-1]
	for _, saved := range slices.Backward(q.trail[last.trail:]) {
		q.write(saved.at, saved.old)
	}
	q.trail, q.tentative = q.trail[:last.trail], q.tentative[:len(q.tentative)-1]
	if q.clock != nil {
		q.clock.Undo()
	}
}

// rollBack pops all the steps since the last commit.
func (q *sequence) rollBack() {
	for len(q.tentative) > 0 {
		q.pop()
	}
}

func (q *sequence) commit() {
	for _, s := range q.tentative {
		q.committed = append(q.committed, s.action)
	}
	q.trail, q.tentative = q.trail[:0], q.tentative[:0]
}

// undoneGoals lists the goals that have held since the last commit and no longer do, some more than once. The next call reuses the list.
func (q *sequence) undoneGoals() []ground.Fact {
	q.undone = q.undone[:0]
	for _, saved := range q.trail {
		for lost := saved.old &^ q.state[saved.at] & q.goals[saved.at]; lost != 0; lost &= lost - 1 {
			q.undone = append(q.undone, bitset.Lowest[ground.Fact](saved.at, lost))
		}
	}
	*q.work += search.Work(work.SerialWord * len(q.trail))
	return q.undone
}
