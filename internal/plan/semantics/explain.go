package semantics

import "regpocl/internal/pddl"

// UnmetPrecondition writes the part of step i's precondition that does not hold.
func (v *View) UnmetPrecondition(i int) string {
	step := &v.in.Steps[i]
	return v.unmet(step.source, true, v.in.bindingOf(step))
}

// UnmetGoal writes the part of the goal that does not hold.
func (v *View) UnmetGoal() string {
	return v.unmet(&v.in.task.Goal, true, newBinding(v.in.task.GoalVars, nil))
}

// unmet narrows f, which lacks the wanted value, to the smallest part that is
// to blame. It reads the syntax tree because conditions have lost their static facts.
func (v *View) unmet(f *pddl.Formula, want bool, b binding) string {
	blamed := ""
	if f.Op == pddl.Not {
		return v.unmet(&f.Parts[0], !want, b)
	}
	if want == conjunctive(f) {
		v.in.forEachPart(f, b, func(part *pddl.Formula, value bool) bool {
			c := v.in.condition(part, b).Signed(value)
			v.in.defineDerived()
			if !v.Holds(c) {
				blamed = v.unmet(part, value, b)
			}
			return blamed == ""
		})
	}
	switch {
	case blamed != "":
		return blamed
	case want:
		return v.in.task.FormulaString(*f, b.vars, b.values)
	}
	return "(not " + v.in.task.FormulaString(*f, b.vars, b.values) + ")"
}
