package lifted

import (
	"slices"

	"regpocl/internal/ground/clause"
	"regpocl/internal/pddl"
)

func (w *world) isFluent(test clause.Signed) bool {
	return test.Op == pddl.Holds && !w.relations[test.Atom.Predicate].static
}

func (w *world) holdsLiteral(test clause.Signed, b binding) bool {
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
		cases, known := s.quantifiers[c]
		if !known {
			cases = s.queries(clause.Over(c.Vars).And(c.Part(0)), declared)
			s.quantifiers[c] = cases
		}
		return s.isSatisfied(cases, b)
	}
	all := c.NeedsAll()
	for i := range c.Parts {
		if s.holds(c.Part(i), declared, b) != all {
			return !all
		}
	}
	return all
}

func (s *space) isSatisfied(cases []*query, b binding) bool {
	return slices.ContainsFunc(cases, func(q *query) bool {
		m := match{space: s, query: q, b: b, visit: func() bool { return false }}
		return !m.run()
	})
}
