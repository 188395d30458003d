package lifted

import (
	"math"
	"math/bits"

	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/ground/clause"
	"regpocl/internal/ground/query"
	"regpocl/internal/pddl"
	"regpocl/internal/search"
)

// join enumerates the bindings that satisfy a clause in the database. At each
// depth it takes up the atom, or the variable, that has the fewest candidates just then.
type join struct {
	*space
	*compiledClause
	b     query.Binding
	visit func() bool

	// canonical skips a binding if swapping symmetric objects turns it into one that is visited.
	canonical bool
	// relaxed ignores all but the atoms, the equalities and the static tests, and lets
	// exactly slack of the fluent atoms go unmatched.
	relaxed bool
	slack   int
	// offset says where each list of candidates is entered, so that a join that is cut short gives a sample.
	offset uint32
	until  search.Work // 0 is no limit
}

// atomSet has a bit for each atom of a clause.
type atomSet uint64

// run visits each solution that extends m.b, until visit returns false. It reports whether it got to the end.
func (m *join) run() bool {
	for _, test := range m.Tests {
		if !m.passes(test) {
			return true
		}
	}
	return m.extend(1<<len(m.Atoms) - 1)
}

// passes reports whether a test holds, or cannot be made yet.
func (m *join) passes(test clause.Signed) bool {
	m.work += work.LiftedJoinTest
	return !m.b.Completes(&test.Atom) || m.relaxed && m.isFluent(test) || m.holdsLiteral(test, m.b)
}

// extend matches the atoms in todo, and binds the remaining variables. Like run, it reports whether it got to the end.
func (m *join) extend(todo atomSet) bool {
	if !m.tick() || m.until > 0 && m.work > m.until {
		return false
	}
	for _, e := range m.equal {
		if left, right := m.b.Value(&e.Args[0]), m.b.Value(&e.Args[1]); left == query.Unbound && right != query.Unbound {
			return m.try(e.Args[0].Var, right, todo)
		} else if right == query.Unbound && left != query.Unbound {
			return m.try(e.Args[1].Var, left, todo)
		}
	}
	best, fewest := -1, math.MaxInt
	var candidates []ground.Fact
	for rest := todo; rest != 0 && fewest > 0; rest &= rest - 1 {
		i := bits.TrailingZeros64(uint64(rest))
		facts, complete := m.candidates(m.Atoms[i])
		switch {
		case complete && m.isTrue(m.Atoms[i], m.b):
			todo &^= 1 << i
		case complete:
			return m.assume(i, todo)
		case len(facts) < fewest:
			best, fewest, candidates = i, len(facts), facts
		}
	}
	// A variable with a small domain may come first. Not with slack, though: each value would repeat the choice of atoms to leave out.
	if best < 0 || fewest > 2 && m.slack == 0 {
		if v, found := m.narrowest(fewest); found {
			return m.tryAll(v, todo)
		}
	}
	if best < 0 {
		isSolution := m.slack == 0 && (m.relaxed || m.holdsAll(m.Rest, m.declared, m.b))
		return !isSolution || m.visit()
	}
	for k, start := 0, m.start(len(candidates)); k < len(candidates); k++ {
		if start+k == len(candidates) {
			start = -k
		}
		if !m.unify(m.Atoms[best].Args, m.facts.Args(candidates[start+k]), todo&^(1<<best)) {
			return false
		}
	}
	return m.assume(best, todo)
}

// start scales the offset to a place in a list.
func (m *join) start(candidates int) int { return int(uint64(m.offset) * uint64(candidates) >> 32) }

// candidates returns the shortest list of facts that has all matches of an atom, and whether the atom has no unbound variable.
func (m *join) candidates(atom *pddl.Atom) (facts []ground.Fact, complete bool) {
	r := &m.relations[atom.Predicate]
	facts, complete = r.facts, true
	for i := range atom.Args {
		if o := m.b.Value(&atom.Args[i]); o == query.Unbound {
			complete = false
		} else if with := r.with(i, o); len(with) < len(facts) {
			facts = with
		}
	}
	m.work += work.LiftedJoinIndex
	return facts, complete
}

// narrowest returns the unbound variable with the smallest domain, if that is below a size.
func (m *join) narrowest(below int) (best pddl.VarID, found bool) {
	for _, v := range m.Vars {
		if size := len(m.domains[v].members); m.b[v] == query.Unbound && size < below {
			best, below, found = v, size, true
		}
	}
	m.work += search.Work(len(m.Vars))
	return best, found
}

// assume goes on without an atom, if there is slack for it.
func (m *join) assume(atom int, todo atomSet) bool {
	if m.slack == 0 || m.relations[m.Atoms[atom].Predicate].static {
		return true
	}
	m.slack--
	finished := m.extend(todo &^ (1 << atom))
	m.slack++
	return finished
}

func (m *join) tryAll(v pddl.VarID, todo atomSet) bool {
	members := m.domains[v].members
	for k, start := 0, m.start(len(members)); k < len(members); k++ {
		if !m.try(v, members[(start+k)%len(members)], todo) {
			return false
		}
	}
	return true
}

func (m *join) try(v pddl.VarID, o pddl.ObjectID, todo atomSet) bool {
	if !m.admits(v, o) {
		return true
	}
	finished := !m.bind(v, o) || m.extend(todo)
	m.unbind(v)
	return finished
}

// unify binds the terms to a fact's objects, one after another, and then goes on.
func (m *join) unify(terms []pddl.Term, objects []pddl.ObjectID, todo atomSet) bool {
	for i := range terms {
		if o := m.b.Value(&terms[i]); o == objects[i] {
			continue
		} else if o != query.Unbound || !m.admits(terms[i].Var, objects[i]) {
			m.work += work.LiftedJoinTest
			return true
		}
		finished := !m.bind(terms[i].Var, objects[i]) || m.unify(terms[i+1:], objects[i+1:], todo)
		m.unbind(terms[i].Var)
		return finished
	}
	return m.extend(todo)
}

func (m *join) admits(v pddl.VarID, o pddl.ObjectID) bool {
	m.work += work.LiftedJoinTest
	return m.domains[v].Has(o) && (!m.canonical || m.symmetry.isCanonical(o))
}

// bind reports whether the tests still pass. Either way, unbind must follow.
func (m *join) bind(v pddl.VarID, o pddl.ObjectID) bool {
	m.b[v] = o
	m.symmetry.used[o]++
	for _, test := range m.testsOf[v] {
		if !m.passes(test) {
			return false
		}
	}
	return true
}

func (m *join) unbind(v pddl.VarID) {
	m.symmetry.used[m.b[v]]--
	m.b[v] = query.Unbound
}

// runFor is run for the solutions in which an atom that is not part of the clause has these objects.
func (m *join) runFor(atom *pddl.Atom, objects []pddl.ObjectID) {
	for i := range atom.Args {
		t := &atom.Args[i]
		if m.b.Value(t) == query.Unbound && m.domains[t.Var].Has(objects[i]) {
			m.bind(t.Var, objects[i])
			defer m.unbind(t.Var)
		} else if m.b.Value(t) != objects[i] {
			return
		}
	}
	m.run()
}
