package lifted

import (
	"slices"

	"regpocl/internal/ground/clause"
	"regpocl/internal/ground/query"
	"regpocl/internal/pddl"
)

// holds evaluates a condition whose free variables are bound.
func (s *space) holds(c clause.Signed, declared []pddl.Var, b query.Binding) bool {
	switch {
	case c.IsLiteral():
		return s.holdsLiteral(c, b)
	case c.IsQuantified() && c.NeedsAll():
		return !s.holds(c.Negated(), declared, b)
	case c.IsQuantified():
		return s.exists(c, declared, b)
	}
	all := c.NeedsAll()
	for i := range c.Parts {
		if s.holds(c.Part(i), declared, b) != all {
			return !all
		}
	}
	return all
}

// quantifier is a compiled existential. It is miniscoped into independent parts or, if it has none, split into cases for a join.
type quantifier struct {
	miniscoped clause.Signed
	cases      []*compiledClause
}

func (s *space) exists(c clause.Signed, declared []pddl.Var, b query.Binding) bool {
	compiled, known := s.quantifiers[c]
	if !known {
		compiled.miniscoped = c.Apart()
		if compiled.miniscoped == c {
			compiled.cases = s.compileCases(clause.Over(c.Vars).And(c.Part(0)), declared)
		}
		s.quantifiers[c] = compiled
	}
	if compiled.miniscoped != c {
		return s.holds(compiled.miniscoped, declared, b)
	}
	return slices.ContainsFunc(compiled.cases, func(q *compiledClause) bool {
		m := join{space: s, compiledClause: q, b: b, visit: func() bool { return false }}
		return !m.run()
	})
}

func (db *database) isFluent(test clause.Signed) bool {
	return test.Op == pddl.Holds && !db.relations[test.Atom.Predicate].static
}

func (db *database) holdsLiteral(test clause.Signed, b query.Binding) bool {
	if test.Op == pddl.Equal {
		return b.Equates(&test.Atom) == test.Positive
	}
	return db.isTrue(&test.Atom, b) == test.Positive
}

func (s *space) holdsAll(conditions []clause.Signed, declared []pddl.Var, b query.Binding) bool {
	return !slices.ContainsFunc(conditions, func(c clause.Signed) bool { return !s.holds(c, declared, b) })
}
