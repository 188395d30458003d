package numeric

import (
	"encoding/binary"
	"math"
	"slices"
	"strconv"

	"regpocl/internal/base/decimal"
	"regpocl/internal/base/rational"
)

// This file has expressions in exact fractions.

// Exact is a numeric expression with its static functions worked out: a linear sum, and maybe products.
// The grounder decides by it all that a proof may rest on. Its lists are never changed, so copies may share them.
type Exact struct {
	Constant rational.Number
	terms    []term // by ascending variable
	products []product
	// Undefined says that it has no value in any state. The other fields are then empty.
	Undefined bool
}

type term struct {
	variable Variable
	weight   rational.Number
}

// product is weight*left*right or, if it divides, weight*left/right.
type product struct {
	weight      rational.Number
	left, right *Exact
	divides     bool
}

var one, minusOne = rational.Int(1), rational.Int(-1)

// NoValue is the expression that is undefined in every state.
var NoValue = Exact{Undefined: true}

// ExactConstant returns the expression that is a number.
func ExactConstant(n decimal.Number) Exact { return Exact{Constant: rational.Of(n)} }

// ExactVariable returns the expression that is a variable.
func ExactVariable(v Variable) Exact { return Exact{terms: []term{{v, one}}} }

// IsConstant reports whether e has no variable.
func (e Exact) IsConstant() bool { return len(e.terms)+len(e.products) == 0 }

// Weight is that of a variable's term.
func (e Exact) Weight(v Variable) rational.Number {
	for _, t := range e.terms {
		if t.variable == v {
			return t.weight
		}
	}
	return rational.Number{}
}

// Plus returns e + other.
func (e Exact) Plus(other Exact) Exact { return e.plusMultiple(one, other) }

// Minus returns e - other.
func (e Exact) Minus(other Exact) Exact { return e.plusMultiple(minusOne, other) }

// Negated returns -e.
func (e Exact) Negated() Exact { return e.scaled(minusOne) }

// plusMultiple returns e + factor*other. A term of weight 0 stays, since its variable may have no value.
func (e Exact) plusMultiple(factor rational.Number, other Exact) Exact {
	if e.Undefined || other.Undefined {
		return NoValue
	}
	sum := Exact{Constant: e.Constant.Add(factor.Mul(other.Constant)), terms: slices.Clone(e.terms), products: slices.Clone(e.products)}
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

func (e Exact) scaled(factor rational.Number) Exact {
	return Exact{}.plusMultiple(factor, e)
}

// Times returns e * other.
func (e Exact) Times(other Exact) Exact {
	switch {
	case e.Undefined || other.Undefined:
		return NoValue
	case other.IsConstant():
		return e.scaled(other.Constant)
	case e.IsConstant():
		return other.scaled(e.Constant)
	}
	return Exact{products: []product{{one, new(e), new(other), false}}}
}

// Over returns e / other.
func (e Exact) Over(other Exact) Exact {
	switch {
	case e.Undefined || other.Undefined:
		return NoValue
	case !other.IsConstant():
		return Exact{products: []product{{one, new(e), new(other), true}}}
	case other.Constant.Sign() == 0:
		return NoValue
	}
	return e.scaled(one.Quo(other.Constant))
}

// WithoutZeroTerms drops the variables that have cancelled out. The result may have a value where e has none.
func (e Exact) WithoutZeroTerms() Exact {
	e.terms = slices.DeleteFunc(slices.Clone(e.terms), func(t term) bool { return t.weight.Sign() == 0 })
	return e
}

// Initially returns the constant that e is in the initial state, or NoValue.
func (e Exact) Initially(variables []VariableInfo) Exact {
	if e.Undefined {
		return NoValue
	}
	sum := Exact{Constant: e.Constant}
	for _, t := range e.terms {
		v := &variables[t.variable]
		sum = sum.plusMultiple(t.weight, Exact{Constant: v.exactInitial, Undefined: math.IsNaN(v.Initial)})
	}
	for _, p := range e.products {
		left, right := p.left.Initially(variables), p.right.Initially(variables)
		if p.divides {
			sum = sum.plusMultiple(p.weight, left.Over(right))
		} else {
			sum = sum.plusMultiple(p.weight, left.Times(right))
		}
	}
	return sum
}

// Float is the constant part of e, or NaN if e is undefined.
func (e Exact) Float() float64 {
	if e.Undefined {
		return math.NaN()
	}
	return e.Constant.Float()
}

// Rounded returns e in floating point.
func (e Exact) Rounded() Expression {
	rounded := Expression{Constant: e.Float(), Exact: &e}
	for _, t := range e.terms {
		rounded.Terms = append(rounded.Terms, Term{t.variable, t.weight.Float()})
	}
	for _, p := range e.products {
		rounded.Products = append(rounded.Products, Product{p.weight.Float(), new(p.left.Rounded()), new(p.right.Rounded()), p.divides})
	}
	return rounded
}

// AppendKey spells a defined expression, so that only equal ones look the same.
func (e Exact) AppendKey(key []byte) []byte {
	key = e.Constant.AppendKey(key)
	key = binary.AppendUvarint(key, uint64(len(e.terms)))
	for _, t := range e.terms {
		key = binary.AppendUvarint(t.weight.AppendKey(key), uint64(t.variable))
	}
	key = binary.AppendUvarint(key, uint64(len(e.products)))
	for _, p := range e.products {
		key = strconv.AppendBool(p.weight.AppendKey(key), p.divides)
		key = p.right.AppendKey(p.left.AppendKey(key))
	}
	return key
}
