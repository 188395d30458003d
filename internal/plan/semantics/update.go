package semantics

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"regpocl/internal/base/decimal"
	"regpocl/internal/base/rational"
	"regpocl/internal/pddl"
)

// valuePlaces is how many decimals of a value are shown, and kept of a metric.
const valuePlaces = 9

var errOverflow = errors.New("the result overflows: it is beyond 1e300")

// Write is all that one step does to one fluent: it adds Amount or, if Sets, makes that the value.
type Write struct {
	Step   int
	Fluent Fluent
	Sets   bool
	Amount rational.Number
}

// After returns the value that w leaves.
func (w Write) After(before rational.Number) rational.Number {
	if w.Sets {
		return w.Amount
	}
	return before.Add(w.Amount)
}

// value allows for fluents that are first met while a failure is explained.
func (s *State) value(f Fluent) value {
	if int(f) < len(s.values) {
		return s.values[f]
	}
	return s.in.fluents[f].initial
}

// valuation rounds only with time, since only a condition over all can tell.
func (s *State) valuation() valuation {
	return valuation{of: s.value, binary: s.in.likeVAL && s.in.temporal}
}

// Value returns that of a function which actions change, or false if it has none.
func (s *State) Value(function pddl.FunctionID, args []pddl.ObjectID) (rational.Number, bool) {
	v := s.value(s.in.fluent(function, args))
	return v.Number, v.defined
}

// fired visits the updates of step i that take place in s.
func (s *State) fired(i int, visit func(*update)) {
	for k := range s.in.Steps[i].effects {
		if e := &s.in.Steps[i].effects[k]; len(e.updates) > 0 && s.view.Holds(e.when) {
			for j := range e.updates {
				visit(&e.updates[j])
			}
		}
	}
}

// writes works out what step i does to the fluents in s, or says why it cannot be applied.
func (s *State) writes(i int) (writes []Write, err error) {
	if len(s.values) == 0 {
		return nil, nil
	}
	at := s.valuation()
	if step := &s.in.Steps[i]; step.Kind != Instant {
		at.time = rational.Of(s.in.Steps[min(i, step.Other)].Duration)
	}
	s.fired(i, func(u *update) {
		if err != nil {
			return
		}
		writes, err = s.in.appendWrite(writes, i, u, at)
		if err != nil {
			err = fmt.Errorf("its effect %s cannot be applied: %w", s.in.task.UpdateString(*u.source, u.amount.objects), err)
		}
	})
	for _, w := range writes {
		if err == nil && w.After(s.values[w.Fluent].Number).Overflows() {
			err = fmt.Errorf("it cannot change %s: %w", s.in.FluentString(w.Fluent), errOverflow)
		}
	}
	return writes, err
}

func (in *Instance) appendWrite(writes []Write, step int, u *update, at valuation) ([]Write, error) {
	amount, undefined := at.evaluate(&u.amount)
	op, before := u.source.Op, at.of(u.fluent)
	switch {
	case undefined != nil:
		return nil, whyUndefined(in.task, undefined)
	case op != pddl.Assign && !before.defined:
		return nil, fmt.Errorf("%s has no value", in.FluentString(u.fluent))
	case op == pddl.Decrease:
		amount = amount.Neg()
	case op == pddl.ScaleUp:
		amount = before.Mul(amount)
	case op == pddl.ScaleDown && amount.Sign() == 0:
		return nil, errors.New("it divides by zero")
	case op == pddl.ScaleDown:
		amount = before.Quo(amount)
	}
	w := Write{step, u.fluent, !op.IsAdditive(), amount.Shortened()}
	switch k := slices.IndexFunc(writes, func(other Write) bool { return other.Fluent == u.fluent }); {
	case k < 0:
		return append(writes, w), nil
	case w.Sets || writes[k].Sets:
		return nil, fmt.Errorf("the step changes %s twice, which only increase and decrease may do", in.FluentString(u.fluent))
	default:
		writes[k].Amount = writes[k].Amount.Add(w.Amount)
		return writes, nil
	}
}

// Cost is the value of the metric for a plan that ends in s. Without time, totalTime is its number of steps.
func (s *State) Cost(totalTime decimal.Number) (decimal.Number, error) {
	switch {
	case s.in.metric != nil:
		return s.measure(totalTime)
	case s.in.temporal:
		return s.in.task.Metric.Value(totalTime, s.in.Cost()), nil
	}
	return s.in.Cost(), nil
}

func (s *State) measure(totalTime decimal.Number) (decimal.Number, error) {
	n, undefined := valuation{of: s.value, time: rational.Of(totalTime)}.evaluate(s.in.metric)
	switch {
	case undefined != nil:
		return decimal.Number{}, fmt.Errorf("the metric is undefined at the end: %w", whyUndefined(s.in.task, undefined))
	case n.Overflows():
		return decimal.Number{}, fmt.Errorf("the metric is undefined at the end: %w", errOverflow)
	}
	return n.Decimal(valuePlaces), nil
}

// evidence gives the values that the comparisons in c read, as the end of a sentence.
func (s *State) evidence(c Condition) string {
	const most = 4
	var found []string
	note := func(q *quantity) {
		if q.source.Op != pddl.Fluent || len(found) == most {
			return
		}
		text := s.in.task.ExpressionString(*q.source, q.objects)
		if v := s.valuation().leaf(q); v.defined {
			text += " is " + v.Decimal(valuePlaces).String()
		} else {
			text += " has no value"
		}
		if !slices.Contains(found, text) {
			found = append(found, text)
		}
	}
	for _, f := range s.in.BasicFacts(c) {
		if s.in.IsTest(f) {
			s.in.test(f).left.walk(note)
			s.in.test(f).right.walk(note)
		}
	}
	if found == nil {
		return ""
	}
	return ", where " + strings.Join(found, " and ")
}
