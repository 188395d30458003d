package semantics

import (
	"fmt"
	"slices"

	"regpocl/internal/base/decimal"
	"regpocl/internal/pddl"
)

// This file checks a step's duration against its action's.

// DurationTolerance is how far a duration may be from its action's, since planners print three decimals.
var DurationTolerance = decimal.New(1, 3)

// CheckDuration says why a call of a durative action cannot last so long, give or take tolerance, or returns nil.
// It works the bounds out exactly, and by itself, so that it would catch a planner's rounding.
// It leaves those that read a fluent to [State.CheckDuration].
func (v Values) CheckDuration(call pddl.Call, duration, tolerance decimal.Number) error {
	return v.checkDuration(call, duration, tolerance, nil)
}

// CheckDuration returns a *StepError if happening i is a start whose Duration does not fit the fluents in s.
func (s *State) CheckDuration(i int, tolerance decimal.Number) error {
	if step := &s.in.Steps[i]; len(step.timedBy) > 0 {
		if err := s.in.Numbers.values.checkDuration(step.Call, step.Duration, tolerance, s); err != nil {
			return s.in.Fault(i, err)
		}
	}
	return nil
}

func (v Values) checkDuration(call pddl.Call, duration, tolerance decimal.Number, s *State) error {
	var fluent func(pddl.FunctionID, []pddl.ObjectID) Fluent
	var at valuation
	if s != nil {
		fluent, at = s.in.Numbers.fluent, s.valuation()
	}
	for _, bound := range v.task.Actions[call.Action].Durative.Duration {
		if s == nil && v.task.Varies(&bound.Value) {
			continue
		}
		exact, undefined := at.evaluate(new(v.expression(&bound.Value, binding{values: call.Args}, fluent)))
		if undefined != nil {
			return fmt.Errorf("its duration is undefined: %w", whyUndefined(v.task, undefined))
		}
		value := exact.Rat()
		wanted := [...]string{pddl.AtMost: "at most ", pddl.AtLeast: "at least "}[bound.Relation] + decimal.FromRat(value, pddl.TimePlaces).String()
		switch {
		case bound.Relation != pddl.AtLeast && value.Sign() < 0:
			return fmt.Errorf("its action lasts %s, and a duration cannot be negative", wanted)
		case bound.Relation != pddl.AtLeast && duration.Sub(tolerance).Rat().Cmp(value) > 0,
			bound.Relation != pddl.AtMost && duration.Add(tolerance).Rat().Cmp(value) < 0:
			return fmt.Errorf("its duration is %v, and must be %s", duration, wanted)
		}
	}
	if duration.Sign() < 0 {
		return fmt.Errorf("its duration is %v, and cannot be negative", duration)
	}
	return nil
}

// ReadsDuration reports whether an effect of the step that starts at i uses ?duration.
func (in *Instance) ReadsDuration(i int) bool {
	reads := func(e effect) bool {
		return slices.ContainsFunc(e.updates, func(u update) bool {
			return u.source.Value.Has(func(x *pddl.Expression) bool { return x.Op == pddl.StepDuration })
		})
	}
	return slices.ContainsFunc(in.Steps[i].effects, reads) || slices.ContainsFunc(in.Steps[in.Steps[i].Other].effects, reads)
}
