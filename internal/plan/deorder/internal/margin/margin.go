// Package margin is the deorderer's reasoning about numbers. It turns all that a step needs of them into
// margins, and says whether a partial order keeps those. The validator has a proof of its own.
package margin

import (
	"slices"

	"regpocl/internal/base/rational"
	"regpocl/internal/pddl"
	"regpocl/internal/plan/semantics"
)

// Run is a sequence of steps, with the values that the fluents took along it.
type Run struct {
	*semantics.Trajectory
	In *semantics.Instance
}

// values are those before one step.
type values = func(semantics.Fluent) semantics.Value

// Margin says how far the fluents before Step may stray from their values in the Run: the sum of
// Terms may fall by Slack, or if Strict by less. Each must have a value exactly if it had one there.
type Margin struct {
	Step   int
	Terms  []Term
	Slack  rational.Number
	Strict bool
}

// Term is a fluent times a weight.
type Term struct {
	Fluent semantics.Fluent
	Weight rational.Number
}

// Allows reports whether the sum may fall so far.
func (m *Margin) Allows(fall rational.Number) bool {
	c := fall.Cmp(m.Slack)
	return c < 0 || c == 0 && !m.Strict
}

// Margins returns those within which a literal of a comparison, which held before step, is sure to hold.
func (r Run) Margins(literal semantics.Literal, step int) []Margin {
	c, at := r.In.Numbers.Comparison(literal.Fact()), r.Before(step)
	difference := c.Difference(at)
	if !difference.Defined {
		return r.pins(c.Fluents(), step)
	}
	var margins []Margin
	sign := difference.Sign()
	for _, direction := range []int{1, -1} {
		// The comparison is at risk if the difference, times direction, can fall to a sign at which it changes.
		changesAt := func(to int) bool { return sign*direction > to && c.Admits(to*direction) != c.Admits(sign) }
		if !changesAt(0) && !changesAt(-1) {
			continue
		}
		m := Margin{Step: step, Slack: difference.Abs(), Strict: changesAt(0)}
		if !r.addTerms(&m, &c.Left, rational.Int(direction), at) || !r.addTerms(&m, &c.Right, rational.Int(-direction), at) {
			return r.pins(c.Fluents(), step)
		}
		margins = append(margins, m)
	}
	return margins
}

// EffectMargins returns those within which a step changes the fluents as it did, and lasts as long.
// For the goal they keep the metric's value.
func (r Run) EffectMargins(step int) []Margin {
	var margins []Margin
	inputs := r.Inputs(step)
	for _, w := range r.WritesBy(step) {
		switch series := r.Series(w.Fluent); {
		case w.Sets:
		case series.Volume.Overflows():
			inputs = append(inputs, w.Fluent)
		case !series.Values[0].Defined:
			margins = append(margins, Margin{Step: step, Terms: []Term{{Fluent: w.Fluent}}})
		}
	}
	return append(margins, r.pins(inputs, step)...)
}

// pins returns the margins that hold fluents to their very values.
func (r Run) pins(fluents []semantics.Fluent, step int) []Margin {
	var margins []Margin
	slices.Sort(fluents)
	for _, f := range slices.Compact(fluents) {
		if len(r.Series(f).Writes) > 0 {
			margins = append(margins, Margin{Step: step, Terms: []Term{{f, rational.Int(1)}}}, Margin{Step: step, Terms: []Term{{f, rational.Int(-1)}}})
		}
	}
	return margins
}

// moves reports whether some step of the plan changes a fluent of q.
func (r Run) moves(q *semantics.Expression) bool {
	if q.Fluent != semantics.NoFluent {
		return len(r.Series(q.Fluent).Writes) > 0
	}
	return slices.ContainsFunc(q.Parts, func(part semantics.Expression) bool { return r.moves(&part) })
}

// addTerms adds q times weight to the sum of m, or reports that q is not linear in the fluents that move.
func (r Run) addTerms(m *Margin, q *semantics.Expression, weight rational.Number, at values) (linear bool) {
	switch op := q.Op(); {
	case !r.moves(q):
	case op == pddl.Fluent:
		k := slices.IndexFunc(m.Terms, func(t Term) bool { return t.Fluent == q.Fluent })
		if k < 0 {
			k = len(m.Terms)
			m.Terms = append(m.Terms, Term{Fluent: q.Fluent})
		}
		m.Terms[k].Weight = m.Terms[k].Weight.Add(weight)
	case op == pddl.Multiply || op == pddl.Divide:
		return r.addProduct(m, q, weight, at)
	default:
		for i := range q.Parts {
			if op == pddl.Negate || op == pddl.Subtract && i == 1 {
				weight = weight.Neg()
			}
			if !r.addTerms(m, &q.Parts[i], weight, at) {
				return false
			}
		}
	}
	return true
}

func (r Run) addProduct(m *Margin, q *semantics.Expression, weight rational.Number, at values) (linear bool) {
	var moving *semantics.Expression
	for i := range q.Parts {
		part, divides := &q.Parts[i], q.Op() == pddl.Divide && i == 1
		switch {
		case r.moves(part) && (moving != nil || divides):
			return false
		case r.moves(part):
			moving = part
		case divides:
			weight = weight.Quo(part.Value(at).Number)
		default:
			weight = weight.Mul(part.Value(at).Number)
		}
	}
	return r.addTerms(m, moving, weight, at)
}

// NeedsNoOrder reports that m holds even if every step that harms it comes first, and none that helps.
// The step at which it is read cannot come first, unless m must outlast that too.
func (r Run) NeedsNoOrder(m *Margin, outlasts bool) bool {
	var fall rational.Number
	for _, t := range m.Terms {
		series := r.Series(t.Fluent)
		if len(series.Assignments) > 0 {
			return false
		}
		helps, harms := series.Gains, series.Losses
		if t.Weight.Sign() < 0 {
			helps, harms = harms, helps
		}
		earlier, later := series.Before(m.Step), series.Before(m.Step+1)
		if outlasts {
			later = earlier
		}
		fall = fall.Add(helps[earlier].Sub(harms[len(series.Writes)].Sub(harms[later])).Mul(t.Weight))
	}
	return m.Allows(fall)
}
