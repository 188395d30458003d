package semantics

import (
	"fmt"

	"regpocl/internal/base/decimal"
	"regpocl/internal/base/rational"
	"regpocl/internal/pddl"
)

// DurationTolerance is how far a duration may be from its action's, since planners print three decimals.
var DurationTolerance = decimal.New(1, 3)

// Values holds the functions' values in :init.
type Values struct {
	task    *pddl.Task
	numbers map[string]decimal.Number
	keys    *facts
}

// NewValues indexes those of a task.
func NewValues(task *pddl.Task) Values {
	v := Values{task, make(map[string]decimal.Number, len(task.Values)), &facts{}}
	for _, value := range task.Values {
		v.numbers[string(v.keys.key(int32(value.Function), value.Args))] = value.Number
	}
	return v
}

func (v Values) find(function pddl.FunctionID, args []pddl.ObjectID) (decimal.Number, bool) {
	n, known := v.numbers[string(v.keys.key(int32(function), args))]
	return n, known
}

func (v Values) initial(function pddl.FunctionID, args []pddl.ObjectID) value {
	n, defined := v.find(function, args)
	return value{rational.Of(n), defined}
}

// quantity puts objects for the variables of x, and numbers for its static functions. It keeps b.
func (v Values) quantity(x *pddl.Expression, b binding, fluent func(pddl.FunctionID, []pddl.ObjectID) Fluent) quantity {
	q := quantity{source: x, objects: b.values, fluent: static}
	switch {
	case x.Op == pddl.Constant:
		q.fixed = known(rational.Of(x.Number))
	case x.Op == pddl.Fluent && v.task.Functions[x.Function].Changes:
		q.fluent = fluent(x.Function, b.objects(x.Args))
	case x.Op == pddl.Fluent:
		q.fixed = v.initial(x.Function, b.objects(x.Args))
	}
	for i := range x.Parts {
		q.parts = append(q.parts, v.quantity(&x.Parts[i], b, fluent))
	}
	return q
}

// CheckDuration says why a call of a durative action cannot last so long, give or take tolerance, or returns nil.
// It works the bounds out exactly, and by itself, so that it would catch a planner's rounding.
// It leaves those that read a fluent to [State.CheckDuration].
func (v Values) CheckDuration(call pddl.Call, duration, tolerance decimal.Number) error {
	return v.checkDuration(call, duration, tolerance, nil)
}

// CheckDuration returns a *StepError if happening i is a start whose Duration does not fit the fluents in s.
func (s *State) CheckDuration(i int, tolerance decimal.Number) error {
	if step := &s.in.Steps[i]; len(step.timedBy) > 0 {
		if err := s.in.values.checkDuration(step.Call, step.Duration, tolerance, s); err != nil {
			return s.in.Fault(i, err)
		}
	}
	return nil
}

func (v Values) checkDuration(call pddl.Call, duration, tolerance decimal.Number, s *State) error {
	var fluent func(pddl.FunctionID, []pddl.ObjectID) Fluent
	var at valuation
	if s != nil {
		fluent, at = s.in.fluent, s.valuation()
	}
	for _, bound := range v.task.Actions[call.Action].Durative.Duration {
		if s == nil && v.task.Varies(&bound.Value) {
			continue
		}
		exact, undefined := at.evaluate(new(v.quantity(&bound.Value, binding{values: call.Args}, fluent)))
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
