// Package serial achieves a task's goals one after another, and never goes back on a finished one.
//
// Each goal gets a small greedy best-first search from the end of the sequence so far. That search looks only
// at the facts that the goal lacks and at their achievers, and changes one state and one timeline in
// place. So where goals have little to do with each other, the work is linear in their number. With time this
// is the serial schedule-generation scheme of project scheduling, by earliest deadline and earliest finish.
//
// It is incomplete, and gives up at the first goal that it does not reach soon.
package serial

import (
	"cmp"
	"math"
	"slices"

	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/ground/temporal"
	"regpocl/internal/ground/timeline"
	"regpocl/internal/search"
)

// The search for one goal may take about 20 ms, and some looks at the whole task.
const (
	goalBudget        = 20_000_000
	budgetPerOperator = 200
)

// Search implements search.Engine.
type Search struct {
	sequence  *sequence
	estimator estimator
	pending   []ground.Fact // the first is being searched for
	counters  search.Counters

	// The search for one goal.
	nodes    []node
	open     []search.NodeID // sorted, best last; its order has more parts than a heap's key
	reached  map[uint64]node // the best way to each state, by its hash; a collision only loses a node
	deadline search.Work

	path, successors []ground.ActionID
}

// node is a step after those of its parent. The root stands for the finished goals' sequence.
type node struct {
	parent search.NodeID
	action ground.ActionID
	h      float64
	end    ground.Ticks // of the last step
	effort int32
}

// compareWays puts first the node that ends sooner, and then the one with less effort.
func compareWays(a, b node) int {
	return cmp.Or(cmp.Compare(a.end, b.end), cmp.Compare(a.effort, b.effort))
}

// New begins a search of a task without time.
func New(task *ground.Task) *Search { return newSearch(task, nil, task.Goal) }

// NewTemporal begins a search of a compressed task.
func NewTemporal(task *temporal.Compressed, separation ground.Ticks) *Search {
	return newSearch(task.Task, newClock(task, separation), urgentFirst(task))
}

// urgentFirst orders a compressed task's goals by what the happenings say of them. The two tasks number
// their facts differently, so goals are matched by name. Those without one, such as that no step runs, come last.
func urgentFirst(task *temporal.Compressed) []ground.Fact {
	whole := task.Happenings
	if len(whole.Snaps.Literals) == 0 {
		return task.Goal
	}
	turns := make(map[string]int, len(whole.Goal))
	for turn, place := range timeline.ByUrgency(whole) {
		turns[whole.FactString(whole.Goal[place])] = turn
	}
	turnOf := make([]int, len(task.Facts))
	for _, f := range task.Goal {
		turn, known := turns[task.FactString(f)]
		if !known {
			turn = len(whole.Goal)
		}
		turnOf[f] = turn
	}
	return slices.SortedStableFunc(slices.Values(task.Goal), func(f, g ground.Fact) int { return turnOf[f] - turnOf[g] })
}

func newSearch(task *ground.Task, clock *clock, goals []ground.Fact) *Search {
	s := &Search{pending: goals}
	s.counters.Work = search.Work(work.SerialSetup * len(task.Operators))
	s.sequence = newSequence(task, clock, &s.counters.Work)
	s.estimator = estimator{task: task, work: &s.counters.Work, costs: make([]float64, len(task.Facts))}
	return s
}

// Counters implements search.Engine.
func (s *Search) Counters() search.Counters { return s.counters }

// Solution implements search.Engine.
func (s *Search) Solution() []ground.ActionID { return s.sequence.actions() }

// Step implements search.Engine.
func (s *Search) Step() search.Status {
	if len(s.open) == 0 || s.counters.Work > s.deadline {
		if len(s.nodes) > 0 {
			return search.GaveUp
		}
		return s.startNextGoal()
	}
	id := s.open[len(s.open)-1]
	s.open = s.open[:len(s.open)-1]
	s.moveTo(id)
	if s.nodes[id].h > 0 {
		s.expand(id)
		return search.Running
	}
	s.sequence.commit()
	s.nodes, s.open = s.nodes[:0], s.open[:0]
	return search.Running
}

// startNextGoal makes the root of a search for the first goal that does not hold. If there is none, it says Solved, but only once.
func (s *Search) startNextGoal() search.Status {
	task, state := s.sequence.task, s.sequence.state
	for len(s.pending) > 0 && state.Has(s.pending[0]) {
		s.pending = s.pending[1:]
	}
	s.nodes = append(s.nodes, node{parent: search.NoNode, action: ground.NoAction, h: math.Inf(1)})
	if len(s.pending) == 0 {
		return search.Solved
	}
	s.open = append(s.open, 0)
	s.reached = map[uint64]node{s.sequence.hash: s.nodes[0]}
	s.deadline = s.counters.Work + goalBudget + search.Work(budgetPerOperator*len(task.Operators))
	s.counters.Progress = 1 - float64(len(s.pending))/float64(len(task.Goal))
	return search.Running
}

// moveTo makes the sequence end with a node's steps.
func (s *Search) moveTo(id search.NodeID) {
	s.path = s.path[:0]
	for n := s.nodes[id]; n.parent != search.NoNode; n = s.nodes[n.parent] {
		s.path = append(s.path, n.action)
	}
	s.sequence.rollBack()
	for _, action := range slices.Backward(s.path) {
		s.sequence.push(action)
	}
}

// estimate is the cost of the present goal, and of the goals that the steps for it have undone.
func (s *Search) estimate() float64 {
	return s.estimator.estimate(s.sequence.state, append(s.sequence.undoneGoals(), s.pending[0]), s.deadline)
}

func (s *Search) expand(id search.NodeID) {
	task := s.sequence.task
	s.counters.Expanded++
	s.estimate()
	s.successors = append(s.successors[:0], s.estimator.applicable...)
	for i := 0; i < len(s.successors) && s.counters.Work <= s.deadline; i++ {
		task.Source.Poll()
		action := s.successors[i]
		placed := s.sequence.push(action)
		if placed.Fits {
			s.add(node{parent: id, action: action, end: placed.End, effort: s.nodes[id].effort + task.Actions[action].Effort})
		}
		s.sequence.pop()
		// A step that is too late for one window may fit in the next.
		if placed.Await != ground.NoAction && !slices.Contains(s.successors, placed.Await) && s.sequence.state.HasAll(task.Actions[placed.Await].Pre) {
			s.successors = append(s.successors, placed.Await)
		}
	}
}

// add queues the node that the sequence ends with, unless its state has been reached in as good a way. Of equal nodes, the oldest is taken first.
func (s *Search) add(n node) {
	if known, seen := s.reached[s.sequence.hash]; seen && compareWays(n, known) >= 0 {
		return
	}
	s.reached[s.sequence.hash] = n
	n.h = s.estimate()
	if math.IsInf(n.h, 1) {
		return
	}
	place, _ := slices.BinarySearchFunc(s.open, n, func(id search.NodeID, n node) int {
		return cmp.Or(cmp.Compare(n.h, s.nodes[id].h), compareWays(n, s.nodes[id]))
	})
	s.open = slices.Insert(s.open, place, search.NodeID(len(s.nodes)))
	s.nodes = append(s.nodes, n)
	s.counters.Generated++
	s.counters.Work += search.Work(work.SerialNode + len(s.open)/work.SerialOpenRate)
}
