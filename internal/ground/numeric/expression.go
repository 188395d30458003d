// Package numeric is the arithmetic of a ground task. The grounder reasons with Exact expressions,
// in fractions. The searches evaluate their rounded forms, in floats, and rounding.go says when
// that gives the exact answer.
package numeric

import (
	"math"
	"slices"

	"regpocl/internal/base/rational"
	"regpocl/internal/pddl"
)

// Variable numbers the numeric fluents that a state holds.
type Variable int32

// VariableInfo describes a variable.
type VariableInfo struct {
	Function pddl.FunctionID
	Args     []pddl.ObjectID
	// Initial is the float nearest to the initial value, or NaN if the variable has none.
	Initial float64
	// Better is 1 if a higher value never takes a plan away, -1 if a lower one never does, and else 0.
	Better float64

	exactInitial rational.Number
	denominator  denominator
}

// NewVariable describes a fluent whose initial value is a constant or NoValue.
func NewVariable(function pddl.FunctionID, args []pddl.ObjectID, initial Exact) VariableInfo {
	return VariableInfo{Function: function, Args: args, Initial: initial.Float(), exactInitial: initial.Constant}
}

// Values holds the bits of each variable's float64. NaN is no value.
type Values []uint64

// Of returns a variable's value.
func (vs Values) Of(v Variable) float64 { return math.Float64frombits(vs[v]) }

func (vs Values) set(v Variable, x float64) {
	vs[v] = math.Float64bits(x + 0) // the sum turns -0 into 0
}

// InitialValues returns the values of the initial state.
func InitialValues(variables []VariableInfo) Values {
	values := make(Values, len(variables))
	for v := range variables {
		values.set(Variable(v), variables[v].Initial)
	}
	return values
}

// Expression is an expression in floating point: a linear sum, and maybe products.
// Its numbers are rounded, but have the signs of the exact ones.
type Expression struct {
	Constant float64
	Terms    []Term // by ascending variable
	Products []Product
	// Exact is the expression that this one was rounded from.
	Exact *Exact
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

// In evaluates the expression. It is NaN if it has no value.
func (q *Expression) In(values Values) float64 {
	sum, _ := q.measure(values)
	return sum
}

// measure also adds up the sizes of the summands, on which the rounding error depends.
func (q *Expression) measure(values Values) (sum, size float64) {
	sum, size = q.Constant, math.Abs(q.Constant)
	for _, t := range q.Terms {
		x := float64(t.Weight * values.Of(t.Variable)) // the conversion forbids fusing, which differs by processor
		sum += x
		size += math.Abs(x)
	}
	for i := range q.Products {
		x := q.Products[i].in(values)
		sum += x
		size += math.Abs(x)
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

// IsConstant reports whether the expression has no variable.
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

// EachVariable visits the variables, saying of each occurrence whether it is linear or stands in a product.
func (q *Expression) EachVariable(visit func(v Variable, linear bool)) {
	for _, t := range q.Terms {
		visit(t.Variable, true)
	}
	for _, p := range q.Products {
		for _, factor := range []*Expression{p.Left, p.Right} {
			factor.EachVariable(func(v Variable, _ bool) { visit(v, false) })
		}
	}
}

// Reads reports whether the expression has a variable.
func (q *Expression) Reads(v Variable) bool {
	return slices.ContainsFunc(q.Terms, func(t Term) bool { return t.Variable == v }) || q.Multiplies(v)
}

// Multiplies reports whether a variable stands in one of the products.
func (q *Expression) Multiplies(v Variable) bool {
	return slices.ContainsFunc(q.Products, func(p Product) bool { return p.Left.Reads(v) || p.Right.Reads(v) })
}

// Inequality says that an expression is above 0 or, unless Strict, at 0.
type Inequality struct {
	Expression
	Strict bool
	// OrUndefined makes it hold, too, where the expression has no value.
	OrUndefined bool

	precision
	// A value within a margin of 0 counts as 0. The rough margin is for values that are too large or too fine for the precision.
	margin, roughMargin float64
}

// Gap is by how much the expression must rise for the comparison to hold: at most 0 if it does, and NaN if it has no value.
func (c *Inequality) Gap(values Values) float64 {
	gap, _ := c.Judge(values)
	return gap
}

// Holds reports whether the comparison does.
func (c *Inequality) Holds(values Values) bool { return c.Gap(values) <= 0 }

// Admits reports whether the comparison holds where its expression has a value, which is a constant or NoValue.
func (c *Inequality) Admits(value Exact) bool {
	if value.Undefined {
		return c.OrUndefined
	}
	sign := value.Constant.Sign()
	return sign > 0 || sign == 0 && !c.Strict
}

// Effect raises a variable by Value or, if it Assigns, sets it to Value.
type Effect struct {
	Variable Variable
	Assigns  bool
	Value    Expression

	precision
	variableDenominator denominator
}

// Apply makes the effect, unless the result has no value or overflows.
func (u *Effect) Apply(before, after Values) (possible bool) {
	possible, _ = u.ApplyChecked(before, after)
	return possible
}

// ApplyChecked is Apply that also reports whether nothing was rounded.
func (u *Effect) ApplyChecked(before, after Values) (possible, exact bool) {
	x, exact := u.result(before, after)
	after.set(u.Variable, x)
	return math.Abs(x) <= math.MaxFloat64, exact
}

// ConflictsWith reports whether a step may not make both effects. Only increases and decreases add up.
func (u *Effect) ConflictsWith(other *Effect) bool {
	return u.Variable == other.Variable && (u.Assigns || other.Assigns)
}
