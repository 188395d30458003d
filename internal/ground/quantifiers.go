package ground

import (
	"slices"

	"regpocl/internal/pddl"
)

// independentParts splits an existential of a conjunction, or a universal of a
// disjunction, into quantifiers that share no variable. Their instances then add
// up instead of multiplying. It returns nil if there is nothing to split.
func independentParts(f *pddl.Formula) []pddl.Formula {
	vars, body := f.Vars, &f.Parts[0]
	for body.Op == f.Op {
		vars, body = slices.Concat(vars, body.Vars), &body.Parts[0]
	}
	if f.Op == pddl.Exists && body.Op != pddl.And || f.Op == pddl.Forall && body.Op != pddl.Or {
		return nil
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
	if len(groups) < 2 {
		return nil
	}
	return groups
}
