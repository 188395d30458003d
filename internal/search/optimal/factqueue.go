package optimal

import "regpocl/internal/ground"

// factQueue hands out facts by rising value. Most facts have the value of the
// last one out, since most prices are 0 by then, and those bypass the heap.
type factQueue struct {
	level cost
	ready []ground.Fact // of that value
	next  int
	heap  []valued
}

type valued struct {
	value cost
	fact  ground.Fact
}

func (q *factQueue) clear() { q.level, q.ready, q.next, q.heap = 0, q.ready[:0], 0, q.heap[:0] }

// push queues a fact whose value is no less than that of the last one out.
func (q *factQueue) push(f ground.Fact, value cost) {
	if value == q.level {
		q.ready = append(q.ready, f)
		return
	}
	hole := len(q.heap)
	q.heap = append(q.heap, valued{})
	for ; hole > 0 && value < q.heap[(hole-1)/2].value; hole = (hole - 1) / 2 {
		q.heap[hole] = q.heap[(hole-1)/2]
	}
	q.heap[hole] = valued{value, f}
}

// pop returns the next fact, or NoFact. It skips the entries that values shows to be out of date.
func (q *factQueue) pop(values []cost) ground.Fact {
	if q.next < len(q.ready) {
		q.next++
		return q.ready[q.next-1]
	}
	for len(q.heap) > 0 {
		if top := q.takeTop(); top.value == values[top.fact] {
			q.level = top.value
			return top.fact
		}
	}
	return ground.NoFact
}

func (q *factQueue) takeTop() valued {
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
