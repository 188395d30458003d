package ground

import (
	"slices"

	"regpocl/internal/pddl"
)

// signed is a formula, negated unless positive.
type signed struct {
	*pddl.Formula
	positive bool
}

// part returns the i'th operand with the sign that pushing negation inwards gives it.
func (s signed) part(i int) signed {
	return signed{&s.Parts[i], s.positive != s.Negates(i)}
}

func (s signed) negated() signed { return signed{s.Formula, !s.positive} }

func (s signed) isLiteral() bool { return s.Op == pddl.Holds || s.Op == pddl.Equal }

func (s signed) isQuantified() bool { return s.Op == pddl.Exists || s.Op == pddl.Forall }

// needsAll reports whether a compound formula needs all its operands, or instances, and not just one.
func (s signed) needsAll() bool {
	return s.Op == pddl.Not || (s.Op == pddl.And || s.Op == pddl.Forall) == s.positive
}

// clause is a conjunction that a formula implies and that a join can evaluate.
type clause struct {
	vars  []pddl.VarID // those to bind
	atoms []*pddl.Atom // must be in the database
	tests []signed     // equalities and negated atoms
	rest  []signed     // disjunctions and existentials, which the join ignores
}

// and returns the clause with the conjuncts of s added.
func (c clause) and(s signed) clause {
	switch {
	case s.Op == pddl.Compare: // joins ignore numbers
	case s.Op == pddl.Holds && s.positive:
		c.atoms = append(slices.Clip(c.atoms), &s.Atom)
	case s.isLiteral():
		c.tests = append(slices.Clip(c.tests), s)
	case !s.needsAll():
		c.rest = append(slices.Clip(c.rest), s)
	case !s.isQuantified():
		for i := range s.Parts {
			c = c.and(s.part(i))
		}
	}
	return c
}

// maxClauses bounds the case split of one condition.
const maxClauses = 64

// split returns clauses that between them cover c. It splits only on what
// mentions a variable that no atom binds, which would else range over its whole type.
func (c clause) split() []clause {
	var done []clause
	for todo := []clause{c}; len(todo) > 0; {
		c, todo = todo[0], todo[1:]
		i := slices.IndexFunc(c.rest, func(s signed) bool { return c.couldBind(s.Formula) })
		if i < 0 || len(done)+len(todo)+len(c.rest[i].Parts) > maxClauses {
			done = append(done, c)
			continue
		}
		s := c.rest[i]
		c.rest = slices.Delete(slices.Clone(c.rest), i, i+1)
		c.vars = slices.Concat(c.vars, s.Vars)
		for k := range s.Parts {
			todo = append(todo, c.and(s.part(k)))
		}
	}
	return done
}

func (c clause) couldBind(f *pddl.Formula) bool {
	return mentions(f, func(v pddl.VarID) bool { return slices.Contains(c.vars, v) && !c.binds(v) })
}

func (c clause) binds(v pddl.VarID) bool {
	return slices.ContainsFunc(c.atoms, func(atom *pddl.Atom) bool {
		return slices.ContainsFunc(atom.Args, func(t pddl.Term) bool { return t.IsVar && t.Var == v })
	})
}
