package grounder

import (
	"fmt"
	"math"
	"slices"

	"regpocl/internal/base/decimal"
	"regpocl/internal/ground"
	"regpocl/internal/ground/numeric"
	"regpocl/internal/pddl"
)

// This file grounds numeric effects, and charges each what it adds to the metric.

// addUpdates gives an action an effect's updates, and their price. It reports whether the action can be applied where the effect fires.
func (b *builder) addUpdates(a *ground.Action, e *pddl.Effect, cond []ground.Fact, in scope) (possible bool) {
	for i := range e.Updates {
		u := &e.Updates[i]
		args := slices.Clone(b.Objects(u.Args, in.binding))
		if b.initialValue(u.Function, args).Undefined && !b.assigned[u.Function] {
			return b.refuse(a, "effect changes "+b.source.FunctionString(u.Function, args)+", which has no value in :init and is never assigned one")
		}
		change := b.express(&u.Value, in, true)
		if change.Undefined && b.isStatic(&u.Value) {
			return b.refuseUndefined(a, u, in)
		}
		if price := b.prices[priceKey(u.Function, args)]; price != 0 && len(cond) == 0 {
			b.addPrice(a, u.Op, price*change.Float())
		}
		if !b.inState[u.Function] {
			continue
		}
		update := b.update(u, b.variable(u.Function, args), in)
		if update.Value.Exact.Undefined {
			return b.refuseUndefined(a, u, in)
		}
		update.Cond = slices.Clone(cond)
		sometimes, always := b.findConflict(a.Updates(), &update)
		if always {
			return b.refuse(a, "effects change "+b.source.FunctionString(u.Function, args)+" twice, which only increase and decrease may do")
		}
		update.MayConflict = sometimes
		b.lastUpdate[update.Variable] = len(a.Updates())
		a.SetUpdates(append(a.Updates(), update))
	}
	return true
}

// update makes a numeric effect an increase or an assignment.
func (b *builder) update(u *pddl.Update, v numeric.Variable, in scope) ground.Update {
	value := b.express(&u.Value, in, false)
	switch u.Op {
	case pddl.Decrease:
		value = value.Negated()
	case pddl.ScaleUp:
		value = numeric.ExactVariable(v).Times(value)
	case pddl.ScaleDown:
		value = numeric.ExactVariable(v).Over(value)
	}
	effect := numeric.Effect{Variable: v, Assigns: !u.Op.IsAdditive(), Value: value.Rounded()}
	return ground.Update{Effect: effect, Pos: u.Pos, ReadsDuration: readsDuration(u.Value)}
}

// findConflict reports whether an update conflicts with an earlier one of its action, and whether both always fire.
func (b *builder) findConflict(earlier []ground.Update, u *ground.Update) (sometimes, always bool) {
	// A look at the variable's last update usually settles it, so that a universal effect need not compare all pairs.
	last := b.lastUpdate[u.Variable]
	if last >= len(earlier) || earlier[last].Variable != u.Variable || !u.ConflictsWith(&earlier[last].Effect) && !earlier[last].MayConflict {
		return false, false
	}
	always = len(u.Cond) == 0 && slices.ContainsFunc(earlier, func(other ground.Update) bool { return len(other.Cond) == 0 && u.ConflictsWith(&other.Effect) })
	return true, always
}

func (b *builder) refuseUndefined(a *ground.Action, u *pddl.Update, in scope) (possible bool) {
	return b.refuse(a, "effect "+b.source.UpdateString(*u, in.binding)+" has no value")
}

// refuse notes for the Survey why an action cannot be applied.
func (b *builder) refuse(a *ground.Action, why string) (possible bool) {
	b.unvalued = append(b.unvalued, Unvalued{Call: a.Call, Why: why})
	return false
}

func priceKey(function pddl.FunctionID, args []pddl.ObjectID) string {
	return fmt.Sprint(function, args)
}

// The metric's price of time is filed under no function.
const timeKey = "time"

// findPrices fills in prices with the metric's slopes in the initial state, which only guide the search.
func (b *builder) findPrices() {
	if metric := b.source.Metric; metric.Maximise {
		b.price(metric.Expression, -1)
	} else if metric.Expression != nil {
		b.price(metric.Expression, 1)
	}
}

// price adds the slopes of a part of the metric, where the metric rises by factor for each unit of that part.
func (b *builder) price(x *pddl.Expression, factor float64) {
	for i := range x.Parts {
		slope := factor
		switch {
		case x.Op == pddl.Negate, x.Op == pddl.Subtract && i == 1:
			slope = -factor
		case x.Op == pddl.Divide && i == 0:
			slope /= b.atFirst(&x.Parts[1], scope{})
		case x.Op == pddl.Divide:
			slope = -factor
		case x.Op == pddl.Multiply:
			for k := range x.Parts {
				if k != i {
					slope *= b.atFirst(&x.Parts[k], scope{})
				}
			}
		}
		b.price(&x.Parts[i], slope)
	}
	switch {
	case math.IsNaN(factor) || math.IsInf(factor, 0):
	case x.Op == pddl.Fluent:
		b.prices[priceKey(x.Function, b.Objects(x.Args, nil))] += factor
	case x.Op == pddl.TotalTime:
		b.prices[timeKey] += factor
	}
}

// addPrice adds to an action's cost what an update would add to the metric in the initial state. Assignments and scalings count as free.
func (b *builder) addPrice(a *ground.Action, op pddl.UpdateOp, price float64) {
	// Millionths of a price below this fit an int64. A greater one, or NaN, is left out: prices only guide the search.
	const maxPrice = 1e12
	if op == pddl.Decrease {
		price = -price
	} else if op != pddl.Increase {
		return
	}
	b.task.Numbers.Rewards = b.task.Numbers.Rewards || price < 0
	if math.Abs(price) < maxPrice {
		a.Cost = a.Cost.Add(decimal.New(int64(math.Round(price*1e6)), 6))
	}
}

// timePrice is what the metric charges for a unit of total-time. A reward for time counts as 0.
func (b *builder) timePrice() decimal.Number {
	if b.source.Metric.Expression == nil {
		return b.source.Metric.Time
	}
	return ground.EstimateTicks(b.prices[timeKey]).Number()
}
