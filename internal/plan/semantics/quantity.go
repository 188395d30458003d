package semantics

import (
	"fmt"

	"regpocl/internal/base/rational"
	"regpocl/internal/pddl"
)

// Fluent is a function that actions change, with objects for its parameters, numbered from 0.
type Fluent int32

// static is the Fluent of a quantity that is none.
const static Fluent = -1

// value is a number, if defined.
type value struct {
	rational.Number
	defined bool
}

func known(n rational.Number) value { return value{n, true} }

// quantity is an expression with objects for its variables.
type quantity struct {
	source  *pddl.Expression
	objects []pddl.ObjectID // of the variables, to spell it
	fluent  Fluent
	fixed   value // of a number or a static function
	parts   []quantity
}

// walk visits q and all that is inside it.
func (q *quantity) walk(visit func(*quantity)) {
	visit(q)
	for i := range q.parts {
		q.parts[i].walk(visit)
	}
}

// appendFluents appends those that q reads.
func (q *quantity) appendFluents(fluents []Fluent) []Fluent {
	q.walk(func(part *quantity) {
		if part.fluent != static {
			fluents = append(fluents, part.fluent)
		}
	})
	return fluents
}

// valuation is what quantities are worked out in.
type valuation struct {
	of func(Fluent) value
	// time is ?duration in an effect, and total-time in the metric.
	time rational.Number
	// binary rounds as VAL does, which reads doubles and computes with long doubles.
	binary bool
}

const doubleBits, longDoubleBits = 53, 64

func (at valuation) rounded(n rational.Number, bits uint) rational.Number {
	if at.binary {
		return n.Binary(bits)
	}
	return n
}

// evaluate returns the value of q, or else the part of it that is undefined.
func (at valuation) evaluate(q *quantity) (result rational.Number, undefined *quantity) {
	op := q.source.Op
	switch {
	case op == pddl.StepDuration || op == pddl.TotalTime:
		return at.rounded(at.time, doubleBits), nil
	case len(q.parts) == 0:
		if v := at.leaf(q); v.defined {
			return v.Number, nil
		}
		return result, q
	}
	for i := range q.parts {
		switch operand, undefined := at.evaluate(&q.parts[i]); {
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

func (at valuation) leaf(q *quantity) value {
	if q.fluent != static {
		return at.of(q.fluent)
	}
	return value{at.rounded(q.fixed.Number, doubleBits), q.fixed.defined}
}

// whyUndefined explains a part that evaluate has returned.
func whyUndefined(task *pddl.Task, q *quantity) error {
	switch text := task.ExpressionString(*q.source, q.objects); {
	case len(q.parts) > 0:
		return fmt.Errorf("%s divides by zero", text)
	case q.fluent != static:
		return fmt.Errorf("%s has no value", text)
	default:
		return fmt.Errorf("%s has no value in :init", text)
	}
}
