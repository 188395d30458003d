package semantics

import (
	"fmt"
	"math/big"

	"regpocl/internal/base/decimal"
	"regpocl/internal/pddl"
)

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

// CheckDuration says why a call of a durative action cannot last so long, give or take tolerance, or returns nil.
// It works the bounds out exactly, and by itself, so that it would catch a planner's rounding.
func (v Values) CheckDuration(call pddl.Call, duration, tolerance decimal.Number) error {
	for _, bound := range v.task.Actions[call.Action].Durative.Duration {
		value, err := v.quantity(bound.Value, binding{values: call.Args})
		if err != nil {
			return fmt.Errorf("its duration is undefined: %w", err)
		}
		wanted := [...]string{pddl.AtMost: "at most ", pddl.AtLeast: "at least "}[bound.Relation] + decimal.FromRat(value, pddl.TimePlaces).String()
		switch {
		case bound.Relation != pddl.AtLeast && value.Sign() <= 0:
			return fmt.Errorf("its action lasts %s, and a duration must be positive", wanted)
		case bound.Relation != pddl.AtLeast && duration.Sub(tolerance).Rat().Cmp(value) > 0,
			bound.Relation != pddl.AtMost && duration.Add(tolerance).Rat().Cmp(value) < 0:
			return fmt.Errorf("its duration is %v, and must be %s", duration, wanted)
		}
	}
	if duration.Sign() <= 0 {
		return fmt.Errorf("its duration is %v, and must be positive", duration)
	}
	return nil
}

func (v Values) quantity(x pddl.Expression, b binding) (*big.Rat, error) {
	if x.Op == pddl.Fluent {
		args := b.objects(x.Args)
		value, known := v.find(x.Function, args)
		if !known {
			return nil, fmt.Errorf("%s has no value in :init", v.task.FunctionString(x.Function, args))
		}
		return value.Rat(), nil
	}
	result := x.Number.Rat()
	for i, part := range x.Parts {
		switch operand, err := v.quantity(part, b); {
		case err != nil:
			return nil, err
		case x.Op == pddl.Negate, x.Op == pddl.Subtract && i > 0:
			result.Sub(result, operand)
		case x.Op == pddl.Add, i == 0:
			result.Add(result, operand)
		case x.Op == pddl.Multiply:
			result.Mul(result, operand)
		case operand.Sign() == 0:
			return nil, fmt.Errorf("%s divides by zero", v.task.ExpressionString(x, b.values))
		default:
			result.Quo(result, operand)
		}
	}
	return result, nil
}
