package forward

// This file has the search over the snap actions of a temporal task, in which any steps may overlap.

import (
	"math"
	"slices"

	"regpocl/internal/base/hashed"
	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/ground/timeline"
	"regpocl/internal/search"
	"regpocl/internal/search/bestfirst"
	"regpocl/internal/search/relaxed"
)

// NewOverlap starts a search in which even copies of one step may overlap. Every step must end by the horizon.
// A state does not show how much time is left, so a node is a sequence, and the search comes back to a state by
// other paths, each of which ranks worse than the last. It is slow, meant for small, tight tasks, and proves nothing.
func NewOverlap(graph *relaxed.Graph, separation, horizon ground.Ticks) *bestfirst.Search {
	task := graph.Task
	o := &overlap{
		Space: NewSpace(task), planner: relaxed.NewPlanner(graph, relaxed.Efforts), sequence: timeline.NewSequence(task, separation, horizon),
		seen: map[uint64]bool{}, visits: map[uint64]visits{},
	}
	o.states = []ground.FactSet{o.Initial()}
	o.loop.Config = bestfirst.Config{
		Space: o, Evaluator: o, Open: o, ExpandGoals: true,
		Work: func() search.Work { return o.Work + o.planner.Work + search.Work(o.sequence.Work) },
	}
	o.loop.PushFront(bestfirst.Root)
	return &o.loop
}

// overlap evaluates eagerly: it defers each expansion, and when that comes due it generates all the successors in turn.
type overlap struct {
	*Space
	loop    bestfirst.Search
	planner *relaxed.Planner
	queue   search.Queue
	seen    map[uint64]bool   // by the hash of a sequence
	visits  map[uint64]visits // by the hash of a situation

	// The current sequence has the actions in path, and ends in the state states[len(path)].
	sequence *timeline.Sequence
	path     []ground.ActionID
	states   []ground.FactSet
	running  []ground.ActionID // the ends to come

	// These are of the node whose successors are being generated.
	node    search.NodeID
	depth   int
	untried []ground.ActionID
}

// visits is what the search knows of a situation: a state, the steps that are running, and the timed literals that have come.
type visits struct{ count, estimate int32 }

const (
	// longestSequence bounds the starts, ends and instant steps of a plan. Each takes time for
	// all those before it, and a longer sequence is nearly always one step repeated in vain.
	longestSequence = 120
	// A node's rank is the happenings that it seems to lack, and these for each that it has and for each doubling of its situation's visits.
	lengthWeight = 0.5
	visitWeight  = 3
)

func (o *overlap) Pop() (edge bestfirst.Edge, found bool) {
	if len(o.untried) > 0 {
		edge = bestfirst.Edge{Parent: o.node, Action: o.untried[0]}
		o.untried = o.untried[1:]
		return edge, true
	}
	if o.queue.Len() == 0 {
		return edge, false
	}
	best, _ := o.queue.Pop()
	return bestfirst.Deferred(best, 0), true
}

// Resume makes the sequence that of a node, and lists the happenings that may come next.
func (o *overlap) Resume(node search.NodeID, _ int) {
	o.loop.Statistics.Expanded++
	path := o.loop.Path(o.loop.EdgeTo(node))
	shared := 0
	for shared < min(len(path), o.depth) && path[shared] == o.path[shared] {
		shared++
	}
	o.truncate(shared)
	for _, action := range path[shared:] {
		o.push(action)
	}
	o.node, o.depth = node, len(path)
	o.Work += search.Work(work.OverlapNode + work.OverlapPathStep*len(path))
	o.untried = slices.DeleteFunc(o.Applicable(nil, o.state()), func(id ground.ActionID) bool {
		return o.task.Actions[id].Snap() == ground.TimedLiteral
	})
	if literals := o.task.Snaps.Literals[o.sequence.Literals:]; len(literals) > 0 {
		o.untried = append(o.untried, literals[0])
	}
}

func (o *overlap) Generate(edge bestfirst.Edge) bool {
	o.truncate(o.depth)
	return edge == bestfirst.Root || o.push(edge.Action)
}

func (o *overlap) Register(bestfirst.Edge) (node search.NodeID, isNew bool) {
	o.Work += work.OverlapNode
	if o.seen[o.sequence.Hash()] {
		return search.NoNode, false
	}
	o.seen[o.sequence.Hash()] = true
	o.loop.Statistics.Generated++
	return search.NodeID(len(o.seen) - 1), true
}

func (o *overlap) IsGoal() bool { return o.toCome() == 0 && o.state().HasAll(o.task.Goal) }

func (o *overlap) Exhausted() search.Status { return search.GaveUp }

// Expand evaluates the current sequence, and queues its node.
func (o *overlap) Expand(node search.NodeID, edge bestfirst.Edge) {
	situation := o.situation()
	before := o.visits[situation]
	if before.count == 0 {
		before.estimate = o.planner.Plan(o.state())
	}
	o.visits[situation] = visits{before.count + 1, before.estimate}
	// With nothing left to come, time no longer constrains what may follow, so one path to the state is enough.
	isRepeat := o.toCome() == 0 && before.count > 0
	isShort := len(o.path)-o.sequence.Literals < longestSequence
	if edge == bestfirst.Root || isShort && !isRepeat && before.estimate != relaxed.Unreachable {
		steps := float64(before.estimate) / float64(o.task.Unit)
		rank := lengthWeight*float64(len(o.path)) + steps + float64(o.toCome()) + visitWeight*math.Log2(float64(1+before.count))
		o.queue.Push(node, search.NewRank(float32(rank), float32(steps)))
	}
}

func (o *overlap) state() ground.FactSet { return o.states[len(o.path)] }

// toCome counts the ends and timed literals that must still happen.
func (o *overlap) toCome() int {
	return len(o.running) + len(o.task.Snaps.Literals) - o.sequence.Literals
}

// push appends a happening in any case, and reports whether time, its numeric effects and the conditions over all allow it.
func (o *overlap) push(action ground.ActionID) bool {
	before := o.state()
	o.path = append(o.path, action)
	if len(o.states) == len(o.path) {
		o.states = append(o.states, o.task.NewFactSet())
	}
	after := o.state()
	var possible bool
	if o.task.Actions[action].Snap() == ground.End {
		possible = o.simulator.ApplyEnd(action, o.states[o.sequence.StartOf(action)+1], before, after)
	} else {
		possible = o.simulator.Apply(action, before, after)
	}
	o.Work += search.Work(work.OverlapApply + len(after) + work.StateRule*len(o.task.Rules))
	fits := o.sequence.Push(action, o.task.ValuesOf(before)) && possible
	o.running = o.sequence.Running(o.running[:0])
	for _, end := range o.running {
		timing := o.task.Actions[end].Timing
		after.Add(timing.Running) // the end of a copy may just have deleted it
		fits = fits && after.HasAll(timing.Invariant)
	}
	return fits
}

// truncate takes back all but the first n happenings.
func (o *overlap) truncate(n int) {
	for range len(o.path) - n {
		o.sequence.Pop()
	}
	o.path = o.path[:n]
}

func (o *overlap) situation() uint64 {
	hash := hashed.Mix(0, uint64(o.sequence.Literals))
	for _, end := range o.running { // a sum, since their order does not matter
		hash += hashed.Summand(uint64(end))
	}
	return mixAll(hash, o.state())
}
