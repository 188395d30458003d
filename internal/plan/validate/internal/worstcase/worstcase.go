// Package worstcase proves what holds of the fluents before a step in every linearisation of a partial order.
//
// It starts from one linearisation that has been run, and supposes that each step writes in all the
// others what it wrote there. Its caller makes that good by induction, if no step has an [Proof.OpenInput].
// Steps are numbered by their place in the run, and the goal comes after the last.
package worstcase

import (
	"slices"

	"regpocl/internal/base/rational"
	"regpocl/internal/pddl"
	"regpocl/internal/plan"
	"regpocl/internal/plan/semantics"
)

// Proof answers for one run and one order, neither of which may change while it is in use.
type Proof struct {
	in     *semantics.Instance
	run    *semantics.Trajectory
	order  *plan.Order
	writes map[semantics.Fluent]*writes
}

// New takes a run of the instance's steps, and an order that the run respects.
func New(in *semantics.Instance, run *semantics.Trajectory, order *plan.Order) *Proof {
	return &Proof{in, run, order, map[semantics.Fluent]*writes{}}
}

// Knows reports whether a literal of a comparison is sure to hold before step.
func (p *Proof) Knows(l semantics.Literal, step int) bool {
	if !p.run.Held(l, step) {
		return false
	}
	c, before := p.in.Numbers.Comparison(l.Fact()), p.run.Before(step)
	difference := c.Difference(before)
	fluents := p.changing(c.Fluents())
	isLinear := difference.Defined && p.degree(&c.Left) <= 1 && p.degree(&c.Right) <= 1
	for _, direction := range []int{1, -1} {
		// The difference, times direction, may fall until it has this sign, and the comparison stays as it is.
		lowest := direction * difference.Sign()
		for lowest > -1 && c.Admits(direction*(lowest-1)) == l.Value() {
			lowest--
		}
		if lowest == -1 && difference.Defined {
			continue
		}
		if !isLinear {
			return !slices.ContainsFunc(fluents, func(f semantics.Fluent) bool { return !p.isFixed(f, step) })
		}
		sum := make([]term, len(fluents))
		for i, f := range fluents {
			sum[i] = term{f, slope(c, before, f).Mul(rational.Int(direction))}
		}
		now := difference.Mul(rational.Int(direction))
		if !p.withstands(sum, step, func(fall rational.Number) bool { return now.Cmp(fall) >= lowest }) {
			return false
		}
	}
	return true
}

// OpenInput returns a fluent whose value before step is left open by the order, though what
// the step writes depends on it. For the goal, it is the metric that does.
func (p *Proof) OpenInput(step int) (f semantics.Fluent, found bool) {
	inputs := p.run.Inputs(step)
	for _, w := range p.run.WritesBy(step) {
		switch {
		case w.Sets:
		case p.run.Series(w.Fluent).Volume.Overflows(): // so another order might
			inputs = append(inputs, w.Fluent)
		case !p.run.Series(w.Fluent).Values[0].Defined && !p.withstands([]term{{fluent: w.Fluent}}, step, isNoFall):
			return w.Fluent, true
		}
	}
	for _, f := range p.changing(inputs) {
		if !p.isFixed(f, step) {
			return f, true
		}
	}
	return semantics.NoFluent, false
}

// isFixed reports whether f has the same value before step in every linearisation.
func (p *Proof) isFixed(f semantics.Fluent, step int) bool {
	return p.withstands([]term{{f, rational.Int(1)}}, step, isNoFall) && p.withstands([]term{{f, rational.Int(-1)}}, step, isNoFall)
}

func isNoFall(fall rational.Number) bool { return fall.Sign() <= 0 }

// changing keeps, once each, those of the fluents that some step writes.
func (p *Proof) changing(fluents []semantics.Fluent) []semantics.Fluent {
	slices.Sort(fluents)
	return slices.DeleteFunc(slices.Compact(fluents), func(f semantics.Fluent) bool { return len(p.run.Series(f).Writes) == 0 })
}

// degree is that of x as a polynomial in the fluents that some step writes. To divide by one is not linear either.
func (p *Proof) degree(x *semantics.Expression) (degree int) {
	if x.Fluent != semantics.NoFluent {
		return min(1, len(p.run.Series(x.Fluent).Writes))
	}
	for i := range x.Parts {
		switch d := p.degree(&x.Parts[i]); {
		case x.Op() == pddl.Multiply:
			degree += d
		case x.Op() == pddl.Divide && i > 0:
			degree += 2 * d
		default:
			degree = max(degree, d)
		}
	}
	return degree
}

// slope is how much the difference of a linear comparison grows when f grows by 1.
func slope(c *semantics.Comparison, values func(semantics.Fluent) semantics.Value, f semantics.Fluent) rational.Number {
	raised := c.Difference(func(g semantics.Fluent) semantics.Value {
		v := values(g)
		if g == f {
			v.Number = v.Add(rational.Int(1))
		}
		return v
	})
	return raised.Sub(c.Difference(values).Number)
}
