package ground

import (
	"math"

	"regpocl/internal/base/decimal"
	"regpocl/internal/base/rational"
)

// Variable numbers the numeric fluents that a state holds.
type Variable int32

// Values holds the bits of each variable's float64. NaN is no value.
type Values []uint64

// Of returns a variable's value.
func (vs Values) Of(v Variable) float64 { return math.Float64frombits(vs[v]) }

func (vs Values) set(v Variable, x float64) {
	vs[v] = math.Float64bits(x + 0) // the sum turns -0 into 0
}

// Expression is an expression in floating point, for the searches: a linear sum, and maybe more.
// Its numbers are rounded, but have the signs of the exact ones.
type Expression struct {
	Constant float64
	Terms    []Term // by ascending variable
	Products []Product

	exact *exactExpression
}

// Term is a multiple of a variable.
type Term struct {
	Variable Variable
	Weight   float64
}

// Product is Weight*Left*Right or, if Divides, Weight*Left/Right.
type Product struct {
	Weight      float64
	Left, Right *Expression
	Divides     bool
}

func quantityOf(e exactExpression) Expression {
	q := Expression{Constant: e.float(), exact: &e}
	for _, t := range e.terms {
		q.Terms = append(q.Terms, Term{t.variable, t.weight.Float()})
	}
	for _, p := range e.products {
		q.Products = append(q.Products, Product{p.weight.Float(), new(quantityOf(*p.left)), new(quantityOf(*p.right)), p.divides})
	}
	return q
}

// float is the constant part of e, or NaN if e is undefined.
func (e exactExpression) float() float64 {
	if e.undefined {
		return math.NaN()
	}
	return e.constant.Float()
}

func constantQuantity(n decimal.Number) Expression {
	return quantityOf(exactExpression{constant: rational.Of(n)})
}

func variableQuantity(v Variable) Expression { return quantityOf(variableExpression(v)) }

// In evaluates the quantity. It is NaN if it has no value.
func (q *Expression) In(values Values) float64 {
	sum, _ := q.measure(values)
	return sum
}

// measure also adds up the sizes of the summands, on which the rounding error depends.
func (q *Expression) measure(values Values) (sum, size float64) {
	sum, size = q.Constant, math.Abs(q.Constant)
	for _, t := range q.Terms {
		x := float64(t.Weight * values.Of(t.Variable)) // the conversion forbids fusing, which differs by processor
		sum, size = sum+x, size+math.Abs(x)
	}
	for i := range q.Products {
		x := q.Products[i].in(values)
		sum, size = sum+x, size+math.Abs(x)
	}
	return sum, size
}

func (p *Product) in(values Values) float64 {
	left, right := p.Left.In(values), p.Right.In(values)
	switch {
	case !p.Divides:
		return float64(p.Weight * left * right)
	case right == 0:
		return math.NaN()
	}
	return float64(p.Weight * left / right)
}

// IsConstant reports whether the quantity has no variable.
func (q *Expression) IsConstant() bool { return len(q.Terms)+len(q.Products) == 0 }

// Weight is that of a variable's term.
func (q *Expression) Weight(v Variable) float64 {
	for _, t := range q.Terms {
		if t.Variable == v {
			return t.Weight
		}
	}
	return 0
}

// eachVariable visits the variables, saying of each whether it stands in a product.
func (q *Expression) eachVariable(visit func(v Variable, linear bool)) {
	for _, t := range q.Terms {
		visit(t.Variable, true)
	}
	for _, p := range q.Products {
		for _, factor := range []*Expression{p.Left, p.Right} {
			factor.eachVariable(func(v Variable, _ bool) { visit(v, false) })
		}
	}
}
