package heuristics

func steps(e *Evaluator) float32 { return float32(e.plan.Steps()) }

func openConditions(e *Evaluator) float32 { return float32(len(e.plan.Open())) }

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
