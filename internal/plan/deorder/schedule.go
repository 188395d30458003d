package deorder

import (
	"slices"

	"regpocl/internal/pddl"
	"regpocl/internal/plan/semantics"
)

// timetable is the parallel schedule of a plan without time. It gives each step its earliest and latest time step.
type timetable struct {
	sequence         []int // the steps by earliest time
	earliest, latest []int
	waits            [][]wait
	makespan         int
}

// A step with conditional effects may cease to need the touch that it stands in line for, and so start later
// than it could. It is therefore offered anew in every time step, unless this many steps are ready.
const manyReady = 128

// schedule runs the plan a time step at once. Each takes every step that the
// order lets start, unless it interferes with one taken already; steps with
// longer chains behind them go first. Running the plan is what tells which
// conditional effects fire, and so which steps interfere. A step also takes turns
// with those that could make another of its effects fire, so that the same ones
// fire however the steps are delayed.
func schedule(task *pddl.Task, in *semantics.Instance, order *needed) *timetable {
	n := len(in.Steps)
	t := &timetable{earliest: make([]int, n), waits: make([][]wait, n)}
	tail, waitsFor := make([]int, n), make([]int, n)
	ready := newReadyQueue(tail)
	for i := n - 1; i >= 0; i-- {
		for _, child := range order.children[i] {
			tail[i] = max(tail[i], tail[child]+1)
		}
		waitsFor[i] = len(order.parents[i])
		if waitsFor[i] == 0 {
			ready.add(i)
		}
	}
	state := in.Start()
	footprints := make([][]semantics.Touch, n)
	graph := newWaitGraph(n)
	numbers, numbered := make([]int, n), make([]int, 0, n) // from steps to their numbers in graph, and back
	var parents []int
	take := func(i int) bool {
		in.Poll()
		conditional := in.Steps[i].Conditional()
		if footprints[i] == nil || conditional {
			footprints[i] = withVALConflicts(state.Footprint(i), len(task.Actions[in.Steps[i].Action].Effects) > 1)
			footprints[i] = append(footprints[i], state.IdleReads(i)...)
		}
		if k := slices.IndexFunc(footprints[i], graph.refuses); k >= 0 {
			if conditional && ready.size < manyReady {
				ready.add(i)
			} else {
				ready.addInLine(i, footprints[i][k])
			}
			return true
		}
		parents = parents[:0]
		for _, parent := range order.parents[i] {
			parents = append(parents, numbers[parent])
		}
		t.earliest[i] = t.makespan
		numbers[i] = graph.add(parents, footprints[i])
		numbered = append(numbered, i)
		footprints[i] = nil
		for _, child := range order.children[i] {
			waitsFor[child]--
			if waitsFor[child] == 0 {
				ready.add(child)
			}
		}
		return !graph.closed()
	}
	for ; ready.size > 0; t.makespan++ {
		graph.advance()
		ready.offer(graph.refuses, take)
		t.sequence = append(t.sequence, numbered[graph.now:]...)
		state.Apply(t.sequence[graph.now:]...)
		slices.Sort(t.sequence[graph.now:])
	}
	for number, waits := range graph.of {
		for k := range waits {
			waits[k].step = numbered[waits[k].step]
		}
		t.waits[numbered[number]] = waits
	}
	t.findLatest()
	return t
}

// exclusive is a made-up fact that every step reads, so a step that adds it runs alone.
const exclusive = noFact

// withVALConflicts allows for VAL being stricter than PDDL about a step that writes one
// fact twice. If it adds the fact twice, no other step may add it at that time.
// If it reads the fact as well, no other step may run at all, and the same goes
// for a delete and an add that may come from different effects.
func withVALConflicts(footprint []semantics.Touch, severalEffects bool) []semantics.Touch {
	sorted := make([]int64, 0, 32)
	key := func(f semantics.Fact, use semantics.Use) int64 { return int64(f)<<8 | int64(use) }
	for _, t := range footprint {
		sorted = append(sorted, key(t.Fact, t.Use))
	}
	slices.Sort(sorted)
	has := func(times int, f semantics.Fact, use semantics.Use) bool {
		k, _ := slices.BinarySearch(sorted, key(f, use))
		return k+times <= len(sorted) && sorted[k+times-1] == key(f, use)
	}
	for _, t := range footprint {
		if t.Use != semantics.Adds {
			continue
		}
		twice := has(2, t.Fact, semantics.Adds)
		if twice {
			footprint = append(footprint, semantics.Touch{Fact: t.Fact, Use: semantics.Reads})
		}
		if (twice || severalEffects && has(1, t.Fact, semantics.Deletes)) && has(1, t.Fact, semantics.Reads) {
			footprint = append(footprint, semantics.Touch{Fact: exclusive, Use: semantics.Adds})
		}
	}
	return append(footprint, semantics.Touch{Fact: exclusive, Use: semantics.Reads})
}

// findLatest moves every step as late as it can go while the makespan stands
// and interfering steps keep their turns.
func (t *timetable) findLatest() {
	t.latest = slices.Repeat([]int{t.makespan - 1}, len(t.sequence))
	for _, i := range slices.Backward(t.sequence) {
		for _, w := range t.waits[i] {
			t.latest[w.step] = min(t.latest[w.step], t.latest[i]-1)
		}
	}
}
