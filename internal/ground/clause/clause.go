// Package clause reads a condition as a database query: atoms to join, and tests on
// the way. The grounder runs such queries on all that may ever hold, and a search
// that does without it runs them on one state.
package clause

import (
	"slices"

	"regpocl/internal/pddl"
)

// Clause is a conjunction that a formula implies and that a join can evaluate.
type Clause struct {
	Vars  []pddl.VarID // those to bind
	Atoms []*pddl.Atom // must be in the database
	Tests []Signed     // equalities and negated atoms
	Rest  []Signed     // disjunctions, quantifiers and comparisons, which a join ignores
}

// Over returns the clause that any values of vars satisfy.
func Over(vars []pddl.VarID) Clause { return Clause{Vars: vars} }

// Parameters is Over the first variables of an action or an axiom.
func Parameters(arity int) Clause {
	var c Clause
	for v := range pddl.VarID(arity) {
		c.Vars = append(c.Vars, v)
	}
	return c
}

// And returns the clause with the conjuncts of s added.
func (c Clause) And(s Signed) Clause {
	switch {
	case s.Op == pddl.Holds && s.Positive:
		c.Atoms = append(slices.Clip(c.Atoms), &s.Atom)
	case s.IsLiteral():
		c.Tests = append(slices.Clip(c.Tests), s)
	case s.Op == pddl.Compare, s.IsQuantified(), !s.NeedsAll():
		c.Rest = append(slices.Clip(c.Rest), s)
	default:
		for i := range s.Parts {
			c = c.And(s.Operand(i))
		}
	}
	return c
}

// mostCases bounds the case split of one condition.
const mostCases = 64

// Cases returns clauses that between them cover c. It splits on a disjunction or an existential
// only where that narrows the join: if it mentions a variable that no atom binds, which would
// else range over its whole type, or if it relates variables by what never changes.
func (c Clause) Cases(static []bool) []Clause {
	var done []Clause
	for todo := []Clause{c}; len(todo) > 0; {
		c, todo = todo[0], todo[1:]
		i := slices.IndexFunc(c.Rest, func(s Signed) bool {
			return s.Op != pddl.Compare && !s.NeedsAll() && (c.couldBind(s.Formula) || relates(s, static))
		})
		if i < 0 || len(done)+len(todo)+len(c.Rest[i].Parts) > mostCases {
			done = append(done, c)
			continue
		}
		s := c.Rest[i]
		c.Rest = slices.Delete(slices.Clone(c.Rest), i, i+1)
		c.Vars = slices.Concat(c.Vars, s.Vars)
		for k := range s.Parts {
			todo = append(todo, c.And(s.Operand(k)))
		}
	}
	return done
}

func (c Clause) couldBind(f *pddl.Formula) bool {
	return f.Mentions(func(v pddl.VarID) bool { return slices.Contains(c.Vars, v) && !c.binds(v) })
}

func (c Clause) binds(v pddl.VarID) bool {
	return slices.ContainsFunc(c.Atoms, func(atom *pddl.Atom) bool {
		return slices.ContainsFunc(atom.Args, func(t pddl.Term) bool { return t.IsVar && t.Var == v })
	})
}

// relates reports whether each case of a disjunction has a static atom with several variables.
func relates(s Signed, static []bool) bool {
	isRelation := func(atom *pddl.Atom) bool {
		vars := 0
		for _, t := range atom.Args {
			if t.IsVar {
				vars++
			}
		}
		return static[atom.Predicate] && vars > 1
	}
	for i := range s.Parts {
		if !slices.ContainsFunc(Clause{}.And(s.Operand(i)).Atoms, isRelation) {
			return false
		}
	}
	return !s.IsQuantified()
}
