// This file estimates what the present goal costs.

package serial

import (
	"math"
	"slices"

	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/search"
)

// estimator finds the additive cost of a few facts without a look at the rest of the task. It goes back from them
// through their achievers, and stops at the facts that hold and at those that an applicable action gives.
type estimator struct {
	task *ground.Task
	work *search.Work

	// The rest is about the latest estimate.
	lacking []ground.Fact
	costs   []float64 // by fact; 0 unless it is lacking
	ways    []way
	// applicable lists the actions that could begin to achieve the facts, some more than once.
	applicable []ground.ActionID
}

// way is an achiever of a lacking fact, with its own cost.
type way struct {
	fact ground.Fact
	pre  []ground.Fact
	cost float64
}

// estimate is 0 only if all the facts hold. It is infinite if it finds no way to one, by the time that the work reaches the deadline.
func (e *estimator) estimate(state ground.FactSet, facts []ground.Fact, deadline search.Work) float64 {
	for _, f := range e.lacking {
		e.costs[f] = 0
	}
	e.lacking, e.ways, e.applicable = e.lacking[:0], e.ways[:0], e.applicable[:0]
	e.lack(state, facts)
	wanted := len(e.lacking)
	for i := 0; i < len(e.lacking); i++ {
		e.findWays(state, e.lacking[i])
	}
	for e.lowerCosts() && *e.work <= deadline {
		e.task.Source.Poll()
	}
	sum := 0.0
	for _, f := range e.lacking[:wanted] {
		sum += e.costs[f]
	}
	return sum
}

func (e *estimator) lack(state ground.FactSet, facts []ground.Fact) {
	for _, f := range facts {
		if !state.Has(f) && e.costs[f] == 0 {
			e.costs[f] = math.Inf(1)
			e.lacking = append(e.lacking, f)
		}
	}
}

func (e *estimator) findWays(state ground.FactSet, f ground.Fact) {
	achievers := e.task.Achievers[f]
	*e.work += search.Work(work.SerialAchiever * len(achievers))
	for _, o := range achievers {
		if op := &e.task.Operators[o]; op.Action != ground.NoAction && state.HasAll(op.Pre) {
			e.costs[f] = min(e.costs[f], e.costOf(state, f, op))
			e.applicable = append(e.applicable, op.Action)
		}
	}
	if !math.IsInf(e.costs[f], 1) {
		return
	}
	for _, o := range achievers {
		op := &e.task.Operators[o]
		e.lack(state, op.Pre)
		e.ways = append(e.ways, way{f, op.Pre, e.costOf(state, f, op)})
	}
}

// costOf counts an action as often as it takes to close the gap of a numeric condition, where its gain is known.
func (e *estimator) costOf(state ground.FactSet, f ground.Fact, op *ground.RelaxedOperator) float64 {
	if op.Action == ground.NoAction {
		return 0
	}
	effort := float64(max(op.Effort, 1))
	comparison := e.task.Facts[f].Comparison
	if comparison == nil {
		return effort
	}
	gap := comparison.Gap(e.task.ValuesOf(state))
	gain, constant := comparison.Gain(e.task.Actions[op.Action].Updates())
	if repeats := gap / gain; constant && gain > 0 && repeats > 1 {
		return effort * repeats
	}
	return effort
}

// lowerCosts is one round of Bellman and Ford's algorithm, and reports whether any cost fell.
// It begins with the ways that are farthest from the wanted facts, so few rounds are needed.
func (e *estimator) lowerCosts() (fell bool) {
	*e.work += search.Work(work.SerialAchiever * len(e.ways))
	for _, w := range slices.Backward(e.ways) {
		cost := w.cost
		for _, f := range w.pre {
			cost += e.costs[f]
		}
		// A lacking fact never costs 0, which would say that it holds.
		if cost > 0 && cost < e.costs[w.fact] {
			e.costs[w.fact] = cost
			fell = true
		}
	}
	return fell
}
