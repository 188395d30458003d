package ground

import (
	"encoding/binary"
	"math"
	"slices"
	"strconv"

	"regpocl/internal/base/decimal"
)

// Variable numbers the numeric fluents that a state holds.
type Variable int32

// Values holds the bits of each variable's float64. NaN is no value.
type Values []uint64

// Of returns a variable's value.
func (vs Values) Of(v Variable) float64 { return math.Float64frombits(vs[v]) }

// Set rounds, so that sums of decimals come out the same in any order, and states that are equal look it.
func (vs Values) Set(v Variable, x float64) {
	if math.Abs(x) < exactRange {
		x = math.Round(x*grid)/grid + 0 // the sum turns -0 into 0
	}
	vs[v] = math.Float64bits(x)
}

// Values are kept to nine decimals, where a float64 has room for that.
const (
	grid       = 1e9
	exactRange = 1e6
	// tolerance is less than two values can differ by, and more than rounding errors come to.
	tolerance = 0.5 / grid
)

// Quantity is an expression with the static functions worked out: a linear sum, and maybe more.
type Quantity struct {
	Constant float64
	Terms    []Term // by ascending variable
	Products []Product
}

// Term is a multiple of a variable.
type Term struct {
	Variable Variable
	Weight   float64
}

// Product is Weight*Left*Right or, if Divides, Weight*Left/Right.
type Product struct {
	Weight      float64
	Left, Right *Quantity
	Divides     bool
}

func constantQuantity(n decimal.Number) Quantity { return Quantity{Constant: n.Float()} }

func variableQuantity(v Variable) Quantity { return Quantity{Terms: []Term{{v, 1}}} }

// In evaluates the quantity. It is NaN if it has no value.
func (q *Quantity) In(values Values) float64 {
	sum := q.Constant
	for _, t := range q.Terms {
		sum += float64(t.Weight * values.Of(t.Variable)) // the conversion forbids fusing, which differs by processor
	}
	for _, p := range q.Products {
		if right := p.Right.In(values); !p.Divides {
			sum += float64(p.Weight * p.Left.In(values) * right)
		} else if right != 0 {
			sum += float64(p.Weight * p.Left.In(values) / right)
		} else {
			return math.NaN()
		}
	}
	return sum
}

// IsConstant reports whether the quantity has no variable.
func (q *Quantity) IsConstant() bool { return len(q.Terms)+len(q.Products) == 0 }

// Weight is that of a variable's term.
func (q *Quantity) Weight(v Variable) float64 {
	for _, t := range q.Terms {
		if t.Variable == v {
			return t.Weight
		}
	}
	return 0
}

// eachVariable visits the variables, saying of each whether it stands in a product.
func (q *Quantity) eachVariable(visit func(v Variable, linear bool)) {
	for _, t := range q.Terms {
		visit(t.Variable, true)
	}
	for _, p := range q.Products {
		for _, factor := range []*Quantity{p.Left, p.Right} {
			factor.eachVariable(func(v Variable, _ bool) { visit(v, false) })
		}
	}
}

// plus returns q + factor*other. A term of weight 0 stays, since its variable may have no value.
func (q Quantity) plus(factor float64, other Quantity) Quantity {
	sum := Quantity{q.Constant + factor*other.Constant, slices.Clone(q.Terms), slices.Clone(q.Products)}
	for _, t := range other.Terms {
		i, found := slices.BinarySearchFunc(sum.Terms, t.Variable, func(t Term, v Variable) int { return int(t.Variable - v) })
		if !found {
			sum.Terms = slices.Insert(sum.Terms, i, Term{Variable: t.Variable})
		}
		sum.Terms[i].Weight += factor * t.Weight
	}
	for _, p := range other.Products {
		p.Weight *= factor
		sum.Products = append(sum.Products, p)
	}
	return sum
}

func (q Quantity) times(other Quantity) Quantity {
	switch {
	case other.IsConstant():
		return Quantity{}.plus(other.Constant, q)
	case q.IsConstant():
		return Quantity{}.plus(q.Constant, other)
	}
	return Quantity{Products: []Product{{1, &q, &other, false}}}
}

func (q Quantity) over(other Quantity) Quantity {
	switch {
	case !other.IsConstant():
		return Quantity{Products: []Product{{1, &q, &other, true}}}
	case other.Constant == 0:
		return Quantity{Constant: math.NaN()}
	case q.IsConstant():
		return Quantity{Constant: q.Constant / other.Constant}
	}
	return Quantity{}.plus(1/other.Constant, q)
}

func (q *Quantity) appendKey(key []byte) []byte {
	number := func(x float64) { key = binary.LittleEndian.AppendUint64(key, math.Float64bits(x+0)) }
	number(q.Constant)
	key = binary.AppendUvarint(key, uint64(len(q.Terms)))
	for _, t := range q.Terms {
		number(t.Weight)
		key = binary.AppendUvarint(key, uint64(t.Variable))
	}
	key = binary.AppendUvarint(key, uint64(len(q.Products)))
	for _, p := range q.Products {
		number(p.Weight)
		key = p.Right.appendKey(p.Left.appendKey(strconv.AppendBool(key, p.Divides)))
	}
	return key
}
