package ground

import (
	"fmt"

	"regpocl/internal/pddl"
)

// This file says which tasks plan-space search can take.

// Unrefinable names a part of the task that plan-space search cannot take, if there is one.
// Of numbers it takes resources: variables that steps raise, lower or set by fixed amounts.
func (t *Task) Unrefinable() (at pddl.Pos, what string, found bool) {
	for _, f := range t.Premises(t.NegatedDerivedAtoms()) {
		if c := t.Facts[f].Comparison; c != nil {
			return c.Pos, "negated derived predicates that rest on numbers, such as on " + c.Text, true
		}
	}
	for i := 0; t.Numbers != nil && i < len(t.Actions); i++ {
		a := &t.Actions[i]
		for _, u := range a.Updates() {
			v := t.Numbers.Variables[u.Variable]
			name := t.Source.FunctionString(v.Function, v.Args)
			if len(u.Cond) > 0 {
				return u.Pos, fmt.Sprintf("conditional numeric effects, such as this one on %s", name), true
			}
			if !u.Value.IsConstant() {
				return u.Pos, fmt.Sprintf("numeric effects whose amounts depend on fluents, such as this one on %s", name), true
			}
		}
	}
	for _, info := range t.Facts[t.Basic:t.NumericEnd] {
		if len(info.Comparison.Products) > 0 {
			return info.Comparison.Pos, "conditions that multiply or divide fluents, such as " + info.Comparison.Text, true
		}
	}
	return at, "", false
}
