package units

// Queue hands out ids by rising value, for Dijkstra's algorithm. Once costs have been shared
// out most are 0, so most ids have the value of the last one out. Those bypass the heap.
type Queue[T ~int32] struct {
	level Cost
	ready []T // of that value
	next  int
	heap  []valued[T]
}

type valued[T ~int32] struct {
	value Cost
	id    T
}

// Clear empties the queue.
func (q *Queue[T]) Clear() { q.level, q.ready, q.next, q.heap = 0, q.ready[:0], 0, q.heap[:0] }

// Push queues an id whose value is no less than that of the last one out.
func (q *Queue[T]) Push(id T, value Cost) {
	if value == q.level {
		q.ready = append(q.ready, id)
		return
	}
	hole := len(q.heap)
	q.heap = append(q.heap, valued[T]{})
	for ; hole > 0 && value < q.heap[(hole-1)/2].value; hole = (hole - 1) / 2 {
		q.heap[hole] = q.heap[(hole-1)/2]
	}
	q.heap[hole] = valued[T]{value, id}
}

// Pop returns the next id, or -1. It skips the entries that values shows to be out of date.
func (q *Queue[T]) Pop(values []Cost) T {
	if q.next < len(q.ready) {
		q.next++
		return q.ready[q.next-1]
	}
	for len(q.heap) > 0 {
		if top := q.takeTop(); top.value == values[top.id] {
			q.level = top.value
			return top.id
		}
	}
	return -1
}

func (q *Queue[T]) takeTop() valued[T] {
	heap, n := q.heap, len(q.heap)-1
	top, last, hole := heap[0], heap[n], 0
	for child := 1; child < n; child = 2*hole + 1 {
		if child+1 < n && heap[child+1].value < heap[child].value {
			child++
		}
		if last.value <= heap[child].value {
			break
		}
		heap[hole], hole = heap[child], child
	}
	heap[hole], q.heap = last, heap[:n]
	return top
}
