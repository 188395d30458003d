package semantics

import (
	"cmp"
	"slices"

	"regpocl/internal/base/decimal"
	"regpocl/internal/base/rational"
	"regpocl/internal/pddl"
)

// Ledger is what happened to the fluents when the steps ran in turn. The goal is the step after the last.
type Ledger struct {
	in       *Instance
	accounts []account // by Fluent
	writes   [][]Write // by step
	// inputs lists, by step, the fluents that its amounts and its duration were worked out from.
	inputs [][]Fluent
}

// account is the history of one fluent.
type account struct {
	writes []Write
	// These are by the number of writes so far: the value, and the sums of the increases and of the decreases.
	values        []value
	gains, losses []rational.Number
	setters       []int // indexes of writes
	// reach is at least the size of any value that the writes can give in any order.
	reach rational.Number
}

// KeepLedger records from now on what steps do to the fluents. They must be applied singly, in turn, from the first.
func (s *State) KeepLedger() *Ledger {
	steps := len(s.in.Steps) + 1
	s.ledger = &Ledger{in: s.in, writes: make([][]Write, steps), inputs: make([][]Fluent, steps)}
	if s.in.metric != nil {
		s.ledger.inputs[steps-1] = s.in.metric.appendFluents(nil)
	}
	return s.ledger
}

// account allows for fluents that are first met while a failure is explained.
func (l *Ledger) account(f Fluent) *account {
	for next := len(l.accounts); next <= int(f); next++ {
		initial := l.in.fluents[next].initial
		l.accounts = append(l.accounts, account{values: []value{initial}, gains: []rational.Number{{}}, losses: []rational.Number{{}}, reach: initial.Abs()})
	}
	return &l.accounts[f]
}

func (l *Ledger) enter(s *State, step int, writes []Write) {
	inputs := slices.Clone(l.in.Steps[step].timedBy)
	s.fired(step, func(u *update) {
		inputs = u.amount.appendFluents(inputs)
		if u.source.Op == pddl.ScaleUp || u.source.Op == pddl.ScaleDown {
			inputs = append(inputs, u.fluent)
		}
	})
	l.writes[step], l.inputs[step] = writes, inputs
	for _, w := range writes {
		a := l.account(w.Fluent)
		k := len(a.writes)
		gains, losses := a.gains[k], a.losses[k]
		switch {
		case w.Sets:
			a.setters = append(a.setters, k)
		case w.Amount.Sign() > 0:
			gains = gains.Add(w.Amount)
		default:
			losses = losses.Add(w.Amount)
		}
		a.writes, a.values = append(a.writes, w), append(a.values, known(w.After(a.values[k].Number)))
		a.gains, a.losses, a.reach = append(a.gains, gains), append(a.losses, losses), a.reach.Add(w.Amount.Abs())
	}
}

// before counts the writes of earlier steps.
func (a *account) before(step int) int {
	k, _ := slices.BinarySearchFunc(a.writes, step, func(w Write, step int) int { return cmp.Compare(w.Step, step) })
	return k
}

func (l *Ledger) before(step int) valuation {
	return valuation{of: func(f Fluent) value {
		a := l.account(f)
		return a.values[a.before(step)]
	}}
}

// Held reports whether a literal of a test was true before step.
func (l *Ledger) Held(test Literal, step int) bool {
	return l.in.passes(l.in.test(test.Fact()), l.before(step)) == test.Value()
}

// WritesBy lists what a step did.
func (l *Ledger) WritesBy(step int) []Write { return l.writes[step] }

// WritesTo lists the writes of f by the steps in the range [from, to), in turn.
func (l *Ledger) WritesTo(f Fluent, from, to int) []Write {
	a := l.account(f)
	return a.writes[a.before(from):a.before(max(from, to))]
}

// Initial returns the value of f in :init, or false if it has none.
func (l *Ledger) Initial(f Fluent) (rational.Number, bool) {
	return l.in.fluents[f].initial.Number, l.in.fluents[f].initial.defined
}

// Charge is what a step added to the fluent that is the metric or, if that is none, to a fluent named total-cost.
func (l *Ledger) Charge(step int) decimal.Number {
	isCost := func(f Fluent) bool { return l.in.FluentString(f) == "(total-cost)" }
	if m := l.in.metric; m != nil && m.fluent != static {
		isCost = func(f Fluent) bool { return f == m.fluent }
	}
	for _, w := range l.writes[step] {
		if isCost(w.Fluent) {
			before := l.before(step).of(w.Fluent).Number
			return w.After(before).Sub(before).Decimal(valuePlaces)
		}
	}
	return decimal.Number{}
}
