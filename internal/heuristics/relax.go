package heuristics

import (
	"regpocl/internal/ground"
)

// relaxedPlanner marks what is in the current relaxed plan with that plan's number.
type relaxedPlanner struct {
	round   int
	facts   []int
	actions []int
	todo    []ground.OperatorID
}

// relaxedPlan is the effort of one relaxed plan for all the unsupported
// conditions, in which a fact that some step adds is free.
func relaxedPlan(e *Evaluator) float32 {
	r, task, table := &e.relaxed, e.plan.Task(), e.plan.Table()
	if r.facts == nil {
		r.facts, r.actions = make([]int, len(task.Facts)), make([]int, len(task.Actions))
	}
	r.round++
	r.todo = r.todo[:0]
	for _, f := range e.unsupported() {
		way := table.Anew(f)
		if way.By == ground.NoOperator {
			return way.Cost
		}
		r.facts[f] = r.round
		r.todo = append(r.todo, way.By)
	}
	effort := int32(0)
	for i := 0; i < len(r.todo); i++ {
		op := &task.Operators[r.todo[i]]
		if op.Action != ground.NoAction && r.actions[op.Action] != r.round {
			r.actions[op.Action] = r.round
			effort += op.Effort
		}
		for _, f := range op.Needs {
			if r.facts[f] == r.round {
				continue
			}
			r.facts[f] = r.round
			if by := table.Best(f).By; by != ground.NoOperator && !e.plan.Adds(f) {
				r.todo = append(r.todo, by)
			}
		}
	}
	e.plan.Charge(20 * len(r.todo))
	return float32(effort) / float32(task.Unit)
}
