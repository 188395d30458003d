package refute

import (
	"slices"

	"regpocl/internal/ground/query"
	"regpocl/internal/ground/refute/interval"
	"regpocl/internal/pddl"
)

// This file evaluates ground conditions in three-valued logic, and expressions in interval arithmetic.

// truth is what is known of a condition in a state. A conjunction has the least truth of its parts, and a disjunction the greatest.
type truth uint8

const (
	no truth = iota
	maybe
	yes
)

func (t truth) not() truth { return yes - t }

func truthOf(holds bool) truth {
	if holds {
		return yes
	}
	return no
}

// valuation gives every atom a truth, and every fluent a range.
type valuation struct {
	atoms  []truth
	values []interval.Range
}

type conditionKind uint8

const (
	allOf conditionKind = iota
	anyOf
	isLiteral
	isComparison
	unknown
)

// condition is a ground formula in negation normal form.
type condition struct {
	kind       conditionKind
	parts      []*condition
	literal    literal
	comparison *comparison
}

// Conditions that fold to a constant become one of these, so they can be told by their address.
var (
	always = &condition{kind: allOf}
	never  = &condition{kind: anyOf}
)

// comparison is a numeric condition, or its negation. Neither holds if a side has no value.
type comparison struct {
	difference *expression // the left side less the right
	positive   bool
	source     *pddl.Comparison
	binding    query.Binding
}

// expression is a ground expression: a Constant, a Fluent, or an operation on two expressions.
type expression struct {
	op          pddl.Arithmetic
	constant    interval.Range
	fluent      fluentID
	left, right *expression
}

func (c *condition) in(v valuation) truth {
	switch c.kind {
	case isLiteral:
		if c.literal.positive {
			return v.atoms[c.literal.atom]
		}
		return v.atoms[c.literal.atom].not()
	case isComparison:
		return c.comparison.in(v.values)
	case allOf:
		return allIn(c.parts, v)
	case anyOf:
		result := no
		for _, part := range c.parts {
			result = max(result, part.in(v))
		}
		return result
	default:
		return maybe
	}
}

func allIn(conditions []*condition, v valuation) truth {
	result := yes
	for i := 0; i < len(conditions) && result != no; i++ {
		result = min(result, conditions[i].in(v))
	}
	return result
}

func (c *condition) conjuncts() []*condition {
	if c.kind == allOf {
		return c.parts
	}
	return []*condition{c}
}

// visit calls its functions for each literal and each fluent that the condition reads.
func (c *condition) visit(onLiteral func(literal), onFluent func(fluentID)) {
	switch c.kind {
	case isLiteral:
		onLiteral(c.literal)
	case isComparison:
		c.comparison.difference.visit(onFluent)
	default:
		for _, part := range c.parts {
			part.visit(onLiteral, onFluent)
		}
	}
}

// isChangedBy reports whether a happening writes anything that the condition reads.
func (c *condition) isChangedBy(h *happening) bool {
	changed := false
	c.visit(
		func(l literal) { changed = changed || h.mayGive(l) || h.mayGive(l.negated()) },
		func(f fluentID) { changed = changed || h.mayMove(f, eitherWay) })
	return changed
}

// admits reports whether the comparison holds if its difference has that sign.
func (c *comparison) admits(sign int) bool { return c.source.Relation.Admits(sign) == c.positive }

func (c *comparison) in(values []interval.Range) truth {
	d := c.difference.in(values)
	if d.IsEmpty() {
		return no
	}
	mayHold, mayFail := false, d.Undefined
	for i, possible := range [...]bool{d.Lo < 0, d.Lo <= 0 && d.Hi >= 0, d.Hi > 0} {
		mayHold = mayHold || possible && c.admits(i-1)
		mayFail = mayFail || possible && !c.admits(i-1)
	}
	if mayHold && mayFail {
		return maybe
	}
	return truthOf(mayHold)
}

// assume narrows the ranges of fluents to values at which the comparison may hold.
func (c *comparison) assume(values []interval.Range) {
	allowed := interval.All
	if !c.admits(-1) {
		allowed.Lo = 0
	}
	if !c.admits(1) {
		allowed.Hi = 0
	}
	c.difference.narrow(allowed, values)
}

func (q *expression) in(values []interval.Range) interval.Range {
	switch q.op {
	case pddl.Constant:
		return q.constant
	case pddl.Fluent:
		return values[q.fluent]
	}
	return calculate(q.op, q.left.in(values), q.right.in(values))
}

func calculate(op pddl.Arithmetic, left, right interval.Range) interval.Range {
	switch op {
	case pddl.Add:
		return left.Add(right)
	case pddl.Subtract:
		return left.Sub(right)
	case pddl.Multiply:
		return left.Mul(right)
	default:
		return left.Div(right)
	}
}

// narrow takes from the fluents of a sum the values that would put it outside a range. It leaves products alone.
func (q *expression) narrow(allowed interval.Range, values []interval.Range) {
	switch q.op {
	case pddl.Fluent:
		values[q.fluent] = values[q.fluent].Intersect(allowed)
	case pddl.Add:
		q.left.narrow(allowed.Sub(q.right.in(values)), values)
		q.right.narrow(allowed.Sub(q.left.in(values)), values)
	case pddl.Subtract:
		q.left.narrow(allowed.Add(q.right.in(values)), values)
		q.right.narrow(q.left.in(values).Sub(allowed), values)
	default:
	}
}

func (q *expression) visit(onFluent func(fluentID)) {
	if q.op == pddl.Fluent {
		onFluent(q.fluent)
	} else if q.left != nil {
		q.left.visit(onFluent)
		q.right.visit(onFluent)
	}
}

// fluents lists those that the expression reads, each once.
func (q *expression) fluents() (list []fluentID) {
	q.visit(func(f fluentID) {
		if !slices.Contains(list, f) {
			list = append(list, f)
		}
	})
	return list
}

// size is that of the largest constant or value in the expression.
func (q *expression) size(values []interval.Range) interval.Bound {
	if q.left == nil {
		return q.in(values).Size()
	}
	return max(q.left.size(values), q.right.size(values))
}
