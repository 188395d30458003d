package deorder

import (
	"cmp"
	"slices"

	"regpocl/internal/pddl"
	"regpocl/internal/plan/semantics"
)

// timetable gives each step a time.
type timetable struct {
	sequence         []int // the steps by earliest time
	earliest, latest []int
	waits            [][]wait
	makespan         int
}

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
	var ready []int
	for i := n - 1; i >= 0; i-- {
		for _, child := range order.children[i] {
			tail[i] = max(tail[i], tail[child]+1)
		}
		if waitsFor[i] = len(order.parents[i]); waitsFor[i] == 0 {
			ready = append(ready, i)
		}
	}
	state := in.Start()
	footprints := make([][]semantics.Touch, n)
	graph, numbers, numbered := newWaitGraph(n), make([]int, n), make([]int, 0, n)
	for ; len(ready) > 0; t.makespan++ {
		slices.SortFunc(ready, func(a, b int) int { return cmp.Or(cmp.Compare(tail[b], tail[a]), cmp.Compare(a, b)) })
		var taken, next []int
		graph.advance()
		for _, i := range ready {
			if footprints[i] == nil || in.Steps[i].Conditional() {
				footprints[i] = widen(state.Footprint(i), len(task.Actions[in.Steps[i].Action].Effects) > 1)
				footprints[i] = append(footprints[i], state.IdleReads(i)...)
			}
			if graph.closed() || !graph.admits(footprints[i]) {
				next = append(next, i)
				continue
			}
			parents := make([]int, len(order.parents[i]))
			for k, parent := range order.parents[i] {
				parents[k] = numbers[parent]
			}
			t.earliest[i], numbers[i], numbered = t.makespan, graph.add(parents, footprints[i]), append(numbered, i)
			taken = append(taken, i)
			for _, child := range order.children[i] {
				if waitsFor[child]--; waitsFor[child] == 0 {
					next = append(next, child)
				}
			}
		}
		state.Apply(taken...)
		slices.Sort(taken)
		t.sequence, ready = append(t.sequence, taken...), next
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

// company is a made-up fact that every step reads. To add it is to run alone.
const company = noFact

// widen allows for VAL being stricter than PDDL about a step that writes one
// fact twice. If it adds the fact twice, no other step may add it at that time.
// If it reads the fact as well, no other step may run at all, and the same goes
// for a delete and an add that may come from different effects.
func widen(footprint []semantics.Touch, severalEffects bool) []semantics.Touch {
	count := make(map[semantics.Touch]int, len(footprint))
	for _, t := range footprint {
		count[t]++
	}
	for _, t := range footprint {
		if t.Use != semantics.Adds {
			continue
		}
		read, deleted := semantics.Touch{Fact: t.Fact, Use: semantics.Reads}, semantics.Touch{Fact: t.Fact, Use: semantics.Deletes}
		if count[t] > 1 {
			footprint = append(footprint, read)
		}
		if count[read] > 0 && (count[t] > 1 || (severalEffects && count[deleted] > 0)) {
			footprint = append(footprint, semantics.Touch{Fact: company, Use: semantics.Adds})
		}
	}
	return append(footprint, semantics.Touch{Fact: company, Use: semantics.Reads})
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
