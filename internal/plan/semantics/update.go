package semantics

import (
	"errors"
	"fmt"
	"slices"

	"regpocl/internal/base/rational"
	"regpocl/internal/pddl"
)

// This file works out a step's numeric effects.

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

var errOverflow = errors.New("the result overflows: it is beyond 1e300")

// value allows for fluents that are first met while a failure is explained.
func (s *State) value(f Fluent) Value {
	if int(f) < len(s.values) {
		return s.values[f]
	}
	return s.in.Numbers.fluents[f].initial
}

// valuation rounds only with time, since only a condition over all can tell.
func (s *State) valuation() valuation {
	return valuation{of: s.value, binary: s.in.Numbers.likeVAL && s.in.temporal}
}

// Value returns that of a function which actions change, or false if it has none.
func (s *State) Value(function pddl.FunctionID, args []pddl.ObjectID) (rational.Number, bool) {
	v := s.value(s.in.Numbers.fluent(function, args))
	return v.Number, v.Defined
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
		writes, err = s.in.Numbers.appendWrite(writes, i, u, at)
		if err != nil {
			err = fmt.Errorf("its effect %s cannot be applied: %w", s.in.task.UpdateString(*u.source, u.amount.objects), err)
		}
	})
	for _, w := range writes {
		if err == nil && w.After(s.values[w.Fluent].Number).Overflows() {
			err = fmt.Errorf("it cannot change %s: %w", s.in.Numbers.FluentString(w.Fluent), errOverflow)
		}
	}
	return writes, err
}

func (ns *Numbers) appendWrite(writes []Write, step int, u *update, at valuation) ([]Write, error) {
	amount, undefined := at.evaluate(&u.amount)
	op, before := u.source.Op, at.of(u.fluent)
	switch {
	case undefined != nil:
		return nil, whyUndefined(ns.task, undefined)
	case op != pddl.Assign && !before.Defined:
		return nil, fmt.Errorf("%s has no value", ns.FluentString(u.fluent))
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
		return nil, fmt.Errorf("the step changes %s twice, which only increase and decrease may do", ns.FluentString(u.fluent))
	default:
		writes[k].Amount = writes[k].Amount.Add(w.Amount)
		return writes, nil
	}
}
