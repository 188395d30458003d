package clause

import (
	"slices"

	"regpocl/internal/pddl"
)

// Miniscoped miniscopes a quantifier. It splits an existential of a conjunction, or a universal of a disjunction, into quantifiers
// that share no variable. Their instances then add up instead of multiplying. If there is nothing to gain, it returns s.
func (s Signed) Miniscoped() Signed {
	f := s.Formula
	vars, body := f.Vars, &f.Parts[0]
	for body.Op == f.Op {
		vars, body = slices.Concat(vars, body.Vars), &body.Parts[0]
	}
	if f.Op == pddl.Exists && body.Op != pddl.And || f.Op == pddl.Forall && body.Op != pddl.Or {
		return s
	}
	var groups []pddl.Formula
	quantify := func(vars []pddl.VarID, operands ...pddl.Formula) pddl.Formula {
		return pddl.Formula{Op: f.Op, Vars: vars, Parts: []pddl.Formula{{Op: body.Op, Parts: operands}}}
	}
	for _, v := range vars {
		groups = append(groups, quantify([]pddl.VarID{v}))
	}
	for _, operand := range body.Parts {
		joined := quantify(nil, operand)
		groups = slices.DeleteFunc(groups, func(g pddl.Formula) bool {
			shares := operand.Mentions(func(v pddl.VarID) bool { return slices.Contains(g.Vars, v) })
			if shares {
				joined = quantify(slices.Concat(joined.Vars, g.Vars), slices.Concat(g.Parts[0].Parts, joined.Parts[0].Parts)...)
			}
			return shares
		})
		groups = append(groups, joined)
	}
	// A universal grounds to a plain conjunction. To make it a disjunction pays only if that separates its variables.
	quantified := slices.DeleteFunc(slices.Clone(groups), func(g pddl.Formula) bool { return len(g.Vars) == 0 })
	if len(groups) < 2 || s.NeedsAll() && len(quantified) < 2 {
		return s
	}
	return Signed{&pddl.Formula{Op: body.Op, Parts: groups}, s.Positive}
}
