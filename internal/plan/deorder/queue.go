package deorder

import (
	"regpocl/internal/base/minheap"
	"regpocl/internal/plan/semantics"
)

// rank sorts the steps that are ready: longer chains behind them first, and then as in the sequence.
type rank int64

func rankOf(step, chain int) rank { return rank(-chain)<<32 | rank(step) }

func (r rank) step() int { return int(int32(r)) }

// readyQueue offers the steps that the order lets start, best first, in each time step anew.
//
// If thousands want one resource, to offer them all each time would be quadratic. So a step that is
// turned away stands in line for the touch that clashed, and a line moves only while its touch is admitted.
type readyQueue struct {
	now    minheap.Heap[rank]
	later  []rank // those that become ready in the next time step
	lines  map[semantics.Touch]*line
	halted []*line // until the next time step
	cameBy []*line // by step: the line that it heads, if any
	size   int
}

type line struct {
	touch   semantics.Touch
	waiting minheap.Heap[rank]
	halted  bool
}

func newReadyQueue(steps int) *readyQueue {
	return &readyQueue{lines: map[semantics.Touch]*line{}, cameBy: make([]*line, steps)}
}

// add offers a step from the next time step on.
func (q *readyQueue) add(r rank) { q.later, q.size = append(q.later, r), q.size+1 }

// addInLine is add for a step that cannot start at any time at which touch is refused, as it is now.
func (q *readyQueue) addInLine(r rank, touch semantics.Touch) {
	l := q.lines[touch]
	if l == nil {
		l = &line{touch: touch}
		q.lines[touch] = l
	}
	l.waiting.Push(r)
	q.size++
	q.halt(l)
}

func (q *readyQueue) halt(l *line) {
	if !l.halted {
		l.halted, q.halted = true, append(q.halted, l)
	}
}

func (q *readyQueue) move(l *line) {
	if len(l.waiting) > 0 {
		head := l.waiting.Pop()
		q.cameBy[head.step()] = l
		q.now.Push(head)
	}
}

// offer goes through one time step. Take must start each step or add it again, and says whether there is room for more.
func (q *readyQueue) offer(refuses func(semantics.Touch) bool, take func(rank) (more bool)) {
	for _, r := range q.later {
		q.now.Push(r)
	}
	for _, l := range q.halted {
		l.halted = false
		q.move(l)
	}
	q.later, q.halted = q.later[:0], q.halted[:0]
	for more := true; more && len(q.now) > 0; {
		r := q.now.Pop()
		l := q.cameBy[r.step()]
		q.cameBy[r.step()], q.size = nil, q.size-1
		more = take(r)
		switch {
		case l == nil:
		case refuses(l.touch):
			q.halt(l)
		default:
			q.move(l)
		}
	}
}
