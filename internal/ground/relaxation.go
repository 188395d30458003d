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

// indexNumbers adds operators whose effects are the numeric conditions that an action may help: one
// operator for its unconditional updates together, and one for each conditional update.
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
			} else if helped := t.Helped(a.Updates()[i : i+1]); len(helped) > 0 {
				t.Operators = append(t.Operators, RelaxedOperator{id, a.Effort, Union(a.Pre, u.Cond), helped})
			}
		}
		if helped := t.Helped(always); len(helped) > 0 {
			t.Operators = append(t.Operators, RelaxedOperator{id, a.Effort, a.Pre, helped})
		}
	}
}

// Helped lists the numeric conditions that some updates may help.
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

// SetEfforts fills in Unit and each Effort, of which half is for being a step and half for the cost.
// Efforts are small integers, so that a bucket queue can sort them.
func (t *Task) SetEfforts() {
	const (
		fineUnit = 8  // the Unit where costs differ, or where estimates count fractions of a step
		maxRatio = 50 // no cost counts for more than this many typical ones, which bounds the buckets
	)
	t.Unit = 1
	for i := range t.Actions {
		a := &t.Actions[i]
		if a.Cost.Sign() < 0 { // a step may improve a general metric
			a.Cost = decimal.Number{}
		}
		if a.Cost.Cmp(t.Actions[0].Cost) != 0 {
			t.Unit = fineUnit
		}
	}
	if t.Numbers != nil {
		t.Unit = fineUnit
	}
	typical := t.typicalCost()
	for i := range t.Actions {
		a := &t.Actions[i]
		switch {
		case a.Snap() == End: // either end stands for the whole step
			a.Effort = t.Actions[a.Timing.Other].Effort
		case t.Unit == 1:
			a.Effort = 1
		default:
			a.Effort = int32(math.Round(fineUnit * (1 + min(a.Cost.Float()/typical, maxRatio)) / 2))
		}
	}
}

// typicalCost is the mean over the schemas of the mean cost of their instances. The number
// of a schema's instances tells nothing of how often a plan uses it.
func (t *Task) typicalCost() float64 {
	sums, counts := make([]float64, len(t.Source.Actions)+1), make([]float64, len(t.Source.Actions)+1)
	for i := range t.Actions {
		if snap := t.Actions[i].Snap(); snap == End || snap == TimedLiteral {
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
