package ground

import (
	"slices"

	"regpocl/internal/base/rational"
)

// Which way a variable moves a numeric condition decides what achieves it, and whether more is simply better.

// Gain is what some updates add to a comparison's quantity, if that is the same in every state. It is rounded, so only for estimates.
func (c *Comparison) Gain(updates []Update) (gain float64, constant bool) {
	constant = true
	for i := range updates {
		u := &updates[i]
		c.eachVariable(func(v Variable, linear bool) {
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
		reads, linearly := c.reads(u.Variable)
		if !reads {
			continue
		}
		if u.Loose || !linearly || !u.Value.IsConstant() {
			return true
		}
		changes = append(changes, u)
		gain = gain.Add(c.exact.weight(u.Variable).Mul(u.Value.exact.constant))
	}
	if !slices.ContainsFunc(changes, func(u *Update) bool { return u.Assigns }) {
		return gain.Sign() > 0
	}
	// An assignment to the only variable settles the comparison.
	isSettled := len(changes) == 1 && len(c.Terms) == 1 && len(c.Products) == 0
	return !isSettled || c.admits(exactExpression{constant: c.exact.constant.Add(gain)})
}

// reads reports whether the quantity has a variable, and whether it has it in no product.
func (q *Expression) reads(v Variable) (reads, linearly bool) {
	linearly = true
	q.eachVariable(func(other Variable, linear bool) {
		if other == v {
			reads, linearly = true, linearly && linear
		}
	})
	return reads, linearly
}

// helped lists the Compared facts that some updates may help.
func (t *Task) helped(updates []Update) (facts []Fact) {
	for i := range updates {
		for _, f := range t.Numbers.readers[updates[i].Variable] {
			if t.Facts[f].Comparison.mayBeHelped(updates) {
				facts = append(facts, f)
			}
		}
	}
	return sorted(facts)
}

// indexNumbers adds an operator for what each action's updates help: one for those that it always makes, and one for each other.
func (t *Task) indexNumbers() {
	t.Numbers.readers = make([][]Fact, len(t.Numbers.Variables))
	for f := range Fact(len(t.Facts)) {
		if t.IsNumericCondition(f) {
			t.Facts[f].Comparison.eachVariable(func(v Variable, _ bool) { t.Numbers.readers[v] = append(t.Numbers.readers[v], f) })
		}
	}
	for id := range ActionID(len(t.Actions)) {
		a := &t.Actions[id]
		var always []Update
		for i, u := range a.Updates() {
			if len(u.Cond) == 0 {
				always = append(always, u)
			} else if gives := t.helped(a.Updates()[i : i+1]); len(gives) > 0 {
				t.Operators = append(t.Operators, RelaxedOperator{id, a.Effort, union(a.Pre, u.Cond), gives})
			}
		}
		if gives := t.helped(always); len(gives) > 0 {
			t.Operators = append(t.Operators, RelaxedOperator{id, a.Effort, a.Pre, gives})
		}
	}
}

// findBetter fills in Better. A value can be simply better only if nothing but linear conditions reads
// it, all in one direction, and if no effect or negation can make a condition's holding unwelcome.
func (t *Task) findBetter() {
	variables := t.Numbers.Variables
	up, down := make([]bool, len(variables)), make([]bool, len(variables))
	both := func(v Variable, _ bool) { up[v], down[v] = true, true }
	twoEdged := len(slices.Concat(t.Negations...)) > 0
	isDefined := func(f Fact) bool { return !t.IsBasic(f) }
	for i := range t.Actions {
		for _, u := range t.Actions[i].Updates() {
			u.Value.eachVariable(both)
			twoEdged = twoEdged || slices.ContainsFunc(u.Cond, isDefined)
		}
		twoEdged = twoEdged || slices.ContainsFunc(t.Actions[i].Effects, func(e Effect) bool { return slices.ContainsFunc(e.Cond, isDefined) })
	}
	for _, info := range t.Facts[t.Basic:t.NumericEnd] {
		info.Comparison.eachVariable(func(v Variable, linear bool) {
			weight := info.Comparison.Weight(v)
			up[v], down[v] = up[v] || weight > 0 || !linear, down[v] || weight < 0 || !linear
		})
	}
	for v := range variables {
		if variables[v].Better = 0; up[v] && !down[v] && !twoEdged {
			variables[v].Better = 1
		} else if down[v] && !up[v] && !twoEdged {
			variables[v].Better = -1
		}
	}
}
