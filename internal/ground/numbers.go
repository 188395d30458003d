package ground

import (
	"math"
	"slices"

	"regpocl/internal/base/bitset"
	"regpocl/internal/base/rational"
	"regpocl/internal/pddl"
)

// A numeric condition is a fact too, of the kind Compared, which holds when its comparison
// does. So the searches see conditions as ever, and only a state's values are new. Those
// follow its facts in the same slice, where storing and hashing a state take them along.

// Numbers is what a task with numeric fluents has beyond a classical one.
type Numbers struct {
	// Variables lists the fluents that conditions depend on. One that only the metric reads is not among them.
	Variables []VariableInfo
	// Rewards says that some step improves the metric, which its Cost cannot show.
	Rewards bool
	// readers lists, by variable, the Compared facts that depend on it.
	readers [][]Fact
}

// clone is for a task that is made from this one, and indexed anew.
func (n *Numbers) clone() *Numbers { return &Numbers{Variables: slices.Clone(n.Variables)} }

// VariableInfo describes a variable.
type VariableInfo struct {
	Function pddl.FunctionID
	Args     []pddl.ObjectID
	// Initial is NaN if the variable has no value at first. Otherwise it is the float nearest to initial.
	Initial float64
	initial rational.Number
	// Better is 1 if a higher value never takes a plan away, -1 if a lower one never does, and else 0.
	Better float64

	denominator denominator
}

func (v *VariableInfo) initialValue() exactExpression {
	return exactExpression{constant: v.initial, undefined: math.IsNaN(v.Initial)}
}

// Comparison says that a quantity is above 0 or, unless Strict, at 0.
type Comparison struct {
	Expression
	Strict bool
	// OrUndefined makes it hold, too, where the quantity has no value.
	OrUndefined bool
	// atFirst says that it holds in the initial state, by exact arithmetic.
	atFirst bool
	precision
	// A quantity within a margin of 0 counts as 0. The rough one is for values that are too large or too fine for the precision.
	margin, roughMargin float64
	// Name and Args say what it is about, in the same words in each problem of a domain.
	Name string
	Text string // as PDDL
	Pos  pddl.Pos
}

// Gap is by how much the quantity must rise for the comparison to hold: at most 0 if it does, and NaN if it has no value.
func (c *Comparison) Gap(values Values) float64 {
	gap, _ := c.judge(values)
	return gap
}

// admits reports whether the comparison holds where its quantity has a value, which is a constant or noValue.
func (c *Comparison) admits(value exactExpression) bool {
	if value.undefined {
		return c.OrUndefined
	}
	sign := value.constant.Sign()
	return sign > 0 || sign == 0 && !c.Strict
}

// Holds reports whether the comparison does.
func (c *Comparison) Holds(values Values) bool { return c.Gap(values) <= 0 }

// Update is a numeric effect: if Cond holds, the variable rises by Value or, if it Assigns, becomes that.
type Update struct {
	Cond     []Fact
	Variable Variable
	Assigns  bool
	Value    Expression
	Pos      pddl.Pos
	// Loose says that Value is only one of those that a plan could give it, or not quite any.
	Loose bool
	// clashes says that the action cannot be applied if this update fires, and so does an earlier one that it conflicts with.
	clashes bool

	precision
	kept denominator // the variable's
}

// Updates lists an action's numeric effects. All read the state before it.
func (a *Action) Updates() []Update {
	if a.updates == nil {
		return nil
	}
	return *a.updates
}

func (a *Action) setUpdates(updates []Update) {
	if a.updates = nil; len(updates) > 0 {
		a.updates = new(updates)
	}
}

// FactsOf is a state without its values.
func (t *Task) FactsOf(state FactSet) FactSet { return state[:bitset.Words(len(t.Facts))] }

// ValuesOf is a state's values.
func (t *Task) ValuesOf(state FactSet) Values { return Values(state[bitset.Words(len(t.Facts)):]) }

// IsNumericCondition reports whether f is a numeric condition.
func (t *Task) IsNumericCondition(f Fact) bool { return t.Facts[f].Kind == NumericCondition }

// Apply makes the update, unless the result has no value or overflows.
func (u *Update) Apply(before, after Values) (possible bool) {
	possible, _ = u.apply(before, after)
	return possible
}

// apply also reports whether nothing was rounded.
func (u *Update) apply(before, after Values) (possible, exact bool) {
	x, exact := u.result(before, after)
	after.set(u.Variable, x)
	return math.Abs(x) <= math.MaxFloat64, exact
}

// conflictsWith reports whether a step may not make both updates. Only increases and decreases add up.
func (u *Update) conflictsWith(other *Update) bool {
	return u.Variable == other.Variable && (u.Assigns || other.Assigns)
}

// initialValues returns those of the initial state.
func (n *Numbers) initialValues() Values {
	values := make(Values, len(n.Variables))
	for v, info := range n.Variables {
		values.set(Variable(v), info.Initial)
	}
	return values
}

// Given returns the facts that need no achiever: the initial ones, the comparisons
// that hold at first, and negated derived atoms, which no operator gives.
func (t *Task) Given() FactSet {
	given := bitset.New[Fact](len(t.Facts))
	copy(given, t.Init)
	for f, info := range t.Facts {
		if info.Kind == NegatedDerived || info.Kind == NumericCondition && info.Comparison.atFirst {
			given.Add(Fact(f))
		}
	}
	return given
}

// addValues is the last pass: it gives every set of facts room for values, and the initial state its own.
func (t *Task) addValues() {
	if t.Numbers != nil {
		t.setPrecisions()
		t.valueWords = len(t.Numbers.Variables)
		t.Init = append(t.Init, t.Numbers.initialValues()...)
	}
}
