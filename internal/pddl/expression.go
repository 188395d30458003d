package pddl

import (
	"math/big"
	"strings"

	"regpocl/internal/base/decimal"
)

// Arithmetic says what kind of node an Expression is.
type Arithmetic uint8

// The kinds of expression. The zero Expression is the number 0.
const (
	Constant  Arithmetic = iota // Number
	Fluent                      // Function, Args
	Add                         // Parts
	Subtract                    // Parts[0] less Parts[1]
	Multiply                    // Parts
	Divide                      // Parts[0] by Parts[1]
	Negate                      // Parts[0]
	TotalTime                   // only in the metric
	TotalCost                   // only in the metric
)

var arithmeticNames = [...]string{Add: "+", Subtract: "-", Multiply: "*", Divide: "/", Negate: "-", TotalTime: totalTime, TotalCost: totalCost}

// Expression is a quantity.
type Expression struct {
	Pos      Pos
	Op       Arithmetic
	Number   decimal.Number
	Function FunctionID
	Args     []Term
	Parts    []Expression
}

// expression reads a quantity, in which the totals may stand only if it is the metric's.
func (c *checker) expression(e expr, inMetric bool) Expression {
	x := Expression{Pos: e.pos}
	switch {
	case e.isNumber():
		x.Number, _ = c.number(e)
	case isArithmetic(e):
		x.Op = c.arithmetic(e)
		for _, part := range e.args() {
			x.Parts = append(x.Parts, c.expression(part, inMetric))
		}
	case c.isTotalCost(e):
		if x.Op = TotalCost; !inMetric {
			c.refuse(e.pos, changingDurations)
		}
	case inMetric && isPlain(e, totalTime):
		x.Op = TotalTime
	case inMetric && e.head() == "is-violated":
		c.refuse(e.pos, preferences)
	default:
		x.Op = Fluent
		x.Function, x.Args, _ = c.functionTerm(e)
	}
	return x
}

// arithmetic returns the operation of e, and checks that it has its operands.
func (c *checker) arithmetic(e expr) Arithmetic {
	op := map[string]Arithmetic{"+": Add, "-": Subtract, "*": Multiply, "/": Divide}[e.head()]
	switch n := len(e.args()); {
	case op == Subtract && n == 1:
		return Negate
	case op == Subtract || op == Divide || n == 0:
		c.hasForm(e, 2, "("+e.head()+" QUANTITY QUANTITY)")
	}
	return op
}

// apply does an operation on the values of its operands. It returns nil for a division by zero.
func (op Arithmetic) apply(operands []*big.Rat) *big.Rat {
	result := new(big.Rat).Set(operands[0])
	if op == Negate {
		return result.Neg(result)
	}
	for _, operand := range operands[1:] {
		switch {
		case op == Add:
			result.Add(result, operand)
		case op == Subtract:
			result.Sub(result, operand)
		case op == Multiply:
			result.Mul(result, operand)
		case operand.Sign() == 0:
			return nil
		default:
			result.Quo(result, operand)
		}
	}
	return result
}

// ExpressionString gives x as PDDL, with the objects of binding for its variables.
func (t *Task) ExpressionString(x Expression, binding []ObjectID) string {
	switch x.Op {
	case Constant:
		return x.Number.String()
	case Fluent:
		return t.FunctionString(x.Function, substitute(nil, x.Args, binding))
	}
	words := []string{arithmeticNames[x.Op]}
	for _, part := range x.Parts {
		words = append(words, t.ExpressionString(part, binding))
	}
	return "(" + strings.Join(words, " ") + ")"
}

// substitute appends the objects that terms stand for.
func substitute(objects []ObjectID, terms []Term, binding []ObjectID) []ObjectID {
	for _, term := range terms {
		if term.IsVar {
			objects = append(objects, binding[term.Var])
		} else {
			objects = append(objects, term.Object)
		}
	}
	return objects
}
