package lifted

import (
	"math"
	"math/bits"

	"regpocl/internal/ground"
	"regpocl/internal/ground/clause"
	"regpocl/internal/pddl"
	"regpocl/internal/search"
)

// join enumerates the bindings that satisfy a query in the world. At each
// depth it takes up the atom, or the variable, that has the fewest candidates just then.
type join struct {
	*space
	*compiledClause
	b     binding
	visit func() bool

	// canonical passes over a binding if swapping twins turns it into one that is visited.
	canonical bool
	// relaxed ignores all but the atoms, the equalities and the static tests, and lets
	// exactly slack of the fluent atoms go unmatched.
	relaxed bool
	slack   int
	// offset says where each list of candidates is entered, so that a match that is cut short gives a sample.
	offset uint32
	until  search.Work // 0 is no limit
}

// atomSet has a bit for each atom of a query.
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

// passes is true too for a test that cannot be made yet.
func (m *join) passes(test clause.Signed) bool {
	m.work += 4
	return !m.b.completes(&test.Atom) || m.relaxed && m.isFluent(test) || m.holdsLiteral(test, m.b)
}

func (m *join) extend(todo atomSet) bool {
	if !m.tick() || m.until > 0 && m.work > m.until {
		return false
	}
	for _, e := range m.equal {
		if left, right := m.b.value(&e.Args[0]), m.b.value(&e.Args[1]); left == unbound && right != unbound {
			return m.try(e.Args[0].Var, right, todo)
		} else if right == unbound && left != unbound {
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
	// Where an atom may go unmatched, to guess a variable first would repeat the choice of it for each value.
	if best < 0 || fewest > 2 && m.slack == 0 {
		if v, found := m.narrowest(fewest); found {
			return m.tryAll(v, todo)
		}
	}
	if best < 0 {
		return m.slack > 0 || !m.relaxed && !m.holdsAll(m.Rest, m.declared, m.b) || m.visit()
	}
	for k, start := 0, m.start(len(candidates)); k < len(candidates); k++ {
		if start+k == len(candidates) {
			start = -k
		}
		if !m.unify(m.Atoms[best].Args, m.seen.Facts[candidates[start+k]].Args, todo&^(1<<best)) {
			return false
		}
	}
	return m.assume(best, todo)
}

func (m *join) start(candidates int) int { return int(uint64(m.offset) * uint64(candidates) >> 32) }

// candidates returns the shortest list of facts that has all matches of an atom, and whether the atom has no unbound variable.
func (m *join) candidates(atom *pddl.Atom) (facts []ground.Fact, complete bool) {
	r := &m.relations[atom.Predicate]
	facts, complete = r.facts, true
	for i := range atom.Args {
		if o := m.b.value(&atom.Args[i]); o == unbound {
			complete = false
		} else if with := r.with(i, o); len(with) < len(facts) {
			facts = with
		}
	}
	m.work += 12
	return facts, complete
}

// narrowest returns the unbound variable with the smallest domain, if that is below a size.
func (m *join) narrowest(below int) (best pddl.VarID, found bool) {
	for _, v := range m.Vars {
		if size := len(m.domains[v].members); m.b[v] == unbound && size < below {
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
		if o := m.b.value(&terms[i]); o == objects[i] {
			continue
		} else if o != unbound || !m.admits(terms[i].Var, objects[i]) {
			m.work += 4
			return true
		}
		finished := !m.bind(terms[i].Var, objects[i]) || m.unify(terms[i+1:], objects[i+1:], todo)
		m.unbind(terms[i].Var)
		return finished
	}
	return m.extend(todo)
}

func (m *join) admits(v pddl.VarID, o pddl.ObjectID) bool {
	m.work += 4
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
	m.b[v] = unbound
}

// runFor is run for the solutions in which an atom that is not part of the query has these objects.
func (m *join) runFor(atom *pddl.Atom, objects []pddl.ObjectID) {
	for i := range atom.Args {
		t := &atom.Args[i]
		if m.b.value(t) == unbound && m.domains[t.Var].Has(objects[i]) {
			m.bind(t.Var, objects[i])
			defer m.unbind(t.Var)
		} else if m.b.value(t) != objects[i] {
			return
		}
	}
	m.run()
}
