package search

import "math"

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

// Queue is a binary heap of nodes. Of those with the best rank, the newest comes first.
type Queue struct{ heap Store[entry] }

type entry struct {
	rank Rank
	node NodeID
}

func (e entry) before(other entry) bool {
	return e.rank < other.rank || e.rank == other.rank && e.node > other.node
}

// Len counts the queued nodes.
func (q *Queue) Len() int { return q.heap.len }

// Clear empties the queue.
func (q *Queue) Clear() { q.heap.Truncate(0) }

// Push queues a node.
func (q *Queue) Push(node NodeID, rank Rank) {
	e := entry{rank, node}
	q.siftUp(q.heap.Add(e), e)
}

func (q *Queue) siftUp(hole NodeID, e entry) {
	for hole > 0 {
		parent := *q.heap.At((hole - 1) / 2)
		if !e.before(parent) {
			break
		}
		*q.heap.At(hole) = parent
		hole = (hole - 1) / 2
	}
	*q.heap.At(hole) = e
}

// Best returns the best node of a queue that is not empty.
func (q *Queue) Best() NodeID { return q.heap.At(0).node }

// Pop takes the best node from a queue that is not empty.
func (q *Queue) Pop() (NodeID, Rank) {
	n := NodeID(q.heap.len - 1)
	top, last := *q.heap.At(0), *q.heap.At(n)
	q.heap.Truncate(int(n))
	hole := NodeID(0)
	for child := NodeID(1); child < n; child = 2*hole + 1 {
		best := q.heap.At(child)
		if child+1 < n {
			if right := q.heap.At(child + 1); right.before(*best) {
				best = right
				child++
			}
		}
		if !best.before(last) {
			break
		}
		*q.heap.At(hole) = *best
		hole = child
	}
	*q.heap.At(hole) = last
	return top.node, top.rank
}
