package lifted

import (
	"slices"

	"regpocl/internal/base/bitset"
	"regpocl/internal/ground/clause"
	"regpocl/internal/pddl"
)

type objectSet = bitset.Set[pddl.ObjectID]

// binding gives each variable of an action, or of the goal, its object.
type binding []pddl.ObjectID

const unbound pddl.ObjectID = -1

func newBinding(vars []pddl.Var) binding { return slices.Repeat(binding{unbound}, len(vars)) }

func (b binding) value(t *pddl.Term) pddl.ObjectID {
	if t.IsVar {
		return b[t.Var]
	}
	return t.Object
}

func (b binding) completes(atom *pddl.Atom) bool {
	for i := range atom.Args {
		if b.value(&atom.Args[i]) == unbound {
			return false
		}
	}
	return true
}

// compiledClause is a clause that is ready to be matched.
type compiledClause struct {
	clause.Clause
	declared []pddl.Var
	domains  []domain          // by variable
	testsOf  [][]clause.Signed // by variable
	equal    []*pddl.Atom      // the tests that can bind a variable
}

// domain is the objects that a variable may stand for, both as a set and as a list.
type domain struct {
	objectSet
	members []pddl.ObjectID
}

// mostAtoms is how many a match can keep track of in one word. Any more are only tested.
const mostAtoms = 64

// compileCases compiles the cases of a clause, without those that nothing could match.
func (w *database) compileCases(c clause.Clause, declared []pddl.Var) []*compiledClause {
	static := make([]bool, len(w.relations))
	for p := range static {
		static[p] = w.relations[p].static
	}
	var queries []*compiledClause
	for _, c := range c.Cases(static) {
		q := w.compileClause(c, declared)
		if !slices.ContainsFunc(q.Vars, func(v pddl.VarID) bool { return len(q.domains[v].members) == 0 }) {
			queries = append(queries, q)
		}
	}
	return queries
}

func (w *database) compileClause(c clause.Clause, declared []pddl.Var) *compiledClause {
	q := &compiledClause{Clause: c, declared: declared, domains: make([]domain, len(declared)), testsOf: make([][]clause.Signed, len(declared))}
	for _, v := range q.Vars {
		q.domains[v].members = w.source.Types[declared[v].Type].Members
	}
	q.Atoms = slices.DeleteFunc(slices.Clone(q.Atoms), func(atom *pddl.Atom) bool { return w.narrows(q, atom) })
	for _, v := range q.Vars {
		q.domains[v].objectSet = bitset.New[pddl.ObjectID](len(w.roles))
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

// narrows treats a static unary atom as the type that it is in untyped domains.
func (w *database) narrows(q *compiledClause, atom *pddl.Atom) bool {
	r := &w.relations[atom.Predicate]
	if !r.static || len(atom.Args) != 1 || !atom.Args[0].IsVar || !slices.Contains(q.Vars, atom.Args[0].Var) {
		return false
	}
	d := &q.domains[atom.Args[0].Var]
	d.members = slices.DeleteFunc(slices.Clone(d.members), func(o pddl.ObjectID) bool { return len(r.with(0, o)) == 0 })
	return true
}
