// This file has the additive heuristics: VHPOP's, and those that count only the conditions without usable support.

package heuristics

func addCost(e *Evaluator) (sum float32) {
	table := e.plan.Table()
	for _, c := range e.plan.Open() {
		sum += table.Best(c.Fact).Cost
	}
	return sum
}

func addWork(e *Evaluator) (sum float32) {
	table := e.plan.Table()
	for _, c := range e.plan.Open() {
		sum += table.Best(c.Fact).Work
	}
	return sum
}

func reuseCost(e *Evaluator) (sum float32) {
	table := e.plan.Table()
	for _, c := range e.plan.Open() {
		if cost := table.Best(c.Fact).Cost; cost > 0 && !e.plan.Reusable(c) {
			sum += cost
		}
	}
	return sum
}

func reuseWork(e *Evaluator) (sum float32) {
	table := e.plan.Table()
	for _, c := range e.plan.Open() {
		if e.plan.Reusable(c) {
			sum++
		} else {
			sum += table.Best(c.Fact).Work
		}
	}
	return sum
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
