// Package miniscope moves each quantifier as far in as it can go. Variables that have nothing to
// do with each other then range over their objects one after another, and not in all combinations.
package miniscope

import (
	"slices"

	"regpocl/internal/pddl"
)

// Scoper rewrites the formulas and effects of one action, axiom or goal, whose variables are Vars.
type Scoper struct {
	Task   *pddl.Task
	Vars   []pddl.Var
	Static []bool // by predicate
}

// Combinations is the most bindings that any part of f is grounded for, if f stands inside the quantified variables.
func (s Scoper) Combinations(quantified []pddl.VarID, f *pddl.Formula) float64 {
	most := 1.0
	for i := range f.Parts {
		most = max(most, s.Combinations(nil, &f.Parts[i]))
	}
	return most * s.product(f.Vars) * s.product(quantified)
}

func (s Scoper) product(vars []pddl.VarID) float64 {
	n := 1.0
	for _, v := range vars {
		n *= float64(len(s.Task.Types[s.Vars[v].Type].Members))
	}
	return n
}

// Formula returns one that means the same as f, in three-valued logic too, and has negations only around atoms.
func (s Scoper) Formula(f *pddl.Formula) pddl.Formula { return s.scope(f, true) }

// scope rewrites f or, unless positive, its negation.
func (s Scoper) scope(f *pddl.Formula, positive bool) pddl.Formula {
	switch f.Op {
	case pddl.Holds, pddl.Equal, pddl.Compare:
		if positive {
			return *f
		}
		return pddl.Formula{Op: pddl.Not, Parts: []pddl.Formula{*f}}
	case pddl.Not:
		return s.scope(&f.Parts[0], !positive)
	case pddl.Exists, pddl.Forall:
		vars, body := f.Vars, &f.Parts[0]
		for ; body.Op == f.Op; body = &body.Parts[0] {
			vars = slices.Concat(vars, body.Vars)
		}
		return s.quantify(f.IsConjunctive() == positive, vars, s.scope(body, positive))
	}
	parts := make([]pddl.Formula, len(f.Parts))
	for i := range parts {
		parts[i] = s.scope(&f.Parts[i], positive != f.Negates(i))
	}
	return junction(f.IsConjunctive() == positive, parts)
}

func connective(all bool) pddl.Op {
	if all {
		return pddl.And
	}
	return pddl.Or
}

// junction says that all of the parts hold, or else some.
func junction(all bool, parts []pddl.Formula) pddl.Formula {
	f := pddl.Formula{Op: connective(all)}
	for _, part := range parts {
		f.Parts = append(f.Parts, operands(f.Op, part)...)
	}
	if len(f.Parts) == 1 {
		return f.Parts[0]
	}
	return f
}

func operands(op pddl.Op, f pddl.Formula) []pddl.Formula {
	if f.Op == op {
		return f.Parts
	}
	return []pddl.Formula{f}
}

// quantify says that a body which is already scoped holds for all values of vars, or else for some.
func (s Scoper) quantify(all bool, vars []pddl.VarID, body pddl.Formula) pddl.Formula {
	if s.product(vars) == 0 {
		return junction(all, nil)
	}
	vars = among(vars, &body)
	if len(vars) == 0 {
		return body
	}
	each := func(bodies []pddl.Formula) []pddl.Formula {
		parts := make([]pddl.Formula, len(bodies))
		for i := range parts {
			parts[i] = s.quantify(all, vars, bodies[i])
		}
		return parts
	}
	if body.Op == connective(all) {
		return junction(all, each(body.Parts))
	}
	parts := operands(connective(!all), body)
	if groups := independent(!all, vars, parts); len(groups) > 1 {
		return junction(!all, each(groups))
	}
	first := s.outermost(vars, parts)
	f := pddl.Formula{Op: pddl.Exists, Vars: []pddl.VarID{first}, Parts: []pddl.Formula{s.quantify(all, without(vars, first), body)}}
	if all {
		f.Op = pddl.Forall
	}
	return f
}

// independent joins the parts into as many junctions as can be, of which no two share any of vars.
func independent(all bool, vars []pddl.VarID, parts []pddl.Formula) (groups []pddl.Formula) {
	for _, part := range parts {
		own := among(vars, &part)
		var apart, joined []pddl.Formula
		for _, group := range groups {
			if len(among(own, &group)) > 0 {
				joined = append(joined, group)
			} else {
				apart = append(apart, group)
			}
		}
		groups = append(apart, junction(all, append(joined, part)))
	}
	return groups
}

// outermost picks the variable to bind first: one that a static fact ties to
// an object that is known by then, or else the one that leaves the others least entangled.
func (s Scoper) outermost(vars []pddl.VarID, parts []pddl.Formula) (best pddl.VarID) {
	for _, part := range parts {
		atom := operands(pddl.Not, part)[0]
		known := func(t pddl.Term) bool { return !t.IsVar || !slices.Contains(vars, t.Var) }
		if atom.Op == pddl.Holds && s.Static[atom.Atom.Predicate] && slices.ContainsFunc(atom.Atom.Args, known) {
			return among(vars, &atom)[0]
		}
	}
	least := len(vars)
	for _, v := range vars {
		others, most := without(vars, v), 0
		for _, group := range independent(true, others, parts) {
			most = max(most, len(among(others, &group)))
		}
		if most < least {
			best, least = v, most
		}
	}
	return best
}

func without(vars []pddl.VarID, these ...pddl.VarID) []pddl.VarID {
	return slices.DeleteFunc(slices.Clone(vars), func(v pddl.VarID) bool { return slices.Contains(these, v) })
}

// among returns those of vars that f mentions.
func among(vars []pddl.VarID, f *pddl.Formula) []pddl.VarID {
	return slices.DeleteFunc(slices.Clone(vars), func(v pddl.VarID) bool {
		return !f.Mentions(func(other pddl.VarID) bool { return other == v })
	})
}
