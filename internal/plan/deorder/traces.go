package deorder

import (
	"cmp"
	"slices"

	"regpocl/internal/base/decimal"
	"regpocl/internal/pddl"
	"regpocl/internal/plan"
	"regpocl/internal/plan/semantics"
)

// tracePlaces is how many decimals of a value a trace keeps.
const tracePlaces = 9

// traces follows each fluent that the plan changes. A step's writes are the same in any
// schedule, so it is enough to know when each takes effect, and the step's id.
func (h *history) traces(point func(step int) (decimal.Number, plan.StepID)) []plan.Trace {
	var traces []plan.Trace
	for f := range semantics.Fluent(h.in.Numbers.Fluents()) {
		writes := slices.Clone(h.numbers.WritesTo(f, 0, len(h.in.Steps)))
		if len(writes) == 0 {
			continue
		}
		slices.SortStableFunc(writes, func(a, b semantics.Write) int {
			first, _ := point(a.Step)
			second, _ := point(b.Step)
			return first.Cmp(second)
		})
		trace := plan.Trace{Fluent: h.in.Numbers.FluentString(f)}
		initial := h.numbers.Series(f).Values[0]
		value := initial.Number
		if initial.Defined {
			trace.Samples = []plan.Sample{{Value: value.Decimal(tracePlaces), Step: plan.Start}}
		}
		for _, w := range writes {
			h.in.Poll()
			time, id := point(w.Step)
			value = w.After(value)
			trace.Samples = append(trace.Samples, plan.Sample{Time: time, Value: value.Decimal(tracePlaces), Step: id})
		}
		traces = append(traces, trace)
	}
	slices.SortFunc(traces, func(a, b plan.Trace) int { return cmp.Compare(a.Fluent, b.Fluent) })
	return traces
}

// cost is what happening i adds to the task's cost function.
func (h *history) cost(task *pddl.Task, i int) decimal.Number {
	if task.Metric.Expression == nil {
		return h.in.Steps[i].Cost
	}
	return h.numbers.Charge(i)
}
