package forward

import (
	"math"
	"slices"

	"regpocl/internal/base/hashed"
	"regpocl/internal/ground"
	"regpocl/internal/ground/timeline"
	"regpocl/internal/search"
	"regpocl/internal/search/relaxed"
)

// Overlap is a best-first search over the happenings of a temporal task, in which any steps may overlap,
// even copies of one. A state does not show how much time is left, so the search comes back to a state by
// other ways, each of which ranks lower than the last. It is slow, and meant for small tasks that are tight.
// It proves nothing.
type Overlap struct {
	task     *ground.Task
	space    *Space
	planner  *relaxed.Planner
	sequence *timeline.Sequence

	nodes search.Store[edge]
	queue search.Queue
	// seen has the hashes of the sequences, and visits says how many of them have led to each situation.
	seen   map[uint64]bool
	visits map[uint64]visits

	// The sequence is that of the node being expanded, which has the actions in path and the last of states.
	node     search.NodeID
	path     []ground.ActionID
	states   []ground.FactSet
	untried  []ground.ActionID
	running  []ground.ActionID
	last     edge
	counters search.Counters
}

// visits is what the search knows of a situation: a state, the steps that are running, and the timed literals that have come.
type visits struct{ count, estimate int32 }

// NewOverlap starts a search of a task of happenings. Every step must end by the horizon.
func NewOverlap(graph *relaxed.Graph, separation, horizon ground.Ticks) *Overlap {
	task := graph.Task
	o := &Overlap{
		task: task, space: NewSpace(task), planner: relaxed.NewPlanner(graph, relaxed.Efforts), sequence: timeline.NewSequence(task, separation, horizon),
		seen: map[uint64]bool{}, visits: map[uint64]visits{},
	}
	o.states = []ground.FactSet{o.space.Initial()}
	return o
}

// Counters implements search.Engine.
func (o *Overlap) Counters() search.Counters {
	o.counters.Work = o.space.Work + o.planner.Work + search.Work(o.sequence.Work)
	return o.counters
}

// Solution implements search.Engine.
func (o *Overlap) Solution() []ground.ActionID { return trace(o.last, o.edgeOf) }

func (o *Overlap) edgeOf(id search.NodeID) edge { return *o.nodes.At(id) }

// Step makes and evaluates one successor.
func (o *Overlap) Step() search.Status {
	if o.nodes.Len() == 0 {
		return o.visit(edge{search.NoNode, ground.NoAction})
	}
	if len(o.untried) == 0 {
		if o.queue.Len() == 0 {
			return search.GaveUp
		}
		o.expandBest()
		return search.Running
	}
	action := o.untried[0]
	o.untried = o.untried[1:]
	defer o.pop()
	if !o.push(action) {
		return search.Running
	}
	return o.visit(edge{o.node, action})
}

// expandBest makes the sequence that of the best node, and lists the happenings that may come next.
func (o *Overlap) expandBest() {
	o.counters.Expanded++
	o.node, _ = o.queue.Pop()
	path, shared := trace(o.edgeOf(o.node), o.edgeOf), 0
	for shared < min(len(path), len(o.path)) && path[shared] == o.path[shared] {
		shared++
	}
	for len(o.path) > shared {
		o.pop()
	}
	for _, action := range path[shared:] {
		o.push(action)
	}
	o.space.Work += search.Work(300 + 20*len(path))
	o.untried = slices.DeleteFunc(o.space.Applicable(nil, o.state()), func(id ground.ActionID) bool {
		return o.task.Actions[id].Snap() == ground.TimedLiteral
	})
	if literals := o.task.Snaps.Literals[o.sequence.Literals:]; len(literals) > 0 {
		o.untried = append(o.untried, literals[0])
	}
}

func (o *Overlap) state() ground.FactSet { return o.states[len(o.path)] }

// push appends a happening, and reports whether time, its numeric effects and the conditions over all allow it.
// Either way, pop takes it back.
func (o *Overlap) push(action ground.ActionID) bool {
	before := o.state()
	o.path = append(o.path, action)
	if len(o.states) == len(o.path) {
		o.states = append(o.states, o.task.NewFactSet())
	}
	after := o.state()
	var possible bool
	if o.task.Actions[action].Snap() == ground.End {
		possible = o.space.simulator.ApplyEnd(action, o.states[o.sequence.StartOf(action)+1], before, after)
	} else {
		possible = o.space.simulator.Apply(action, before, after)
	}
	o.space.Work += search.Work(100 + len(after) + 8*len(o.task.Rules))
	fits := o.sequence.Push(action, o.task.ValuesOf(before)) && possible
	o.running = o.sequence.Running(o.running[:0])
	for _, end := range o.running {
		timing := o.task.Actions[end].Timing
		after.Add(timing.Running) // the end of a copy may just have deleted it
		fits = fits && after.HasAll(timing.Invariant)
	}
	return fits
}

func (o *Overlap) pop() {
	o.sequence.Pop()
	o.path = o.path[:len(o.path)-1]
}

// visit evaluates and queues the sequence, which has just grown by an edge.
func (o *Overlap) visit(e edge) search.Status {
	o.space.Work += 300
	if o.seen[o.sequence.Hash()] {
		return search.Running
	}
	o.seen[o.sequence.Hash()] = true
	o.counters.Generated++
	toCome := len(o.running) + len(o.task.Snaps.Literals) - o.sequence.Literals
	key := o.situation()
	before := o.visits[key]
	if before.count == 0 {
		before.estimate = o.planner.Plan(o.state())
	}
	o.visits[key] = visits{before.count + 1, before.estimate}
	// With nothing left to come, time no longer constrains what may follow, so one way to the state is enough.
	isRepeat := toCome == 0 && before.count > 0
	isShort := len(o.path)-o.sequence.Literals < longestSequence
	if e.parent == search.NoNode || isShort && !isRepeat && before.estimate != relaxed.Unreachable {
		steps := float64(before.estimate) / float64(o.task.Unit)
		rank := lengthWeight*float64(len(o.path)) + steps + float64(toCome) + visitWeight*math.Log2(float64(1+before.count))
		o.queue.Push(o.nodes.Add(e), search.NewRank(float32(rank), float32(steps)))
	}
	if toCome == 0 && o.state().HasAll(o.task.Goal) {
		o.last = e
		return search.Solved
	}
	return search.Running
}

// longestSequence bounds the starts, ends and instant steps of a plan. Each takes time for
// all those before it, and a longer sequence is nearly always one step repeated in vain.
const longestSequence = 120

// A node's rank is the happenings that it seems to lack, and these for each that it has and for each doubling of its situation's visits.
const (
	lengthWeight = 0.5
	visitWeight  = 3
)

func (o *Overlap) situation() uint64 {
	hash := hashed.Mix(0, uint64(o.sequence.Literals))
	for _, end := range o.running { // a sum, since their order does not matter
		hash += hashed.Summand(uint64(end))
	}
	for _, word := range o.state() {
		hash = hashed.Mix(hash, word)
	}
	return hash
}
