package semantics

import (
	"slices"

	"regpocl/internal/base/rational"
	"regpocl/internal/pddl"
)

// Margin says how far the fluents before Step may stray from their values in a Ledger: the sum of
// Terms may fall by Slack, or if Strict by less. Each must have a value exactly if it had one there.
// All that a step needs of numbers comes down to margins.
type Margin struct {
	Step   int
	Terms  []Term
	Slack  rational.Number
	Strict bool
}

// Term is a fluent times a weight.
type Term struct {
	Fluent Fluent
	Weight rational.Number
}

// Allows reports whether the sum may fall so far.
func (m *Margin) Allows(fall rational.Number) bool {
	c := fall.Cmp(m.Slack)
	return c < 0 || c == 0 && !m.Strict
}

// Margins returns those within which a literal of a test, which held before step, is sure to hold.
func (l *Ledger) Margins(test Literal, step int) []Margin {
	t, at := l.in.test(test.Fact()), l.before(step)
	difference, undefined := at.difference(t)
	if undefined != nil {
		return l.pins(t.fluents(), step)
	}
	var margins []Margin
	sign := difference.Sign()
	for _, direction := range []int{1, -1} {
		// The test is at risk if the difference, times direction, can fall to a sign at which it changes.
		changesAt := func(to int) bool { return sign*direction > to && t.admits(to*direction) != t.admits(sign) }
		if !changesAt(0) && !changesAt(-1) {
			continue
		}
		m := Margin{Step: step, Slack: difference.Abs(), Strict: changesAt(0)}
		if !l.addTerms(&m, &t.left, rational.Int(direction), at) || !l.addTerms(&m, &t.right, rational.Int(-direction), at) {
			return l.pins(t.fluents(), step)
		}
		margins = append(margins, m)
	}
	return margins
}

// EffectMargins returns those within which a step changes the fluents as it did, and lasts as long.
// For the goal they keep the metric's value.
func (l *Ledger) EffectMargins(step int) []Margin {
	var margins []Margin
	inputs := slices.Clone(l.inputs[step])
	for _, w := range l.writes[step] {
		switch a := l.account(w.Fluent); {
		case w.Sets:
		case a.reach.Overflows():
			inputs = append(inputs, w.Fluent)
		case !a.values[0].defined:
			margins = append(margins, Margin{Step: step, Terms: []Term{{Fluent: w.Fluent}}})
		}
	}
	return append(margins, l.pins(inputs, step)...)
}

// pins returns the margins that hold fluents to their very values.
func (l *Ledger) pins(fluents []Fluent, step int) []Margin {
	var margins []Margin
	slices.Sort(fluents)
	for _, f := range slices.Compact(fluents) {
		if len(l.account(f).writes) > 0 {
			margins = append(margins, Margin{Step: step, Terms: []Term{{f, rational.Int(1)}}}, Margin{Step: step, Terms: []Term{{f, rational.Int(-1)}}})
		}
	}
	return margins
}

// moves reports whether some step of the plan changes a fluent of q.
func (l *Ledger) moves(q *quantity) (moves bool) {
	q.walk(func(part *quantity) { moves = moves || part.fluent != static && len(l.account(part.fluent).writes) > 0 })
	return moves
}

// addTerms adds q times weight to the sum of m, or reports that q is not linear in the fluents that move.
func (l *Ledger) addTerms(m *Margin, q *quantity, weight rational.Number, at valuation) (linear bool) {
	switch op := q.source.Op; {
	case !l.moves(q):
	case op == pddl.Fluent:
		k := slices.IndexFunc(m.Terms, func(t Term) bool { return t.Fluent == q.fluent })
		if k < 0 {
			k, m.Terms = len(m.Terms), append(m.Terms, Term{Fluent: q.fluent})
		}
		m.Terms[k].Weight = m.Terms[k].Weight.Add(weight)
	case op == pddl.Multiply || op == pddl.Divide:
		return l.addProduct(m, q, weight, at)
	default:
		for i := range q.parts {
			if op == pddl.Negate || op == pddl.Subtract && i == 1 {
				weight = weight.Neg()
			}
			if !l.addTerms(m, &q.parts[i], weight, at) {
				return false
			}
		}
	}
	return true
}

func (l *Ledger) addProduct(m *Margin, q *quantity, weight rational.Number, at valuation) (linear bool) {
	var moving *quantity
	for i := range q.parts {
		part, divides := &q.parts[i], q.source.Op == pddl.Divide && i == 1
		switch factor, _ := at.evaluate(part); {
		case l.moves(part) && (moving != nil || divides):
			return false
		case l.moves(part):
			moving = part
		case divides:
			weight = weight.Quo(factor)
		default:
			weight = weight.Mul(factor)
		}
	}
	return l.addTerms(m, moving, weight, at)
}

// NeedsNoOrder reports that m holds even if every step that harms it comes first, and none that helps.
// The step at which it is read cannot come first, unless m must outlast that too.
func (l *Ledger) NeedsNoOrder(m *Margin, outlasts bool) bool {
	var fall rational.Number
	for _, t := range m.Terms {
		a := l.account(t.Fluent)
		if len(a.setters) > 0 {
			return false
		}
		helps, harms := a.gains, a.losses
		if t.Weight.Sign() < 0 {
			helps, harms = harms, helps
		}
		earlier, later := a.before(m.Step), a.before(m.Step+1)
		if outlasts {
			later = earlier
		}
		fall = fall.Add(helps[earlier].Sub(harms[len(a.writes)].Sub(harms[later])).Mul(t.Weight))
	}
	return m.Allows(fall)
}
