package heuristics

import "regpocl/internal/ground"

// support lists the open conditions that no step can support. Each needs a new
// step, even if its fact is initial.
type support struct {
	known   bool
	lacking []ground.Fact
}

// Unsupported lists the facts of such conditions, in the plan last given to Values.
func (e *Evaluator) Unsupported() []ground.Fact {
	s := &e.support
	if !s.known {
		s.known, s.lacking = true, s.lacking[:0]
		for _, c := range e.plan.Open() {
			if !e.plan.Usable(c) {
				s.lacking = append(s.lacking, c.Fact)
			}
		}
	}
	return s.lacking
}

func usableCost(e *Evaluator) (sum float32) {
	for _, f := range e.Unsupported() {
		sum += e.plan.Table().Anew(f).Cost
	}
	return sum
}

func usableWork(e *Evaluator) float32 {
	lacking := e.Unsupported()
	sum := float32(len(e.plan.Open()) - len(lacking))
	for _, f := range lacking {
		sum += e.plan.Table().Anew(f).Work
	}
	return sum
}
