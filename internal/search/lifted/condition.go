package lifted

import (
	"slices"

	"regpocl/internal/base/bitset"
	"regpocl/internal/ground/clause"
	"regpocl/internal/ground/query"
	"regpocl/internal/pddl"
)

// This file compiles conditions for joins, and tests those whose variables are bound.

// compiledClause is a clause that is ready for a join: its variables have domains, and its tests are listed by variable.
type compiledClause struct {
	clause.Clause
	declared []pddl.Var
	domains  []domain          // by variable
	testsOf  [][]clause.Signed // by variable
	equal    []*pddl.Atom      // the tests that can bind a variable
}

type objectSet = bitset.Set[pddl.ObjectID]

// domain is the objects that a variable may stand for, both as a set and as a list.
type domain struct {
	objectSet
	members []pddl.ObjectID
}

// mostAtoms is how many atoms a join can keep track of in one word. Any more are only tested.
const mostAtoms = 64

// compileCases compiles the cases of a clause, without those that nothing could match.
func (db *database) compileCases(c clause.Clause, declared []pddl.Var) []*compiledClause {
	static := make([]bool, len(db.relations))
	for p := range static {
		static[p] = db.relations[p].static
	}
	var queries []*compiledClause
	for _, c := range c.Cases(static) {
		q := db.compileClause(c, declared)
		if !slices.ContainsFunc(q.Vars, func(v pddl.VarID) bool { return len(q.domains[v].members) == 0 }) {
			queries = append(queries, q)
		}
	}
	return queries
}

func (db *database) compileClause(c clause.Clause, declared []pddl.Var) *compiledClause {
	q := &compiledClause{Clause: c, declared: declared, domains: make([]domain, len(declared)), testsOf: make([][]clause.Signed, len(declared))}
	for _, v := range q.Vars {
		q.domains[v].members = db.source.Types[declared[v].Type].Members
	}
	q.Atoms = slices.DeleteFunc(slices.Clone(q.Atoms), func(atom *pddl.Atom) bool { return db.narrows(q, atom) })
	for _, v := range q.Vars {
		q.domains[v].objectSet = bitset.New[pddl.ObjectID](len(db.roles))
		q.domains[v].AddAll(q.domains[v].members)
	}
	for ; len(q.Atoms) > mostAtoms; q.Atoms = q.Atoms[:len(q.Atoms)-1] {
		q.Tests = append(slices.Clip(q.Tests), clause.True(&pddl.Formula{Op: pddl.Holds, Atom: *q.Atoms[len(q.Atoms)-1]}))
	}
	for _, test := range q.Tests {
		for _, t := range test.Atom.Args {
			if t.IsVar {
				q.testsOf[t.Var] = append(q.testsOf[t.Var], test)
			}
		}
		if test.Op == pddl.Equal && test.Positive {
			q.equal = append(q.equal, &test.Atom)
		}
	}
	return q
}

// narrows reports whether an atom is static and unary, as types are in untyped domains. If so, it narrows its variable's domain.
func (db *database) narrows(q *compiledClause, atom *pddl.Atom) bool {
	r := &db.relations[atom.Predicate]
	if !r.static || len(atom.Args) != 1 || !atom.Args[0].IsVar || !slices.Contains(q.Vars, atom.Args[0].Var) {
		return false
	}
	d := &q.domains[atom.Args[0].Var]
	d.members = slices.DeleteFunc(slices.Clone(d.members), func(o pddl.ObjectID) bool { return len(r.with(0, o)) == 0 })
	return true
}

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
		if s.holds(c.Operand(i), declared, b) != all {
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
		compiled.miniscoped = c.Miniscoped()
		if compiled.miniscoped == c {
			compiled.cases = s.compileCases(clause.Over(c.Vars).And(c.Operand(0)), declared)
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
