package worstcase

import (
	"slices"

	"regpocl/internal/plan"
	"regpocl/internal/plan/semantics"
)

// writes says how the writes of one fluent, which it knows by their indexes, are ordered against any step.
type writes struct {
	*semantics.Series
	order *plan.Order
	goal  int
	// A write is a barrier on one side if it is ordered against all the writes there. So is any step
	// that is ordered beyond it, which keeps a long chain of steps from taking quadratic time.
	barrier   [2][]bool
	unordered map[int][]int // by assignment
}

// side is a direction along the run.
type side int

const (
	earlier side = iota
	later
)

// initial is the index, and the step, of the fluent's value in :init, which is like an assignment before all steps.
const initial = -1

func (p *Proof) writesOf(f semantics.Fluent) *writes {
	if w, known := p.writes[f]; known {
		return w
	}
	w := &writes{Series: p.run.Series(f), order: p.order, goal: len(p.in.Steps), unordered: map[int][]int{initial: nil}}
	n := len(w.Writes)
	w.barrier = [2][]bool{make([]bool, n), make([]bool, n)}
	for k := range n {
		p.in.Poll()
		w.barrier[earlier][k] = w.scan(w.stepOf(k), earlier, func(int) bool { return false })
		w.barrier[later][n-1-k] = w.scan(w.stepOf(n-1-k), later, func(int) bool { return false })
	}
	p.writes[f] = w
	return w
}

func (w *writes) stepOf(k int) int {
	if k == initial {
		return initial
	}
	return w.Writes[k].Step
}

func (w *writes) precedes(a, b int) bool {
	return a < b && (a == initial || b == w.goal || w.order.Precedes(a, b))
}

// scan visits the writes on one side of step that are unordered with it. It stops, and returns false, when visit does.
func (w *writes) scan(step int, s side, visit func(k int) bool) bool {
	k, stride := w.Before(step)-1, -1
	if s == later {
		k, stride = w.Before(step+1), 1
	}
	for ; 0 <= k && k < len(w.Writes); k += stride {
		other := w.stepOf(k)
		isOrdered := w.precedes(min(step, other), max(step, other))
		if isOrdered && w.barrier[s][k] {
			break
		}
		if !isOrdered && !visit(k) {
			return false
		}
	}
	return true
}

// unorderedWith lists the writes that may come either before or after step.
func (w *writes) unorderedWith(step int) (found []int) {
	for _, s := range []side{earlier, later} {
		w.scan(step, s, func(k int) bool {
			found = append(found, k)
			return true
		})
	}
	return found
}

// unorderedWithWrite is unorderedWith for an assignment, which many later steps may ask about.
func (w *writes) unorderedWithWrite(k int) []int {
	if _, known := w.unordered[k]; !known {
		w.unordered[k] = w.unorderedWith(w.stepOf(k))
	}
	return w.unordered[k]
}

// lastAssignments lists those that may be the last before step: the ones among the writes
// that are unordered with it, and the ones that precede it with no other in between.
func (w *writes) lastAssignments(step int, unordered []int) []int {
	var last []int
	count, _ := slices.BinarySearch(w.Assignments, w.Before(step))
	for _, k := range slices.Backward(w.Assignments[:count]) {
		isOverwritten := slices.ContainsFunc(last, func(next int) bool { return w.precedes(w.stepOf(k), w.stepOf(next)) })
		if isOverwritten || !w.precedes(w.stepOf(k), step) {
			continue
		}
		last = append(last, k)
		if w.barrier[earlier][k] {
			break
		}
	}
	if last == nil {
		last = []int{initial}
	}
	for _, k := range unordered {
		if w.Writes[k].Sets {
			last = append(last, k)
		}
	}
	return last
}
