package pddl

import (
	"cmp"
	"errors"
	"slices"

	"regpocl/internal/base/decimal"
)

// This file reads function terms and action costs.

// functionName returns the name in (f ...). A function with no arguments may go without parentheses.
func functionName(e expr) expr {
	if len(e.items) > 0 {
		return e.items[0]
	}
	return e
}

func isArithmetic(e expr) bool { return slices.Contains([]string{"+", "-", "*", "/"}, e.head()) }

// isNumeric tells a quantity from a term. A name such as 7 may be an object.
func (c *checker) isNumeric(e expr) bool {
	name := functionName(e)
	if name.isList() || !e.isList() && e.word.object != none {
		return false
	}
	id := name.word.function
	return e.isNumber() || c.isTotalCost(e) || isArithmetic(e) || id != none && !c.objectValued[id]
}

// functionTerm reads (function term ...), for a function whose value is a number.
func (c *checker) functionTerm(e expr) (FunctionID, []Term, bool) {
	switch name := functionName(e); {
	case !name.isName():
		c.expected("a number or a function", e)
	case name.name() == c.costName:
		c.errorf(e.pos, "%s takes no arguments", name)
	case name.word.function == none:
		c.unknown("function", name, c.functionNames)
	case c.objectValued[name.word.function]:
		c.refuse(e.pos, objectFluents)
	default:
		if !e.isList() {
			e = expr{pos: e.pos, items: []expr{name}}
		}
		f := c.task.Functions[name.word.function]
		args, ok := c.arguments(e, f.Params, f.Pos)
		return name.word.function, args, ok
	}
	return none, nil, false
}

func (c *checker) functionNames() []string {
	return append(namesOf(c.task.Functions, func(f Function) string { return f.Name }), cmp.Or(c.costName, totalCost))
}

// appendCosts reads the amount by which an action increases total-cost.
func (c *checker) appendCosts(costs []Cost, e expr) []Cost {
	switch {
	case e.isNumber():
		n, _ := c.number(e)
		c.checkCost(e.pos, n)
		return append(costs, Cost{Pos: e.pos, Number: n})
	case e.head() == "+":
		for _, part := range e.args() {
			costs = c.appendCosts(costs, part)
		}
	case isArithmetic(e) || c.isTotalCost(e) || e.name() == durationVariable:
		c.costIsFluent = true
	default:
		if id, args, ok := c.functionTerm(e); ok {
			return append(costs, Cost{Pos: e.pos, IsFunction: true, Function: id, Args: args})
		}
	}
	return costs
}

func (c *checker) number(e expr) (decimal.Number, bool) {
	n, err := decimal.Parse(e.name())
	if errors.Is(err, decimal.ErrSyntax) {
		c.expected("a number", e)
	} else if err != nil {
		c.errorf(e.pos, "%v", err)
	}
	return n, err == nil
}

func (c *checker) checkCost(pos Pos, n decimal.Number) {
	if n.Sign() < 0 {
		c.costIsFluent = true
	} else if decimal.Int(maxCost).Less(n) {
		c.errorf(pos, "the cost is too large: the limit is %g", maxCost)
	}
}
