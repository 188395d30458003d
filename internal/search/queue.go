package search

// This file has the priority queue of search nodes, and the ranks that order it.

import (
	"math"

	"regpocl/internal/base/minheap"
)

// Rank orders nodes: lower is better.
type Rank uint64

// NewRank ranks by a value, and then by another. Neither may be negative.
func NewRank(first, second float32) Rank {
	return Rank(math.Float32bits(first))<<32 | Rank(math.Float32bits(second))
}

// OldestFirst ranks by a value, which may not be negative, and then by age.
func OldestFirst(value int32, node NodeID) Rank { return Rank(value)<<32 | Rank(node) }

// First returns the first value given to NewRank.
func (r Rank) First() float32 { return math.Float32frombits(uint32(r >> 32)) }

// Queue is a priority queue of nodes. Of those with the best rank, the newest comes first.
type Queue struct {
	// A heap is copied when it grows. So that a long queue never needs twice its memory, it is spread over several.
	heaps []heap
	len   int
}

type heap = minheap.Queue[Rank, NodeID]

// maxHeapLen keeps a heap to 16 MB, so that a copy of one adds little to the memory of a large search.
const maxHeapLen = 1 << 20

// Len counts the queued nodes.
func (q *Queue) Len() int { return q.len }

// Clear empties the queue.
func (q *Queue) Clear() {
	for i := range q.heaps {
		q.heaps[i].Clear()
	}
	q.len = 0
}

// Push queues a node.
func (q *Queue) Push(node NodeID, rank Rank) {
	i := 0
	for i < len(q.heaps) && q.heaps[i].Len() == maxHeapLen {
		i++
	}
	if i == len(q.heaps) {
		q.heaps = append(q.heaps, heap{})
	}
	q.heaps[i].PushTied(rank, -int32(node), node)
	q.len++
}

// Best returns the best node of a queue that is not empty.
func (q *Queue) Best() NodeID { return q.bestHeap().Min().Value }

// Pop takes the best node from a queue that is not empty.
func (q *Queue) Pop() (NodeID, Rank) {
	best := q.bestHeap().Pop()
	q.len--
	return best.Value, best.Key
}

func (q *Queue) bestHeap() *heap {
	best := &q.heaps[0]
	for i := 1; i < len(q.heaps); i++ {
		if h := &q.heaps[i]; h.Len() > 0 && (best.Len() == 0 || h.Min().Before(best.Min())) {
			best = h
		}
	}
	return best
}
