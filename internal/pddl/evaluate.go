package pddl

import (
	"encoding/binary"
	"fmt"
	"math/big"

	"regpocl/internal/base/decimal"
)

// This file works out expressions and the durations of steps.

// TimePlaces is how many decimal places a duration keeps. A quotient such as
// 10/3 has to be cut somewhere, and a schedule must use what the plan will print.
const TimePlaces = 6

// Bounds are the durations that a step may have: from Min to Max, or from Min on if Unbounded.
// Min is 0 if nothing bounds it from below, since no duration is negative.
type Bounds struct {
	Min, Max  decimal.Number
	Unbounded bool
}

// Evaluator works out quantities from the values in :init. It is safe for concurrent use.
type Evaluator struct {
	task   *Task
	values map[string]decimal.Number
	state  State // nil for :init
}

// State gives the value of a function that actions change, if it has one.
type State func(FunctionID, []ObjectID) (value *big.Rat, defined bool)

// In returns an Evaluator that reads the functions that change from state.
func (v *Evaluator) In(state State) *Evaluator { return &Evaluator{v.task, v.values, state} }

func (v *Evaluator) readsState(x *Expression) bool {
	return v.state != nil && x.Op == Fluent && v.task.Functions[x.Function].Changes
}

// NewEvaluator indexes the values of a task.
func NewEvaluator(task *Task) *Evaluator {
	v := &Evaluator{task: task, values: make(map[string]decimal.Number, len(task.Values))}
	for _, value := range task.Values {
		v.values[string(appendKey(nil, value.Function, value.Args))] = value.Number
	}
	return v
}

func appendKey(key []byte, function FunctionID, args []ObjectID) []byte {
	key = binary.AppendUvarint(key, uint64(function))
	for _, arg := range args {
		key = binary.AppendUvarint(key, uint64(arg))
	}
	return key
}

// Duration returns the bounds on the duration of a call, to TimePlaces places. Those of an instant action are 0.
// An error says why the call has no duration from 0 up, so that it can never be applied.
func (v *Evaluator) Duration(call Call) (Bounds, error) {
	durative := v.task.Actions[call.Action].Durative
	if durative == nil {
		return Bounds{}, nil
	}
	b := Bounds{Unbounded: true}
	for i := range durative.Duration {
		bound := &durative.Duration[i]
		n, err := v.rounded(&bound.Value, call.Args)
		switch {
		case err != nil:
			return b, fmt.Errorf("its duration is undefined: %w", err)
		case bound.Relation == Exactly && n.Sign() < 0:
			return b, fmt.Errorf("its duration is %v, and a duration cannot be negative", n)
		case bound.Relation == AtMost && n.Sign() < 0:
			return b, fmt.Errorf("its duration is at most %v, and a duration cannot be negative", n)
		}
		if bound.Relation != AtMost && b.Min.Less(n) {
			b.Min = n
		}
		if bound.Relation != AtLeast && (b.Unbounded || n.Less(b.Max)) {
			b.Max, b.Unbounded = n, false
		}
	}
	if !b.Unbounded && b.Max.Less(b.Min) {
		return b, fmt.Errorf("its duration must be at least %v and at most %v", b.Min, b.Max)
	}
	return b, nil
}

// IsRoundedDown reports whether the upper bound that Duration gives for a call is less than the true one.
func (v *Evaluator) IsRoundedDown(call Call) bool {
	b, err := v.Duration(call)
	if err != nil || b.Unbounded {
		return false
	}
	for _, bound := range v.task.Actions[call.Action].Durative.Duration {
		exact, err := v.exact(&bound.Value, call.Args)
		if err != nil || bound.Relation != AtLeast && exact.Cmp(b.Max.Rat()) <= 0 {
			return false
		}
	}
	return true
}

// rounded keeps the sign of a quantity. The usual one, a number or a function, is worked out without fractions.
func (v *Evaluator) rounded(x *Expression, binding []ObjectID) (n decimal.Number, err error) {
	var sign int
	if len(x.Parts) == 0 && !v.readsState(x) {
		n, err = v.leaf(x, binding)
		n, sign = n.Round(TimePlaces), n.Sign()
	} else if exact, failure := v.exact(x, binding); failure == nil {
		n, sign = decimal.FromRat(exact, TimePlaces), exact.Sign()
	} else {
		err = failure
	}
	if sign != 0 && n.Sign() == 0 {
		n = decimal.New(int64(sign), TimePlaces)
	}
	return n, err
}

func (v *Evaluator) leaf(x *Expression, binding []ObjectID) (decimal.Number, error) {
	if x.Op == Constant {
		return x.Number, nil
	}
	n, defined := v.values[string(appendKey(make([]byte, 0, 32), x.Function, substitute(make([]ObjectID, 0, 8), x.Args, binding)))]
	if !defined {
		return n, fmt.Errorf("%s has no value in :init", v.task.ExpressionString(*x, binding))
	}
	return n, nil
}

func (v *Evaluator) exact(x *Expression, binding []ObjectID) (*big.Rat, error) {
	if v.readsState(x) {
		value, defined := v.state(x.Function, substitute(nil, x.Args, binding))
		if !defined {
			return nil, fmt.Errorf("%s has no value", v.task.ExpressionString(*x, binding))
		}
		return value, nil
	}
	if len(x.Parts) == 0 {
		n, err := v.leaf(x, binding)
		return n.Rat(), err
	}
	operands := make([]*big.Rat, len(x.Parts))
	for i := range x.Parts {
		var err error
		operands[i], err = v.exact(&x.Parts[i], binding)
		if err != nil {
			return nil, err
		}
	}
	result := x.Op.apply(operands)
	if result == nil {
		return nil, fmt.Errorf("%s divides by zero", v.task.ExpressionString(*x, binding))
	}
	return result, nil
}
