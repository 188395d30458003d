package deorder

import (
	"regpocl/internal/base/minheap"
	"regpocl/internal/plan/semantics"
)

// readyQueue offers the steps that the order lets start, in each time step anew. Those with
// longer chains behind them come first, and otherwise they come as in the sequence.
//
// If thousands want one resource, to offer them all each time would be quadratic. So a step that is
// turned away stands in line for the touch that clashed, and a line moves only while its touch is admitted.
type readyQueue struct {
	chain  []int // by step: the length of the longest chain behind it
	now    stepHeap
	later  []int // those that become ready in the next time step
	lines  map[semantics.Touch]*line
	halted []*line // until the next time step
	cameBy []*line // by step: the line that it heads, if any
	size   int
}

type stepHeap = minheap.Queue[int, int]

// line holds the steps that wait for one touch.
type line struct {
	touch   semantics.Touch
	waiting stepHeap
	halted  bool
}

func newReadyQueue(chain []int) *readyQueue {
	return &readyQueue{chain: chain, lines: map[semantics.Touch]*line{}, cameBy: make([]*line, len(chain))}
}

func (q *readyQueue) push(h *stepHeap, step int) { h.PushTied(-q.chain[step], int32(step), step) }

// add offers a step from the next time step on.
func (q *readyQueue) add(step int) {
	q.later = append(q.later, step)
	q.size++
}

// addInLine is add for a step that cannot start at any time at which touch is refused, as it is now.
func (q *readyQueue) addInLine(step int, touch semantics.Touch) {
	l := q.lines[touch]
	if l == nil {
		l = &line{touch: touch}
		q.lines[touch] = l
	}
	q.push(&l.waiting, step)
	q.size++
	q.halt(l)
}

func (q *readyQueue) halt(l *line) {
	if !l.halted {
		l.halted = true
		q.halted = append(q.halted, l)
	}
}

func (q *readyQueue) move(l *line) {
	if l.waiting.Len() > 0 {
		head := l.waiting.Pop().Value
		q.cameBy[head] = l
		q.push(&q.now, head)
	}
}

// offer goes through one time step. Take must start each step or add it again, and says whether there is room for more.
func (q *readyQueue) offer(refuses func(semantics.Touch) bool, take func(step int) (more bool)) {
	for _, step := range q.later {
		q.push(&q.now, step)
	}
	for _, l := range q.halted {
		l.halted = false
		q.move(l)
	}
	q.later, q.halted = q.later[:0], q.halted[:0]
	for more := true; more && q.now.Len() > 0; {
		step := q.now.Pop().Value
		l := q.cameBy[step]
		q.cameBy[step] = nil
		q.size--
		more = take(step)
		switch {
		case l == nil:
		case refuses(l.touch):
			q.halt(l)
		default:
			q.move(l)
		}
	}
}
