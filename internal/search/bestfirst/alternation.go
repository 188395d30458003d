package bestfirst

// This file has the alternation open list (Röger and Helmert, 2010), which takes turns between several queues.

import (
	"regpocl/internal/base/work"
	"regpocl/internal/search"
)

// Alternation is some queues, each of which ranks entries in its own way.
type Alternation []Sublist

// Sublist is a queue of an Alternation.
type Sublist struct {
	search.Queue
	// Priority is lowest in the queue whose turn it is. A turn raises it, and a boost lowers it.
	Priority int
}

// Due returns the first queue of the lowest priority that is not empty.
func (a Alternation) Due() (due int, found bool) {
	for i := range a {
		if a[i].Len() > 0 && (!found || a[i].Priority < a[due].Priority) {
			due, found = i, true
		}
	}
	return due, found
}

// EdgeList is an open list whose queues take turns in rotation. Of edges with the same key, the oldest comes first.
type EdgeList struct {
	// SkipTaken has an edge that is in several queues come out only once.
	SkipTaken bool
	Work      search.Work

	queues Alternation
	edges  search.Store[Edge]
	turns  int
}

// Absent is the key that keeps an edge out of a queue.
const Absent = -1

// taken replaces an edge that is not to come out again.
var taken = Deferred(search.NoNode, 0)

// NewEdgeList returns an empty open list of so many queues.
func NewEdgeList(queues int) *EdgeList { return &EdgeList{queues: make(Alternation, queues)} }

// Push queues an edge with a key for each queue. Lower is better, and only Absent may be negative.
func (l *EdgeList) Push(edge Edge, keys ...int32) {
	id := l.edges.Add(edge)
	for i, key := range keys {
		if key != Absent {
			l.queues[i].Push(id, search.OldestFirst(key, id))
		}
	}
}

// Pop implements OpenList.
func (l *EdgeList) Pop() (edge Edge, found bool) {
	for {
		due, found := l.queues.Due()
		if !found {
			return Edge{}, false
		}
		l.Work += work.OpenListPop
		id, _ := l.queues[due].Pop()
		edge = *l.edges.At(id)
		if edge == taken {
			continue
		}
		if l.SkipTaken {
			*l.edges.At(id) = taken
		}
		l.turns++
		l.queues[due].Priority = l.turns
		return edge, true
	}
}
