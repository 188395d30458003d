package pddl

import (
	"math/big"

	"regpocl/internal/base/decimal"
)

// Arithmetic says what kind of node an Expression is.
type Arithmetic uint8

// The kinds of expression. The zero Expression is the number 0.
const (
	Constant     Arithmetic = iota // Number
	Fluent                         // Function, Args
	Add                            // Parts
	Subtract                       // Parts[0] less Parts[1]
	Multiply                       // Parts
	Divide                         // Parts[0] by Parts[1]
	Negate                         // Parts[0]
	TotalTime                      // only in the metric
	StepDuration                   // ?duration, only in an effect of a durative action
	costSoFar                      // the sum of the Costs; it becomes a weight or a Fluent, so no Task has it
)

var arithmeticNames = [...]string{Add: "+", Subtract: "-", Multiply: "*", Divide: "/", Negate: "-", TotalTime: totalTime, costSoFar: totalCost}

// Expression is a quantity.
type Expression struct {
	Pos      Pos
	Op       Arithmetic
	Number   decimal.Number
	Function FunctionID
	Args     []Term
	Parts    []Expression
}

// Has reports whether x or any expression inside it passes a test.
func (x *Expression) Has(test func(*Expression) bool) bool {
	for i := range x.Parts {
		if x.Parts[i].Has(test) {
			return true
		}
	}
	return test(x)
}

// place is where a quantity stands, which decides what it may read.
type place uint8

const (
	inCondition place = iota
	inDuration
	inInstantEffect
	inTimedEffect
	inMetric
)

// expression reads a quantity.
func (c *checker) expression(e expr, at place) Expression {
	x := Expression{Pos: e.pos}
	switch {
	case e.isNumber():
		x.Number, _ = c.number(e)
	case isArithmetic(e):
		x.Op = c.arithmetic(e)
		for _, part := range e.args() {
			x.Parts = append(x.Parts, c.expression(part, at))
		}
	case c.isTotalCost(e):
		x.Op = costSoFar
		c.costIsFluent = c.costIsFluent || at != inMetric
	case c.isDuration(e):
		x.Op = StepDuration
		if at != inTimedEffect {
			c.errorf(e.pos, "?duration can be read only by a numeric effect of a :durative-action")
		}
	case at == inMetric && isPlain(e, totalTime):
		x.Op = TotalTime
	case isPlain(e, totalTime) && functionName(e).word.function == none:
		c.errorf(e.pos, "only the :metric can read total-time")
	case at == inMetric && e.head() == "is-violated":
		c.refuse(e.pos, preferences)
	default:
		if function, args, ok := c.functionTerm(e); ok {
			x.Op, x.Function, x.Args = Fluent, function, args
		}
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
