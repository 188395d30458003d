package lifted

import (
	"slices"

	"regpocl/internal/ground/clause"
	"regpocl/internal/pddl"
)

func (w *database) isFluent(test clause.Signed) bool {
	return test.Op == pddl.Holds && !w.relations[test.Atom.Predicate].static
}

func (w *database) holdsLiteral(test clause.Signed, b binding) bool {
	if test.Op == pddl.Equal {
		return (b.value(&test.Atom.Args[0]) == b.value(&test.Atom.Args[1])) == test.Positive
	}
	return w.isTrue(&test.Atom, b) == test.Positive
}

func (s *space) holdsAll(conditions []clause.Signed, declared []pddl.Var, b binding) bool {
	return !slices.ContainsFunc(conditions, func(c clause.Signed) bool { return !s.holds(c, declared, b) })
}

// holds evaluates a condition whose free variables are bound.
func (s *space) holds(c clause.Signed, declared []pddl.Var, b binding) bool {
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

// quantifier is an existential as independent parts or, if it has none, as the cases of a join.
type quantifier struct {
	apart clause.Signed
	cases []*compiledClause
}

func (s *space) exists(c clause.Signed, declared []pddl.Var, b binding) bool {
	compiled, known := s.quantifiers[c]
	if !known {
		if compiled.apart = c.Apart(); compiled.apart == c {
			compiled.cases = s.compileCases(clause.Over(c.Vars).And(c.Part(0)), declared)
		}
		s.quantifiers[c] = compiled
	}
	if compiled.apart != c {
		return s.holds(compiled.apart, declared, b)
	}
	return slices.ContainsFunc(compiled.cases, func(q *compiledClause) bool {
		m := join{space: s, compiledClause: q, b: b, visit: func() bool { return false }}
		return !m.run()
	})
}
