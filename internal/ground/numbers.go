package ground

import (
	"slices"

	"regpocl/internal/base/bitset"
	"regpocl/internal/base/rational"
	"regpocl/internal/ground/numeric"
	"regpocl/internal/pddl"
)

// This file ties the arithmetic of package numeric to facts, actions and states. A numeric condition
// is a fact that holds when its comparison does, so the searches treat it as any other condition.
// A state's values follow its facts in the same slice, so storing or hashing a state includes them.

// These are other names for types of package numeric.
type (
	Variable     = numeric.Variable
	VariableInfo = numeric.VariableInfo
	Values       = numeric.Values
)

// Numbers is what a task with numeric fluents has beyond a classical one.
type Numbers struct {
	// Variables lists the fluents that conditions depend on. One that only the metric reads is not among them.
	Variables []VariableInfo
	// Rewards says that some step improves the metric, which its Cost cannot show.
	Rewards bool
	// readers lists, by variable, the numeric conditions that depend on it.
	readers [][]Fact
}

// Comparison is the meaning of a numeric condition.
type Comparison struct {
	numeric.Inequality
	// HoldsInitially says that it holds in the initial state, by exact arithmetic.
	HoldsInitially bool
	// Name says what it compares, in the same words in each problem of a domain.
	Name string
	Text string // as PDDL
	Pos  pddl.Pos
}

// Update is a numeric effect of an action, which fires if Cond holds.
type Update struct {
	Cond []Fact
	numeric.Effect
	Pos pddl.Pos
	// ReadsDuration says that Value stands for ?duration by one duration. A plan may give the step another.
	ReadsDuration bool
	// MayConflict says that the action cannot be applied if this update fires together with an earlier one that it conflicts with.
	MayConflict bool
}

// Updates lists an action's numeric effects. All read the state before it.
func (a *Action) Updates() []Update {
	if a.updates == nil {
		return nil
	}
	return *a.updates
}

// SetUpdates replaces an action's numeric effects.
func (a *Action) SetUpdates(updates []Update) {
	a.updates = nil
	if len(updates) > 0 {
		a.updates = new(updates)
	}
}

// FactsOf is a state without its values.
func (t *Task) FactsOf(state FactSet) FactSet { return state[:bitset.Words(len(t.Facts))] }

// ValuesOf is a state's values.
func (t *Task) ValuesOf(state FactSet) Values { return Values(state[bitset.Words(len(t.Facts)):]) }

// IsNumericCondition reports whether f is a numeric condition.
func (t *Task) IsNumericCondition(f Fact) bool { return t.Facts[f].Kind == NumericCondition }

// Gain is what some updates add to a comparison's expression, if that is the same in every state. It is rounded, so only for estimates.
func (c *Comparison) Gain(updates []Update) (gain float64, constant bool) {
	constant = true
	for i := range updates {
		u := &updates[i]
		c.EachVariable(func(v Variable, linear bool) {
			if v == u.Variable {
				constant = constant && linear && !u.Assigns && u.Value.IsConstant()
				gain += c.Weight(v) * u.Value.Constant
			}
		})
	}
	return gain, constant
}

// mayBeHelped reports whether the updates could bring the comparison nearer to holding, in any state.
func (c *Comparison) mayBeHelped(updates []Update) bool {
	var gain rational.Number
	var changes []*Update
	for i := range updates {
		u := &updates[i]
		if !c.Reads(u.Variable) {
			continue
		}
		if u.ReadsDuration || c.Multiplies(u.Variable) || !u.Value.IsConstant() {
			return true
		}
		changes = append(changes, u)
		gain = gain.Add(c.Exact.Weight(u.Variable).Mul(u.Value.Exact.Constant))
	}
	if !slices.ContainsFunc(changes, func(u *Update) bool { return u.Assigns }) {
		return gain.Sign() > 0
	}
	// An assignment to the only variable settles the comparison.
	isSettled := len(changes) == 1 && len(c.Terms) == 1 && len(c.Products) == 0
	return !isSettled || c.Admits(numeric.Exact{Constant: c.Exact.Constant.Add(gain)})
}

// AddValues is the last pass over a task. It gives every set of facts room for values, and the initial state its own.
func (t *Task) AddValues() {
	if t.Numbers == nil {
		return
	}
	var inequalities []*numeric.Inequality
	for f := t.Basic; f < t.NumericEnd; f++ {
		own := *t.Facts[f].Comparison // a copy, since the task that this one was made from may share it
		t.Facts[f].Comparison = &own
		inequalities = append(inequalities, &own.Inequality)
	}
	numeric.SetPrecisions(t.Numbers.Variables, inequalities, t.eachNumericEffect)
	t.valueWords = len(t.Numbers.Variables)
	t.Init = append(t.Init, numeric.InitialValues(t.Numbers.Variables)...)
}

func (t *Task) eachNumericEffect(visit func(*numeric.Effect)) {
	for i := range t.Actions {
		t.Source.Poll()
		updates := t.Actions[i].Updates()
		for k := range updates {
			visit(&updates[k].Effect)
		}
	}
}
