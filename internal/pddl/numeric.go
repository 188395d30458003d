package pddl

import "slices"

// This file reads comparisons and numeric effects.

// Relation says how one quantity compares with another.
type Relation uint8

// The relations. A :duration has only the first three.
const (
	Exactly Relation = iota
	AtMost
	AtLeast
	Less
	Greater
)

var relationNames = []string{Exactly: "=", AtMost: "<=", AtLeast: ">=", Less: "<", Greater: ">"}

func (r Relation) String() string { return relationNames[r] }

// Admits reports whether the relation holds between two quantities whose difference has that sign.
func (r Relation) Admits(sign int) bool {
	switch {
	case sign < 0:
		return r == Less || r == AtMost
	case sign > 0:
		return r == Greater || r == AtLeast
	}
	return r != Less && r != Greater
}

// Comparison is a numeric condition. If a side is undefined, neither it nor its negation holds.
type Comparison struct {
	Relation    Relation
	Left, Right Expression
}

// UpdateOp says how an Update changes its fluent.
type UpdateOp uint8

// The kinds of update.
const (
	Assign UpdateOp = iota
	Increase
	Decrease
	ScaleUp
	ScaleDown
)

var updateNames = []string{Assign: "assign", Increase: "increase", Decrease: "decrease", ScaleUp: "scale-up", ScaleDown: "scale-down"}

func (op UpdateOp) String() string { return updateNames[op] }

// IsAdditive reports whether op is an increase or a decrease. Those commute with each other.
func (op UpdateOp) IsAdditive() bool { return op == Increase || op == Decrease }

// Update is a numeric effect. Its Value is read in the state before the step.
type Update struct {
	Pos      Pos
	Op       UpdateOp
	Function FunctionID
	Args     []Term
	Value    Expression
}

// IsNumeric reports whether the task has a comparison, an update or a Metric.Expression.
func (t *Task) IsNumeric() bool { return t.numeric }

// Varies reports whether x reads a function that actions change.
func (t *Task) Varies(x *Expression) bool {
	return x.Has(func(part *Expression) bool { return part.Op == Fluent && t.Functions[part.Function].Changes })
}

// comparison reads a list whose head is a relation.
func (c *checker) comparison(e expr) Formula {
	if !c.hasForm(e, 2, "("+e.head()+" QUANTITY QUANTITY)") {
		return Formula{}
	}
	c.task.numeric = true
	return Formula{Pos: e.pos, Op: Compare, Comparison: &Comparison{
		Relation: Relation(slices.Index(relationNames, e.head())),
		Left:     c.expression(e.items[1], inCondition),
		Right:    c.expression(e.items[2], inCondition),
	}}
}

// update adds a numeric effect to the action's Effect with index into, or to its costs.
func (r effectReader) update(e expr, into int) {
	op := UpdateOp(slices.Index(updateNames, e.head()))
	switch {
	case op != Increase && len(e.items) != 3 && !e.isNested():
		r.atom(e) // more likely a slip in an atom
	case !r.hasForm(e, 2, "("+e.head()+" (FUNCTION ...) QUANTITY)"):
	case mentions(e, "#t"):
		r.refuse(e.pos, continuousEffects)
	case r.isTotalCost(e.items[1]) && op == Increase && into == unconditional && !r.enclosed:
		r.action.Costs = r.appendCosts(r.action.Costs, e.items[2])
	case r.isTotalCost(e.items[1]):
		r.costIsFluent = true
	case e.items[1].isNumber() || isArithmetic(e.items[1]) || !functionName(e.items[1]).isName():
		r.expected("the function to "+e.head(), e.items[1])
	default:
		function, args, ok := r.functionTerm(e.items[1])
		if !ok {
			return
		}
		r.task.Functions[function].Changes, r.task.numeric = true, true
		effect := &r.action.Effects[into]
		effect.Updates = append(effect.Updates, Update{e.pos, op, function, args, r.expression(e.items[2], r.place)})
	}
}
