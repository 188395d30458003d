package units

import (
	"regpocl/internal/base/minheap"
)

// Queue hands out ids by rising value, for Dijkstra's algorithm. Once costs have been shared
// out most are 0, so most ids have the value of the last one out. Those bypass the heap.
type Queue[T ~int32] struct {
	level Cost
	ready []T // of that value
	next  int
	heap  minheap.Queue[Cost, T]
}

// Clear empties the queue.
func (q *Queue[T]) Clear() {
	q.level, q.ready, q.next = 0, q.ready[:0], 0
	q.heap.Clear()
}

// Push queues an id whose value is no less than that of the last one out.
func (q *Queue[T]) Push(id T, value Cost) {
	if value == q.level {
		q.ready = append(q.ready, id)
	} else {
		q.heap.Push(value, id)
	}
}

// Pop returns the next id, or -1. It skips the entries that values shows to be out of date.
func (q *Queue[T]) Pop(values []Cost) T {
	if q.next < len(q.ready) {
		q.next++
		return q.ready[q.next-1]
	}
	for q.heap.Len() > 0 {
		if top := q.heap.Pop(); top.Key == values[top.Value] {
			q.level = top.Key
			return top.Value
		}
	}
	return -1
}
