package ground

import (
	"math"
	"slices"

	"regpocl/internal/base/bitset"
	"regpocl/internal/pddl"
)

// A numeric condition is a fact too, of the kind Compared, which holds when its comparison
// does. So the searches see conditions as ever, and only a state's values are new. Those
// follow its facts in the same slice, where storing and hashing a state take them along.

// Numbers is what a task with numeric fluents has beyond a classical one.
type Numbers struct {
	// Variables lists the fluents that conditions depend on. One that only the metric reads is not among them.
	Variables []VariableInfo
	// Exact says that the task's arithmetic loses nothing in a float64, while IsExact holds of each state.
	Exact bool
	// largest is the greatest size of a number in the task. Wild says that some number is too large or too fine for a state to tell it apart.
	largest float64
	wild    bool
	// Rewards says that some step improves the metric, which its Cost cannot show.
	Rewards bool
	// readers lists, by variable, the Compared facts that depend on it.
	readers [][]Fact
}

// clone is for a task that is made from this one, and indexed anew.
func (n *Numbers) clone() *Numbers {
	return &Numbers{Variables: slices.Clone(n.Variables), wild: n.wild}
}

// VariableInfo describes a variable.
type VariableInfo struct {
	Function pddl.FunctionID
	Args     []pddl.ObjectID
	Initial  float64
	// Better is 1 if a higher value never takes a plan away, -1 if a lower one never does, and else 0.
	Better float64
}

// Comparison says that a quantity is above 0 or, unless Strict, at 0.
type Comparison struct {
	Quantity
	Strict bool
	// OrUndefined makes it hold, too, where the quantity has no value.
	OrUndefined bool
	// leeway is what a comparison that is not strict allows for rounding errors that add up.
	leeway float64
	// Name and Args say what it is about, in the same words in each problem of a domain.
	Name string
	Text string // as PDDL
	Pos  pddl.Pos
}

// Gap is by how much the quantity must rise for the comparison to hold: at most 0 if it does, and NaN if it has no value.
func (c *Comparison) Gap(values Values) float64 {
	switch x := c.In(values); {
	case c.OrUndefined && math.IsNaN(x):
		return 0
	case c.Strict:
		return tolerance - x
	default:
		return -tolerance - c.leeway - x
	}
}

// Holds reports whether the comparison does.
func (c *Comparison) Holds(values Values) bool { return c.Gap(values) <= 0 }

// Update is a numeric effect: if Cond holds, the variable rises by Value or, if it Assigns, becomes that.
type Update struct {
	Cond     []Fact
	Variable Variable
	Assigns  bool
	Value    Quantity
	Pos      pddl.Pos
	// Loose says that Value is only one of those that a plan could give it, or not quite any.
	Loose bool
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

// IsCompared reports whether f is a numeric condition.
func (t *Task) IsCompared(f Fact) bool { return t.Facts[f].Kind == Compared }

// Apply makes the update, unless the result has no value or overflows.
func (u *Update) Apply(before, after Values) (possible bool) {
	x := u.Value.In(before)
	if !u.Assigns {
		x += after.Of(u.Variable)
	}
	after.Set(u.Variable, x)
	return math.Abs(x) <= math.MaxFloat64
}

// IsExact reports whether a state's values are small enough to have lost nothing.
func (t *Task) IsExact(state FactSet) bool {
	values := t.ValuesOf(state)
	for v := range Variable(len(values)) {
		if math.Abs(values.Of(v)) >= exactRange {
			return false
		}
	}
	return true
}

// initialValues returns those of the initial state.
func (n *Numbers) initialValues() Values {
	values := make(Values, len(n.Variables))
	for v, info := range n.Variables {
		values.Set(Variable(v), info.Initial)
	}
	return values
}

// Given returns the facts that need no achiever: the initial ones, the comparisons
// that hold at first, and negated derived atoms, which no operator gives.
func (t *Task) Given() FactSet {
	given := bitset.New[Fact](len(t.Facts))
	copy(given, t.Init)
	var values Values
	if t.Numbers != nil {
		values = t.Numbers.initialValues()
	}
	for f, info := range t.Facts {
		// Where rounding could tell, a comparison gets the benefit of the doubt.
		if info.Kind == NegatedDerived || info.Kind == Compared && (info.Comparison.Holds(values) || t.Numbers.wild || !t.Numbers.Exact && info.Comparison.isClose(values)) {
			given.Add(Fact(f))
		}
	}
	return given
}

func (c *Comparison) isClose(values Values) bool {
	return c.Gap(values) <= 4*tolerance*(1+math.Abs(c.Constant)) || math.IsInf(c.Constant, 0)
}

// addValues is the last pass: it gives every set of facts room for values, and the initial state its own.
func (t *Task) addValues() {
	if t.Numbers != nil {
		for i := t.Basic; i < t.Compared && !t.Numbers.Exact; i++ {
			t.Facts[i].Comparison.leeway = 200 * tolerance // the finished plan is checked exactly
		}
		t.valueWords = len(t.Numbers.Variables)
		t.Init = append(t.Init, t.Numbers.initialValues()...)
	}
}
