package ground

import (
	"slices"

	"regpocl/internal/base/bitset"
	"regpocl/internal/ground/clause"
	"regpocl/internal/pddl"
)

// join enumerates the bindings that satisfy a clause, one probe after another.
type join struct {
	db      *database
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

// planner orders the probes of a join.
type planner struct {
	join
	unbound []bool // by variable
	atoms   []*pddl.Atom
	tests   []clause.Signed
}

// plan compiles a clause. If first is set it is the first probe, for runFrom.
func (db *database) plan(c clause.Clause, vars []pddl.Var, first *pddl.Atom) *join {
	p := planner{join: join{db: db, domains: make([]objectSet, len(vars))}, unbound: make([]bool, len(vars))}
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
		// Any other atom may yet become false.
		if test.Op == pddl.Equal || db.static[test.Atom.Predicate] || db.gates.guards(&test.Atom) {
			p.tests = append(p.tests, test)
		}
	}
	if first != nil {
		p.add(probe{atom: first, binds: p.bind(first)})
	}
	for p.addEqualities(); len(p.atoms) > 0; p.addEqualities() {
		p.addAtom(p.takeNarrowest())
	}
	for _, v := range c.Vars {
		if p.unbound[v] {
			p.unbound[v] = false
			p.add(probe{variable: v})
			p.addEqualities()
		}
	}
	return &p.join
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
	if !p.db.static[atom.Predicate] || len(atom.Args) != 1 || !p.isUnbound(atom.Args[0]) {
		return false
	}
	narrow := bitset.New[pddl.ObjectID](len(p.db.source.Objects))
	for _, id := range p.db.published[atom.Predicate] {
		narrow.Add(p.db.atoms.args(id)[0])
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
	free, space, connected := 1.0, 1.0, false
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
	case p.db.static[atom.Predicate]:
		return free * min(1, float64(len(p.db.published[atom.Predicate]))/space)
	case connected:
		return free / 4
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
		if binds[i] = p.isUnbound(t); binds[i] {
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

// run calls visit with b set to each solution, until visit returns false. It
// reports whether it got to the end.
func (j *join) run(b binding, visit func() bool) bool { return j.isHopeless() || j.from(0, b, visit) }

// isHopeless spares the early probes their work while a later one can match nothing.
func (j *join) isHopeless() bool {
	for len(j.empty) > 0 && len(j.db.published[j.empty[0]]) > 0 {
		j.empty = j.empty[1:]
	}
	return len(j.empty) > 0
}

// runFrom is run for the solutions in which the first probe matches this atom.
func (j *join) runFrom(atom tupleID, b binding, visit func() bool) {
	if !j.isHopeless() && j.match(&j.probes[0], atom, b) {
		j.next(0, b, visit)
	}
}

func (j *join) from(depth int, b binding, visit func() bool) bool {
	j.db.work.tick()
	if depth == len(j.probes) {
		return visit()
	}
	switch p := &j.probes[depth]; {
	case p.equals != nil:
		b[p.variable] = b.value(p.equals)
		return !j.domains[p.variable].Has(b[p.variable]) || j.next(depth, b, visit)
	case p.atom == nil:
		for b[p.variable] = range j.domains[p.variable].All() {
			if !j.next(depth, b, visit) {
				return false
			}
		}
	case p.index == nil:
		return j.db.find(p.atom, b) == noTuple || j.next(depth, b, visit)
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
func (j *join) next(depth int, b binding, visit func() bool) bool {
	return !j.passesAll(&j.probes[depth], b) || j.from(depth+1, b, visit)
}

func (j *join) passesAll(p *probe, b binding) bool {
	for _, test := range p.tests {
		if !j.db.passes(test, b) {
			return false
		}
	}
	return true
}

func (j *join) match(p *probe, atom tupleID, b binding) bool {
	for i, object := range j.db.atoms.args(atom) {
		switch t := &p.atom.Args[i]; {
		case !p.binds[i]:
			if b.value(t) != object {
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

// passes evaluates an equality, a literal of a static predicate, or a negated atom that gates guard.
func (db *database) passes(test clause.Signed, b binding) bool {
	if test.Op == pddl.Equal {
		return (b.value(&test.Atom.Args[0]) == b.value(&test.Atom.Args[1])) == test.Positive
	}
	id := db.find(&test.Atom, b)
	if !db.static[test.Atom.Predicate] {
		return !db.isShut(id)
	}
	return (id != noTuple) == test.Positive
}
