package reach

import (
	"slices"

	"regpocl/internal/base/bitset"
	"regpocl/internal/ground/clause"
	"regpocl/internal/pddl"
)

// This file plans a join: it orders the probes greedily, so that each has few matches.

// planner orders the probes of a join.
type planner struct {
	Join
	unbound []bool // by variable
	atoms   []*pddl.Atom
	tests   []clause.Signed
}

// Plan compiles a clause. If first is set it is the first probe, for runFrom.
func (db *Database) Plan(c clause.Clause, vars []pddl.Var, first *pddl.Atom) *Join {
	p := planner{Join: Join{db: db, domains: make([]objectSet, len(vars))}, unbound: make([]bool, len(vars))}
	for _, v := range c.Vars {
		p.unbound[v] = true
		p.domains[v] = db.ofType(vars[v].Type)
	}
	for _, atom := range c.Atoms {
		p.empty = append(p.empty, atom.Predicate)
		if atom != first && !p.narrowsDomain(atom) {
			p.atoms = append(p.atoms, atom)
		}
	}
	for _, test := range c.Tests {
		// No other negated atom can be tested here, since the atom may yet be deleted.
		if test.Op == pddl.Equal || db.Static[test.Atom.Predicate] || db.negatives.tracks(&test.Atom) {
			p.tests = append(p.tests, test)
		}
	}
	if first != nil {
		p.add(probe{atom: first, binds: p.bind(first)})
	}
	p.addEqualities()
	for len(p.atoms) > 0 {
		p.addAtom(p.takeNarrowest())
		p.addEqualities()
	}
	for _, v := range c.Vars {
		if p.unbound[v] {
			p.unbound[v] = false
			p.add(probe{variable: v})
			p.addEqualities()
		}
	}
	return &p.Join
}

// addEqualities binds each variable that must equal a known object, so that no probe has to guess it.
func (p *planner) addEqualities() {
	for {
		i := slices.IndexFunc(p.tests, func(test clause.Signed) bool {
			return test.Op == pddl.Equal && test.Positive && p.isUnbound(test.Atom.Args[0]) != p.isUnbound(test.Atom.Args[1])
		})
		if i < 0 {
			return
		}
		unknown, known := &p.tests[i].Atom.Args[0], &p.tests[i].Atom.Args[1]
		if p.isUnbound(*known) {
			unknown, known = known, unknown
		}
		p.unbound[unknown.Var] = false
		p.add(probe{variable: unknown.Var, equals: known})
	}
}

// narrowsDomain treats a static unary atom as the type that it is in untyped domains.
func (p *planner) narrowsDomain(atom *pddl.Atom) bool {
	if !p.db.Static[atom.Predicate] || len(atom.Args) != 1 || !p.isUnbound(atom.Args[0]) {
		return false
	}
	narrow := bitset.New[pddl.ObjectID](len(p.db.source.Objects))
	for _, id := range p.db.published[atom.Predicate] {
		narrow.Add(p.db.Atoms.Args(id)[0])
	}
	narrow.Intersect(p.domains[atom.Args[0].Var])
	p.domains[atom.Args[0].Var] = narrow
	return true
}

func (p *planner) isUnbound(t pddl.Term) bool { return t.IsVar && p.unbound[t.Var] }

// takeNarrowest removes and returns the atom that promises the fewest matches.
func (p *planner) takeNarrowest() *pddl.Atom {
	best, fewest := 0, p.matches(p.atoms[0])
	for i := 1; i < len(p.atoms) && fewest > 0; i++ {
		if n := p.matches(p.atoms[i]); n < fewest {
			best, fewest = i, n
		}
	}
	atom := p.atoms[best]
	p.atoms = slices.Delete(p.atoms, best, best+1)
	return atom
}

// matches estimates an atom's matches from its density. That of a fluent
// predicate is not known yet, and is usually high once deletes are ignored.
func (p *planner) matches(atom *pddl.Atom) float64 {
	// fluentDensity is the share of its possible atoms that a fluent predicate is guessed to have, given one argument.
	const fluentDensity = 0.25
	// These count the combinations of objects for the unbound arguments, and for all.
	free, space := 1.0, 1.0
	connected := false
	for _, t := range atom.Args {
		size := 1.0
		if t.IsVar && p.domains[t.Var] != nil {
			size = float64(max(1, p.domains[t.Var].Len()))
		}
		space *= size
		if p.isUnbound(t) {
			free *= size
		} else {
			connected = true
		}
	}
	switch {
	case !slices.ContainsFunc(atom.Args, p.isUnbound):
		return 0
	case p.db.Static[atom.Predicate]:
		return free * min(1, float64(len(p.db.published[atom.Predicate]))/space)
	case connected:
		return free * fluentDensity
	default:
		return free
	}
}

func (p *planner) addAtom(atom *pddl.Atom) {
	var keys []int
	domains := make([]objectSet, len(atom.Args))
	for i, t := range atom.Args {
		if p.isUnbound(t) {
			domains[i] = p.domains[t.Var]
		} else {
			keys = append(keys, i)
		}
	}
	next := probe{atom: atom, binds: p.bind(atom)}
	if len(keys) < len(atom.Args) {
		next.index = p.db.index(atom.Predicate, keys, domains)
	}
	p.add(next)
}

func (p *planner) bind(atom *pddl.Atom) []bool {
	binds := make([]bool, len(atom.Args))
	for i, t := range atom.Args {
		binds[i] = p.isUnbound(t)
		if binds[i] {
			p.unbound[t.Var] = false
		}
	}
	return binds
}

func (p *planner) add(next probe) {
	p.tests = slices.DeleteFunc(p.tests, func(test clause.Signed) bool {
		ready := !slices.ContainsFunc(test.Atom.Args, p.isUnbound)
		if ready {
			next.tests = append(next.tests, test)
		}
		return ready
	})
	p.probes = append(p.probes, next)
}
