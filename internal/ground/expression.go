package ground

import (
	"encoding/binary"
	"slices"
	"strconv"

	"regpocl/internal/base/rational"
)

// exactExpression is a numeric expression with its static functions worked out: a linear sum, and maybe products.
// It is exact, so the grounder decides by it all that a proof may rest on. Its lists are never changed.
type exactExpression struct {
	constant rational.Number
	terms    []term // by ascending variable
	products []product
	// undefined says that it has no value in any state. The other fields are then empty.
	undefined bool
}

type term struct {
	variable Variable
	weight   rational.Number
}

// product is weight*left*right or, if it divides, weight*left/right.
type product struct {
	weight      rational.Number
	left, right *exactExpression
	divides     bool
}

var (
	one      = rational.Int(1)
	minusOne = rational.Int(-1)
	noValue  = exactExpression{undefined: true}
)

func variableExpression(v Variable) exactExpression { return exactExpression{terms: []term{{v, one}}} }

func (e exactExpression) isConstant() bool { return len(e.terms)+len(e.products) == 0 }

func (e exactExpression) weight(v Variable) rational.Number {
	for _, t := range e.terms {
		if t.variable == v {
			return t.weight
		}
	}
	return rational.Number{}
}

// plus returns e + factor*other. A term of weight 0 stays, since its variable may have no value.
func (e exactExpression) plus(factor rational.Number, other exactExpression) exactExpression {
	if e.undefined || other.undefined {
		return noValue
	}
	sum := exactExpression{constant: e.constant.Add(factor.Mul(other.constant)), terms: slices.Clone(e.terms), products: slices.Clone(e.products)}
	for _, t := range other.terms {
		i, found := slices.BinarySearchFunc(sum.terms, t.variable, func(t term, v Variable) int { return int(t.variable - v) })
		if !found {
			sum.terms = slices.Insert(sum.terms, i, term{variable: t.variable})
		}
		sum.terms[i].weight = sum.terms[i].weight.Add(factor.Mul(t.weight))
	}
	for _, p := range other.products {
		p.weight = p.weight.Mul(factor)
		sum.products = append(sum.products, p)
	}
	return sum
}

func (e exactExpression) scaled(factor rational.Number) exactExpression {
	return exactExpression{}.plus(factor, e)
}

func (e exactExpression) times(other exactExpression) exactExpression {
	switch {
	case e.undefined || other.undefined:
		return noValue
	case other.isConstant():
		return e.scaled(other.constant)
	case e.isConstant():
		return other.scaled(e.constant)
	}
	return exactExpression{products: []product{{one, new(e), new(other), false}}}
}

func (e exactExpression) over(other exactExpression) exactExpression {
	switch {
	case e.undefined || other.undefined:
		return noValue
	case !other.isConstant():
		return exactExpression{products: []product{{one, new(e), new(other), true}}}
	case other.constant.Sign() == 0:
		return noValue
	}
	return e.scaled(one.Quo(other.constant))
}

// initially returns the constant that e is in the initial state, or noValue.
func (e exactExpression) initially(variables []VariableInfo) exactExpression {
	if e.undefined {
		return noValue
	}
	sum := exactExpression{constant: e.constant}
	for _, t := range e.terms {
		sum = sum.plus(t.weight, variables[t.variable].initialValue())
	}
	for _, p := range e.products {
		left, right := p.left.initially(variables), p.right.initially(variables)
		if p.divides {
			sum = sum.plus(p.weight, left.over(right))
		} else {
			sum = sum.plus(p.weight, left.times(right))
		}
	}
	return sum
}

// appendKey spells a defined expression, so that only equal ones look the same.
func (e exactExpression) appendKey(key []byte) []byte {
	key = e.constant.AppendKey(key)
	key = binary.AppendUvarint(key, uint64(len(e.terms)))
	for _, t := range e.terms {
		key = binary.AppendUvarint(t.weight.AppendKey(key), uint64(t.variable))
	}
	key = binary.AppendUvarint(key, uint64(len(e.products)))
	for _, p := range e.products {
		key = strconv.AppendBool(p.weight.AppendKey(key), p.divides)
		key = p.right.appendKey(p.left.appendKey(key))
	}
	return key
}
