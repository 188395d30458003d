package reach

import (
	"regpocl/internal/ground"
	"regpocl/internal/ground/clause"
	"regpocl/internal/ground/query"
	"regpocl/internal/pddl"
)

// This file runs joins.

// Join enumerates the bindings that satisfy a clause, one probe after another.
type Join struct {
	db      *Database
	domains []objectSet // by variable
	probes  []probe
	empty   []pddl.PredicateID // those that had no atom when last looked at
}

// probe extends a binding by the matches of an atom, or else by every value of a variable.
type probe struct {
	atom     *pddl.Atom
	binds    []bool // by position: the variable there gets its value here
	index    *index // nil if the atom has no unbound variable
	variable pddl.VarID
	equals   *pddl.Term      // if set, the variable's only value
	tests    []clause.Signed // those that this probe completes
}

// Run calls visit with b set to each solution, until visit returns false. It
// reports whether it got to the end.
func (j *Join) Run(b query.Binding, visit func() bool) bool {
	return j.needsEmptyRelation() || j.from(0, b, visit)
}

// needsEmptyRelation reports whether some predicate of the join has no atom yet, so that it need not be run.
func (j *Join) needsEmptyRelation() bool {
	for len(j.empty) > 0 && len(j.db.published[j.empty[0]]) > 0 {
		j.empty = j.empty[1:]
	}
	return len(j.empty) > 0
}

// runFrom is Run for the solutions in which the first probe matches this atom.
func (j *Join) runFrom(atom ground.Fact, b query.Binding, visit func() bool) {
	if !j.needsEmptyRelation() && j.match(&j.probes[0], atom, b) {
		j.next(0, b, visit)
	}
}

func (j *Join) from(depth int, b query.Binding, visit func() bool) bool {
	j.db.work.Tick()
	if depth == len(j.probes) {
		return visit()
	}
	p := &j.probes[depth]
	switch {
	case p.equals != nil:
		b[p.variable] = b.Value(p.equals)
		return !j.domains[p.variable].Has(b[p.variable]) || j.next(depth, b, visit)
	case p.atom == nil:
		for object := range j.domains[p.variable].All() {
			b[p.variable] = object
			if !j.next(depth, b, visit) {
				return false
			}
		}
	case p.index == nil:
		return j.db.Find(p.atom, b) == ground.NoFact || j.next(depth, b, visit)
	default:
		for _, atom := range p.index.lookup(p.atom.Args, b) {
			if j.match(p, atom, b) && !j.next(depth, b, visit) {
				return false
			}
		}
	}
	return true
}

// next goes on to the probe after depth, if that one's tests pass.
func (j *Join) next(depth int, b query.Binding, visit func() bool) bool {
	return !j.passesAll(&j.probes[depth], b) || j.from(depth+1, b, visit)
}

func (j *Join) passesAll(p *probe, b query.Binding) bool {
	for _, test := range p.tests {
		if !j.db.Passes(test, b) {
			return false
		}
	}
	return true
}

func (j *Join) match(p *probe, atom ground.Fact, b query.Binding) bool {
	for i, object := range j.db.Atoms.Args(atom) {
		t := &p.atom.Args[i]
		switch {
		case !p.binds[i]:
			if b.Value(t) != object {
				return false
			}
		case j.domains[t.Var].Has(object):
			b[t.Var] = object
		default:
			return false
		}
	}
	return true
}

// Passes evaluates an equality, a literal of a static predicate, or a negated atom that is tracked.
func (db *Database) Passes(test clause.Signed, b query.Binding) bool {
	if test.Op == pddl.Equal {
		return b.Equates(&test.Atom) == test.Positive
	}
	id := db.Find(&test.Atom, b)
	if !db.Static[test.Atom.Predicate] {
		return !db.staysTrue(id)
	}
	return (id != ground.NoFact) == test.Positive
}
