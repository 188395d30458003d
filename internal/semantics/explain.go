package semantics

import (
	"strings"

	"regpocl/internal/pddl"
)

// UnmetPrecondition writes the part of step i's precondition that does not hold.
func (v *View) UnmetPrecondition(i int) string {
	step := &v.in.Steps[i]
	action := &v.in.task.Actions[step.Action]
	return v.unmet(&action.Precondition, true, newBinding(action.Vars, step.Args))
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
		return v.in.formulaString(f, b)
	}
	return "(not " + v.in.formulaString(f, b) + ")"
}

var keywords = [...]string{
	pddl.And: "and", pddl.Or: "or", pddl.Not: "not", pddl.Imply: "imply",
	pddl.Exists: "exists", pddl.Forall: "forall", pddl.Equal: "=",
}

func (in *Instance) formulaString(f *pddl.Formula, b binding) string {
	words := []string{keywords[f.Op]}
	if f.Op == pddl.Holds {
		words[0] = in.task.Predicates[f.Atom.Predicate].Name
	}
	for _, t := range f.Atom.Args {
		if object := b.object(t); object != unbound {
			words = append(words, in.task.Objects[object].Name)
		} else {
			words = append(words, b.vars[t.Var].Name)
		}
	}
	if len(f.Vars) > 0 {
		var declared []string
		for _, v := range f.Vars {
			declared = append(declared, b.vars[v].Name, "-", in.task.Types[b.vars[v].Type].Name)
		}
		words = append(words, "("+strings.Join(declared, " ")+")")
	}
	for i := range f.Parts {
		words = append(words, in.formulaString(&f.Parts[i], b))
	}
	return "(" + strings.Join(words, " ") + ")"
}
