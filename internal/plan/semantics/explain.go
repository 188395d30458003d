package semantics

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"regpocl/internal/pddl"
)

// This file finds the part of a condition that is to blame for a failure.

// Blame is a part of a condition that does not hold.
type Blame struct {
	Text string
	// Compares says that it rests on a comparison of numbers, and condition is then the part itself.
	Compares  bool
	condition Condition
}

// UnmetPrecondition finds the part of step i's precondition that does not hold.
func (v *View) UnmetPrecondition(i int) Blame {
	step := &v.in.Steps[i]
	return v.unmet(step.source, true, step.binding(v.in.task))
}

// UnmetGoal finds the part of the goal that does not hold.
func (v *View) UnmetGoal() Blame {
	return v.unmet(&v.in.task.Goal, true, newBinding(v.in.task.GoalVars, nil))
}

// failure says that f does not hold in s. The format takes the part to blame, and the values that it reads follow.
func (s *State) failure(format string, f *pddl.Formula, b binding) error {
	blamed := s.view.unmet(f, true, b)
	return errors.New(fmt.Sprintf(format, blamed.Text) + s.evidence(blamed.condition))
}

// oneByOne gives a quantifier's first variable a quantifier of its own.
func oneByOne(f *pddl.Formula) *pddl.Formula {
	if len(f.Vars) < 2 {
		return f
	}
	return &pddl.Formula{Op: f.Op, Vars: f.Vars[:1], Parts: []pddl.Formula{{Op: f.Op, Vars: f.Vars[1:], Parts: f.Parts}}}
}

// unmet narrows f, which lacks the wanted value, to the smallest part that is
// to blame. It reads the syntax tree because conditions have lost their static facts.
func (v *View) unmet(f *pddl.Formula, want bool, b binding) (blamed Blame) {
	if f.Op == pddl.Not {
		return v.unmet(&f.Parts[0], !want, b)
	}
	b = v.in.ground.weigh(nil, f, b)
	if want == f.IsConjunctive() {
		v.in.ground.forEachPart(oneByOne(f), b, func(part *pddl.Formula, value bool) bool {
			c := v.in.ground.within(v.in.ground.form(part, b), b, value).Signed(value)
			v.in.ground.defineDerived()
			if !v.Holds(c) {
				blamed = v.unmet(part, value, b)
			}
			return blamed.Text == ""
		})
	}
	if blamed.Text != "" {
		return blamed
	}
	blamed.Text = v.in.task.FormulaString(*f, b.vars, b.values)
	if !want {
		blamed.Text = "(not " + blamed.Text + ")"
	}
	if v.in.Numbers.comparisons != nil {
		blamed.condition = v.in.ground.condition(f, b)
		v.in.ground.defineDerived()
		blamed.Compares = slices.ContainsFunc(v.in.Axioms.BasicFacts(blamed.condition), v.in.Numbers.IsComparison)
	}
	return blamed
}

// evidence gives the values that the comparisons in c read, as the end of a sentence.
func (s *State) evidence(c Condition) string {
	const most = 4
	var found []string
	note := func(q *Expression) {
		if q.source.Op != pddl.Fluent || len(found) == most {
			return
		}
		text := s.in.task.ExpressionString(*q.source, q.objects)
		if v := s.valuation().leaf(q); v.Defined {
			text += " is " + v.Decimal(valuePlaces).String()
		} else {
			text += " has no value"
		}
		if !slices.Contains(found, text) {
			found = append(found, text)
		}
	}
	for _, f := range s.in.Axioms.BasicFacts(c) {
		if s.in.Numbers.IsComparison(f) {
			s.in.Numbers.Comparison(f).Left.walk(note)
			s.in.Numbers.Comparison(f).Right.walk(note)
		}
	}
	if found == nil {
		return ""
	}
	return ", where " + strings.Join(found, " and ")
}
