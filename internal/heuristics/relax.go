// This file has the relaxed-plan heuristics, after FF (Hoffmann and Nebel, 2001).

package heuristics

import (
	"math"

	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/pocl"
)

func relaxedPlan(e *Evaluator) float32 { return e.relaxed.size(e.plan, e.Unsupported(), true) }

// fullPlan takes nothing from the plan's steps for granted. Under relaxedPlan, a
// step that leads back to where the plan has just been can look like the last one needed.
func fullPlan(e *Evaluator) float32 { return e.relaxed.size(e.plan, e.Unsupported(), false) }

// relaxedPlanner marks what is in the current relaxed plan with that plan's number.
type relaxedPlanner struct {
	round   int
	facts   []int
	actions []int
	todo    []ground.OperatorID
}

// size is the effort of one relaxed plan that achieves all the facts anew.
// With reuse, what their achievers need in turn is free if some step adds it.
func (r *relaxedPlanner) size(plan *pocl.Plan, facts []ground.Fact, reuse bool) float32 {
	task, table := plan.Task(), plan.Table()
	if r.facts == nil {
		r.facts, r.actions = make([]int, len(task.Facts)), make([]int, len(task.Actions))
	}
	r.round++
	r.todo = r.todo[:0]
	guessed := float32(0)
	for _, f := range facts {
		if way := table.Anew(f); way.By != ground.NoOperator {
			r.todo = append(r.todo, way.By)
		} else {
			guessed += way.Cost
		}
		if math.IsInf(float64(guessed), 1) {
			return guessed
		}
		r.facts[f] = r.round
	}
	effort := int32(0)
	for i := 0; i < len(r.todo); i++ {
		op := &task.Operators[r.todo[i]]
		if op.Action != ground.NoAction && r.actions[op.Action] != r.round {
			r.actions[op.Action] = r.round
			effort += op.Effort
		}
		for _, f := range op.Pre {
			if r.facts[f] == r.round {
				continue
			}
			r.facts[f] = r.round
			if by := table.Best(f).By; by != ground.NoOperator && (!reuse || !plan.Adds(f)) {
				r.todo = append(r.todo, by)
			}
		}
	}
	plan.Charge(work.PlanRelaxedStep * len(r.todo))
	return guessed + float32(effort)/float32(task.Unit)
}
