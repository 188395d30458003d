package forward

// This file has the open list of lazy greedy search: an alternation in which some queues offer only preferred actions.

import (
	"math/rand/v2"
	"slices"

	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/search"
	"regpocl/internal/search/bestfirst"
)

// sublist describes a queue of the alternation.
type sublist struct {
	rank          func(*evaluation) search.Rank
	preferredOnly bool
}

// preferredList queues a node once for all its edges, which share its rank. It hands out the
// preferred ones first, and generates the others only if it comes to them, as it seldom does.
type preferredList struct {
	space    *stateSpace
	sublists []sublist
	queues   bestfirst.Alternation
	untried  search.Store[untried] // by node
	random   *rand.Rand            // breaks ties between actions; may be nil
}

// untried holds a node's preferred actions and, once those are tried, the others.
type untried struct {
	actions   []ground.ActionID
	next      int32
	areOthers bool
}

func newPreferredList(space *stateSpace, sublists []sublist, seed uint64) *preferredList {
	l := &preferredList{space: space, sublists: sublists, queues: make(bestfirst.Alternation, len(sublists))}
	if seed != 0 {
		l.random = rand.New(rand.NewPCG(seed, 0))
	}
	return l
}

func (l *preferredList) push(e *evaluation, preferred []ground.ActionID) {
	l.untried.Put(e.node, untried{actions: slices.Clone(preferred)})
	for i, s := range l.sublists {
		if !s.preferredOnly || len(preferred) > 0 {
			l.queues[i].Push(e.node, s.rank(e))
		}
	}
}

// Pop takes an untried action from the best node of the queue whose turn it is.
func (l *preferredList) Pop() (edge bestfirst.Edge, found bool) {
	for {
		due, found := l.queues.Due()
		if !found {
			return edge, false
		}
		l.space.Work += work.GreedyPeek
		queue, preferredOnly := &l.queues[due], l.sublists[due].preferredOnly
		node := queue.Best()
		u := l.untried.At(node)
		if int(u.next) == len(u.actions) && !u.areOthers && !preferredOnly {
			*u = untried{actions: l.others(node, u.actions), areOthers: true}
		}
		if int(u.next) < len(u.actions) && (!u.areOthers || !preferredOnly) {
			queue.Priority++
			u.next++
			return bestfirst.Edge{Parent: node, Action: u.actions[u.next-1]}, true
		}
		queue.Pop()
		l.space.Work += work.GreedyPop
		if !preferredOnly {
			*u = untried{areOthers: true} // frees the actions
		}
	}
}

// others lists the actions that apply at a node and are not preferred.
func (l *preferredList) others(node search.NodeID, preferred []ground.ActionID) []ground.ActionID {
	slices.Sort(preferred)
	others := slices.DeleteFunc(l.space.findApplicable(l.space.State(node)), func(a ground.ActionID) bool {
		_, found := slices.BinarySearch(preferred, a)
		return found
	})
	l.space.Work += search.Work(work.GreedyOthers + work.GreedyOtherAction*len(others))
	l.shuffle(others)
	return slices.Clone(others)
}

// shuffle puts actions in random order if the list has a seed.
func (l *preferredList) shuffle(actions []ground.ActionID) {
	if l.random != nil {
		l.random.Shuffle(len(actions), func(i, j int) { actions[i], actions[j] = actions[j], actions[i] })
	}
}

// boostTurns is how many extra turns the preferred queues earn with each new best estimate.
const boostTurns = 100

func (l *preferredList) boost() {
	for i, s := range l.sublists {
		if s.preferredOnly {
			l.queues[i].Priority -= boostTurns
		}
	}
}
