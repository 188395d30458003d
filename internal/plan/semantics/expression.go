package semantics

import (
	"fmt"

	"regpocl/internal/base/rational"
	"regpocl/internal/pddl"
)

// Expression is a numeric expression with objects for its variables.
type Expression struct {
	Fluent Fluent // NoFluent unless the expression is just one
	Parts  []Expression

	source  *pddl.Expression
	objects []pddl.ObjectID // of the variables, to spell it
	fixed   Value           // of a number or a static function
}

// Fluent is a function that actions change, with objects for its parameters, numbered from 0.
type Fluent int32

// NoFluent is the Fluent of any other expression.
const NoFluent Fluent = -1

// Value is a number, if Defined.
type Value struct {
	rational.Number
	Defined bool
}

func known(n rational.Number) Value { return Value{n, true} }

// Op says how q combines its Parts.
func (q *Expression) Op() pddl.Arithmetic { return q.source.Op }

// Value works q out from the values of the fluents.
func (q *Expression) Value(of func(Fluent) Value) Value {
	n, undefined := valuation{of: of}.evaluate(q)
	return Value{n, undefined == nil}
}

// walk visits q and all that is inside it.
func (q *Expression) walk(visit func(*Expression)) {
	visit(q)
	for i := range q.Parts {
		q.Parts[i].walk(visit)
	}
}

// appendFluents appends those that q reads.
func (q *Expression) appendFluents(fluents []Fluent) []Fluent {
	q.walk(func(part *Expression) {
		if part.Fluent != NoFluent {
			fluents = append(fluents, part.Fluent)
		}
	})
	return fluents
}

// valuation is what expressions are worked out in.
type valuation struct {
	of func(Fluent) Value
	// time is ?duration in an effect, and total-time in the metric.
	time rational.Number
	// binary rounds as VAL does, which reads doubles and computes with long doubles.
	binary bool
}

// These are the bits in the mantissas of the two types.
const doubleBits, longDoubleBits = 53, 64

func (at valuation) rounded(n rational.Number, bits uint) rational.Number {
	if at.binary {
		return n.Binary(bits)
	}
	return n
}

// evaluate returns the value of q, or else the part of it that is undefined.
func (at valuation) evaluate(q *Expression) (result rational.Number, undefined *Expression) {
	op := q.source.Op
	switch {
	case op == pddl.StepDuration || op == pddl.TotalTime:
		return at.rounded(at.time, doubleBits), nil
	case len(q.Parts) == 0:
		if v := at.leaf(q); v.Defined {
			return v.Number, nil
		}
		return result, q
	}
	for i := range q.Parts {
		switch operand, undefined := at.evaluate(&q.Parts[i]); {
		case undefined != nil:
			return result, undefined
		case op == pddl.Negate, op == pddl.Subtract && i > 0:
			result = result.Sub(operand)
		case op == pddl.Add, i == 0:
			result = result.Add(operand)
		case op == pddl.Multiply:
			result = result.Mul(operand)
		case operand.Sign() == 0:
			return result, q
		default:
			result = result.Quo(operand)
		}
	}
	return at.rounded(result, longDoubleBits), nil
}

func (at valuation) leaf(q *Expression) Value {
	if q.Fluent != NoFluent {
		return at.of(q.Fluent)
	}
	return Value{at.rounded(q.fixed.Number, doubleBits), q.fixed.Defined}
}

// whyUndefined explains a part that evaluate has returned.
func whyUndefined(task *pddl.Task, q *Expression) error {
	switch text := task.ExpressionString(*q.source, q.objects); {
	case len(q.Parts) > 0:
		return fmt.Errorf("%s divides by zero", text)
	case q.Fluent != NoFluent:
		return fmt.Errorf("%s has no value", text)
	default:
		return fmt.Errorf("%s has no value in :init", text)
	}
}
