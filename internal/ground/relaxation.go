package ground

import (
	"math"
	"slices"

	"regpocl/internal/base/bitset"
	"regpocl/internal/base/decimal"
)

// This file builds the delete relaxation of a task, and the efforts that heuristics add up in it.

// RelaxedOperator is one way to get facts, with deletes left out: an action's
// unconditional effect, one of its conditional effects, or a rule.
type RelaxedOperator struct {
	Action   ActionID // NoAction for a rule
	Effort   int32
	Pre, Add []Fact
}

// Index fills in Operators and Achievers.
func (t *Task) Index() {
	t.Operators = slices.Grow(t.Operators[:0], len(t.Actions)+len(t.Rules))
	for i := range t.Actions {
		t.Source.Poll()
		a := &t.Actions[i]
		if len(a.Add) > 0 {
			t.Operators = append(t.Operators, RelaxedOperator{ActionID(i), a.Effort, a.Pre, a.Add})
		}
		for _, e := range a.Effects {
			if len(e.Add) > 0 {
				t.Operators = append(t.Operators, RelaxedOperator{ActionID(i), a.Effort, Union(a.Pre, e.Cond), e.Add})
			}
		}
	}
	if t.Numbers != nil {
		t.indexNumbers()
	}
	for _, r := range t.Rules {
		t.Operators = append(t.Operators, RelaxedOperator{NoAction, 0, r.Body, []Fact{r.Head}})
	}
	t.Achievers = ByFact(len(t.Facts), len(t.Operators), func(o OperatorID) []Fact { return t.Operators[o].Add })
}

// indexNumbers adds an operator for what each action's updates help: one for those that it always makes, and one for each other.
func (t *Task) indexNumbers() {
	t.Numbers.readers = make([][]Fact, len(t.Numbers.Variables))
	for f := range Fact(len(t.Facts)) {
		if t.IsNumericCondition(f) {
			t.Facts[f].Comparison.EachVariable(func(v Variable, _ bool) { t.Numbers.readers[v] = append(t.Numbers.readers[v], f) })
		}
	}
	for id := range ActionID(len(t.Actions)) {
		a := &t.Actions[id]
		var always []Update
		for i, u := range a.Updates() {
			if len(u.Cond) == 0 {
				always = append(always, u)
			} else if gives := t.Helped(a.Updates()[i : i+1]); len(gives) > 0 {
				t.Operators = append(t.Operators, RelaxedOperator{id, a.Effort, Union(a.Pre, u.Cond), gives})
			}
		}
		if gives := t.Helped(always); len(gives) > 0 {
			t.Operators = append(t.Operators, RelaxedOperator{id, a.Effort, a.Pre, gives})
		}
	}
}

// Helped lists the Compared facts that some updates may help.
func (t *Task) Helped(updates []Update) (facts []Fact) {
	for i := range updates {
		for _, f := range t.Numbers.readers[updates[i].Variable] {
			if t.Facts[f].Comparison.mayBeHelped(updates) {
				facts = append(facts, f)
			}
		}
	}
	return Sorted(facts)
}

// Users returns, for each fact, the operators that need it.
func (t *Task) Users() [][]OperatorID {
	return ByFact(len(t.Facts), len(t.Operators), func(o OperatorID) []Fact { return t.Operators[o].Pre })
}

// OperatorsOf lists the operators of an action.
func (t *Task) OperatorsOf(id ActionID) (operators []OperatorID) {
	for o := range t.Operators {
		if t.Operators[o].Action == id {
			operators = append(operators, OperatorID(o))
		}
	}
	return operators
}

// Given returns the facts that need no achiever: the initial ones, the comparisons
// that hold at first, and negated derived atoms, which no operator gives.
func (t *Task) Given() FactSet {
	given := bitset.New[Fact](len(t.Facts))
	copy(given, t.Init)
	for f, info := range t.Facts {
		if info.Kind == NegatedDerived || info.Kind == NumericCondition && info.Comparison.HoldsInitially {
			given.Add(Fact(f))
		}
	}
	return given
}

// SetEfforts counts half for being a step and half for the cost. Efforts are
// small integers, so that a bucket queue can sort them.
func (t *Task) SetEfforts() {
	const unit, dearest = 8, 50
	if t.Unit = 1; t.Numbers != nil {
		t.Unit = unit // estimates count parts of a step
	}
	for i := range t.Actions {
		if t.Actions[i].Cost.Sign() < 0 { // a step may improve a general metric
			t.Actions[i].Cost = decimal.Number{}
		}
		if t.Actions[i].Cost.Cmp(t.Actions[0].Cost) != 0 {
			t.Unit = unit
		}
	}
	mean := t.typicalCost()
	for i := range t.Actions {
		a := &t.Actions[i]
		if a.Effort = 1; t.Unit > 1 {
			a.Effort = int32(math.Round(unit * (1 + min(a.Cost.Float()/mean, dearest)) / 2))
		}
		if a.Snap() == End { // either end stands for the whole step
			a.Effort = t.Actions[a.Timing.Other].Effort
		}
	}
}

// typicalCost gives each schema the same say, since the number of a schema's
// instances tells nothing of how often a plan uses it.
func (t *Task) typicalCost() float64 {
	sums, counts := make([]float64, len(t.Source.Actions)+1), make([]float64, len(t.Source.Actions)+1)
	for i := range t.Actions {
		if part := t.Actions[i].Snap(); part == End || part == TimedLiteral {
			continue
		}
		sums[t.Actions[i].Call.Action] += t.Actions[i].Cost.Float()
		counts[t.Actions[i].Call.Action]++
	}
	total, schemas := 0.0, 0.0
	for schema, count := range counts {
		if count > 0 {
			total += sums[schema] / count
			schemas++
		}
	}
	return max(total/max(schemas, 1), math.SmallestNonzeroFloat64) // it is divided by
}
