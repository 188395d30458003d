package pddl

import (
	"errors"
	"slices"

	"regpocl/internal/base/decimal"
)

const totalCost = "total-cost"

// functionName returns the name in (f ...). A function with no arguments may go without parentheses.
func functionName(e expr) expr {
	if len(e.items) > 0 {
		return e.items[0]
	}
	return e
}

func isTotalCost(e expr) bool { return functionName(e).name() == totalCost && len(e.args()) == 0 }

func isArithmetic(e expr) bool { return slices.Contains([]string{"+", "-", "*", "/"}, e.head()) }

// isNumeric tells a quantity from a term. A name such as 7 may be an object.
func (c *checker) isNumeric(e expr) bool {
	name := functionName(e)
	if name.isList() || !e.isList() && e.word.object != none {
		return false
	}
	id := name.word.function
	return e.isNumber() || isTotalCost(e) || isArithmetic(e) || id != none && !c.objectValued[id]
}

// functionTerm reads (function term ...), for a function whose value is a number.
func (c *checker) functionTerm(e expr) (FunctionID, []Term, bool) {
	switch name := functionName(e); {
	case !name.isName():
		c.expected("a number or a function", e)
	case name.name() == totalCost:
		c.errorf(e.pos, "total-cost takes no arguments")
	case name.word.function == none:
		c.unknown("function", name, func() []string {
			return append(namesOf(c.task.Functions, func(f Function) string { return f.Name }), totalCost)
		})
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
	case e.head() == "-" && len(e.items) == 2:
		c.refuse(e.pos, negativeCosts)
	case isArithmetic(e) || isTotalCost(e):
		c.refuse(e.pos, numericCosts)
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
		c.refuse(pos, negativeCosts)
	} else if decimal.Int(maxCost).Less(n) {
		c.errorf(pos, "the cost is too large: the limit is %g", maxCost)
	}
}

// metric reads :metric, and checks the values that actions take as costs.
func (c *checker) metric(problem definition) {
	for _, e := range problem.sections[":metric"] {
		switch directions := []string{"minimize", "minimise", "maximize", "maximise"}; {
		case !c.hasForm(e, 2, "(:metric minimize (total-cost))"):
		case !slices.Contains(directions, e.items[1].name()):
			c.errorf(e.items[1].pos, "expected minimize, found %s", e.items[1])
		case slices.Contains(directions[:2], e.items[1].name()) && isTotalCost(e.items[2]):
			c.task.HasCosts = true
		default:
			c.refuse(e.pos, otherMetrics)
		}
	}
	isCost, charged := make([]bool, len(c.task.Functions)), false
	for _, a := range c.task.Actions {
		for _, cost := range a.Costs {
			if charged = true; cost.IsFunction {
				isCost[cost.Function] = true
			}
		}
	}
	for _, v := range c.task.Values {
		if isCost[v.Function] {
			c.checkCost(v.Pos, v.Number)
		}
	}
	if charged && len(problem.sections[":metric"]) == 0 {
		c.warnf(problem.pos, "the problem has no (:metric minimize (total-cost)), so every step costs 1")
	}
}
