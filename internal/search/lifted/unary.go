package lifted

import (
	"math"
	"slices"

	"regpocl/internal/base/bitset"
	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/ground/clause"
	"regpocl/internal/pddl"
	"regpocl/internal/search"
)

// unaryRelaxation estimates how far each fact is from the state, without a table of facts. It ignores deletes, and asks
// only how soon an object can stand at one position of a predicate (Lauer and others, 2021).
type unaryRelaxation struct {
	*space
	rules     []relaxedRule
	columns   [][]column // by predicate and position; one without arguments has a column for whether it holds
	grew      []bool     // by predicate, in the last layer
	possible  []objectSet
	supported []objectSet
}

// column has the objects that can stand at one position of a predicate.
type column struct {
	reached, next objectSet
	layer         []int32 // by object
}

// never is the estimate of a fact that no plan gives. Sums of it do not overflow.
const never = math.MaxInt32 >> 10

// relaxedRule is one way to get an effect, with all but the atoms and the simple tests of its conditions left out.
type relaxedRule struct {
	*compiledClause
	action pddl.ActionID
	effect *pddl.Effect
}

func (s *space) rules() []relaxedRule {
	var rules []relaxedRule
	for id, a := range s.schemas {
		for i := range a.Effects {
			e, cases := &a.Effects[i], a.cases
			if !e.IsPlain() {
				c := a.applicable.And(clause.True(&e.Condition))
				c.Vars = slices.Concat(c.Vars, e.Vars)
				cases = s.compileCases(c, a.Vars)
			}
			for _, q := range cases {
				rules = append(rules, relaxedRule{q, pddl.ActionID(id), e})
			}
		}
	}
	return rules
}

func newUnaryRelaxation(s *space) *unaryRelaxation {
	u := &unaryRelaxation{space: s, rules: s.rules(), columns: make([][]column, len(s.relations)), grew: make([]bool, len(s.relations))}
	for p, r := range s.relations {
		for i := 0; !r.static && i < max(1, len(r.index)); i++ {
			u.columns[p] = append(u.columns[p], column{u.newSet(), u.newSet(), make([]int32, max(1, len(s.roles)))})
		}
		for len(u.supported) < len(r.index) {
			u.supported = append(u.supported, u.newSet())
		}
	}
	for _, a := range s.schemas {
		for len(u.possible) < len(a.Vars) {
			u.possible = append(u.possible, u.newSet())
		}
	}
	return u
}

func (u *unaryRelaxation) newSet() objectSet { return bitset.New[pddl.ObjectID](max(1, len(u.roles))) }

// estimate sums the layers of a literal's arguments. It returns 0 only for a literal that holds.
func (u *unaryRelaxation) estimate(l literal) int32 {
	columns := u.columns[u.facts.Head(l.fact())]
	switch {
	case u.meets(l):
		return 0
	case columns == nil:
		return never
	case !l.isPositive():
		return 1
	}
	sum := int32(0)
	for i := range columns {
		o := u.objectAt(l.fact(), i)
		if !columns[i].reached.Has(o) {
			return never
		}
		sum += columns[i].layer[o]
	}
	return min(max(sum, 1), never-1)
}

// termAt and objectAt give an atom without arguments the object 0, for its one column.
func termAt(atom *pddl.Atom, position int) pddl.Term {
	if len(atom.Args) == 0 {
		return pddl.Term{}
	}
	return atom.Args[position]
}

func (u *unaryRelaxation) objectAt(f ground.Fact, position int) pddl.ObjectID {
	if args := u.facts.Args(f); len(args) > 0 {
		return args[position]
	}
	return 0
}

// explore computes the layers from the current state.
func (u *unaryRelaxation) explore() {
	for p, columns := range u.columns {
		for i, c := range columns {
			clear(c.reached)
			clear(c.next)
			for _, f := range u.relations[p].facts {
				c.next.Add(u.objectAt(f, i))
			}
			u.work += search.Work(work.UnaryTrueFact * len(u.relations[p].facts))
		}
	}
	for layer := int32(0); (u.settle(layer) || layer == 0) && u.tick(); layer++ {
		for _, r := range u.rules {
			u.source.Poll()
			mayFire := layer == 0 || slices.ContainsFunc(r.Atoms, func(atom *pddl.Atom) bool { return u.grew[atom.Predicate] })
			if mayFire && len(r.effect.Add) > 0 && u.narrow(r.compiledClause) {
				u.reachAdds(r.effect.Add)
			}
		}
	}
}

// settle marks what the last layer added as reached, and reports whether any of it is new.
func (u *unaryRelaxation) settle(layer int32) (grew bool) {
	for p, columns := range u.columns {
		u.grew[p] = false
		for _, c := range columns {
			c.next.Subtract(c.reached)
			for o := range c.next.All() {
				c.layer[o] = layer
				u.grew[p], grew = true, true
				u.work += work.UnaryNewObject
			}
			c.reached.Union(c.next)
			u.work += search.Work(work.UnaryColumn + work.UnaryColumnWord*len(c.next))
		}
	}
	return grew
}

// narrow finds the objects that are possible for each variable, and reports whether the clause may have a solution.
func (u *unaryRelaxation) narrow(q *compiledClause) bool {
	for _, v := range q.Vars {
		copy(u.possible[v], q.domains[v].objectSet)
	}
	for _, atom := range q.Atoms {
		for i, c := range u.columns[atom.Predicate] {
			u.work += search.Work(work.UnaryIntersection + len(c.reached))
			if t := termAt(atom, i); t.IsVar {
				u.possible[t.Var].Intersect(c.reached)
			} else if !c.reached.Has(t.Object) {
				return false
			}
		}
	}
	// The atoms are taken forwards and then backwards, so that a restriction travels along a chain of them either way.
	for i := range max(2*len(q.Atoms)-1, 0) {
		if atom := q.Atoms[min(i, 2*len(q.Atoms)-2-i)]; u.relations[atom.Predicate].static && !u.restrict(atom) {
			return false
		}
	}
	return !slices.ContainsFunc(q.Vars, func(v pddl.VarID) bool { return u.possible[v].Len() == 0 })
}

// restrict keeps the objects that occur together in some fact of a static atom, and reports whether there is one.
func (u *unaryRelaxation) restrict(atom *pddl.Atom) (matched bool) {
	for i := range atom.Args {
		clear(u.supported[i])
	}
	facts := u.relations[atom.Predicate].facts
	for _, f := range facts {
		if args := u.facts.Args(f); u.allows(atom, args) {
			matched = true
			for i, o := range args {
				u.supported[i].Add(o)
			}
		}
	}
	for i, t := range atom.Args {
		if t.IsVar {
			u.possible[t.Var].Intersect(u.supported[i])
		}
	}
	u.work += search.Work(work.UnaryStaticAtom + work.UnaryStaticFact*len(facts))
	return matched
}

func (u *unaryRelaxation) allows(atom *pddl.Atom, args []pddl.ObjectID) bool {
	for i := range atom.Args {
		if t := &atom.Args[i]; t.IsVar && !u.possible[t.Var].Has(args[i]) || !t.IsVar && t.Object != args[i] {
			return false
		}
	}
	return true
}

func (u *unaryRelaxation) reachAdds(atoms []pddl.Atom) {
	for _, atom := range atoms {
		for i, c := range u.columns[atom.Predicate] {
			if t := termAt(&atom, i); t.IsVar {
				c.next.Union(u.possible[t.Var])
			} else {
				c.next.Add(t.Object)
			}
		}
	}
}
