package lifted

import (
	"math"
	"slices"

	"regpocl/internal/base/bitset"
	"regpocl/internal/ground/clause"
	"regpocl/internal/pddl"
	"regpocl/internal/search"
)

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

// unaryRelaxation estimates how far each fact is from the state, without a table of facts. It ignores deletes, and asks
// only how soon an object can stand at one position of a predicate (the unary relaxation of Lauer and others, 2021).
type unaryRelaxation struct {
	*space
	rules     []relaxedRule
	columns   [][]column // by predicate and position; one without arguments has a column for whether it holds
	grew      []bool     // by predicate, in the last layer
	possible  []objectSet
	supported []objectSet
}

type column struct {
	reached, next objectSet
	layer         []int32 // by object
}

// never is the estimate of a fact that no plan gives. Sums of it do not overflow.
const never = math.MaxInt32 >> 10

func newUnaryRelaxation(s *space) *unaryRelaxation {
	k := &unaryRelaxation{space: s, rules: s.rules(), columns: make([][]column, len(s.relations)), grew: make([]bool, len(s.relations))}
	for p, r := range s.relations {
		for i := 0; !r.static && i < max(1, len(r.naming)); i++ {
			k.columns[p] = append(k.columns[p], column{k.newSet(), k.newSet(), make([]int32, max(1, len(s.roles)))})
		}
		for len(k.supported) < len(r.naming) {
			k.supported = append(k.supported, k.newSet())
		}
	}
	for _, a := range s.schemas {
		for len(k.possible) < len(a.Vars) {
			k.possible = append(k.possible, k.newSet())
		}
	}
	return k
}

func (k *unaryRelaxation) newSet() objectSet { return bitset.New[pddl.ObjectID](max(1, len(k.roles))) }

// estimate returns 0 for a literal that holds.
func (k *unaryRelaxation) estimate(l literal) int32 {
	info := &k.seen.Facts[l.fact()]
	columns := k.columns[info.Predicate]
	switch {
	case k.meets(l):
		return 0
	case columns == nil:
		return never
	case !l.isPositive():
		return 1
	}
	sum := int32(0)
	for i := range columns {
		o := objectAt(info.Args, i)
		if !columns[i].reached.Has(o) {
			return never
		}
		sum += columns[i].layer[o]
	}
	return min(max(sum, 1), never-1)
}

func objectAt(args []pddl.ObjectID, position int) pddl.ObjectID {
	if len(args) == 0 {
		return 0
	}
	return args[position]
}

// explore explores from the state, layer by layer.
func (k *unaryRelaxation) explore() {
	for p, columns := range k.columns {
		for i, c := range columns {
			clear(c.reached)
			clear(c.next)
			for _, f := range k.relations[p].facts {
				c.next.Add(objectAt(k.seen.Facts[f].Args, i))
			}
			k.work += search.Work(4 * len(k.relations[p].facts))
		}
	}
	for layer := int32(0); (k.settle(layer) || layer == 0) && k.tick(); layer++ {
		for _, r := range k.rules {
			k.source.Poll()
			isFed := layer == 0 || slices.ContainsFunc(r.Atoms, func(atom *pddl.Atom) bool { return k.grew[atom.Predicate] })
			if isFed && len(r.effect.Add) > 0 && k.narrow(r.compiledClause) {
				k.reachAdds(r.effect.Add)
			}
		}
	}
}

// settle makes what the last layer gave count, and reports whether any of it is new.
func (k *unaryRelaxation) settle(layer int32) (grew bool) {
	for p, columns := range k.columns {
		k.grew[p] = false
		for _, c := range columns {
			c.next.Subtract(c.reached)
			for o := range c.next.All() {
				c.layer[o], k.grew[p], grew = layer, true, true
				k.work += 3
			}
			c.reached.Union(c.next)
			k.work += search.Work(10 + 2*len(c.next))
		}
	}
	return grew
}

// narrow finds the objects that are possible for each variable, and reports whether the query may have a solution.
func (k *unaryRelaxation) narrow(q *compiledClause) bool {
	for _, v := range q.Vars {
		copy(k.possible[v], q.domains[v].objectSet)
	}
	for _, atom := range q.Atoms {
		for i, c := range k.columns[atom.Predicate] {
			switch k.work += search.Work(8 + len(c.reached)); {
			case len(atom.Args) == 0 && !c.reached.Has(0), len(atom.Args) > 0 && !atom.Args[i].IsVar && !c.reached.Has(atom.Args[i].Object):
				return false
			case len(atom.Args) > 0 && atom.Args[i].IsVar:
				k.possible[atom.Args[i].Var].Intersect(c.reached)
			}
		}
	}
	// There and back, so that a restriction travels along a chain of static atoms in either direction.
	for i := range max(2*len(q.Atoms)-1, 0) {
		if atom := q.Atoms[min(i, 2*len(q.Atoms)-2-i)]; k.relations[atom.Predicate].static && !k.restrict(atom) {
			return false
		}
	}
	return !slices.ContainsFunc(q.Vars, func(v pddl.VarID) bool { return k.possible[v].Len() == 0 })
}

// restrict keeps the objects that occur together in some fact of a static atom, and reports whether there is one.
func (k *unaryRelaxation) restrict(atom *pddl.Atom) (matched bool) {
	for i := range atom.Args {
		clear(k.supported[i])
	}
	facts := k.relations[atom.Predicate].facts
	for _, f := range facts {
		if args := k.seen.Facts[f].Args; k.allows(atom, args) {
			matched = true
			for i, o := range args {
				k.supported[i].Add(o)
			}
		}
	}
	for i, t := range atom.Args {
		if t.IsVar {
			k.possible[t.Var].Intersect(k.supported[i])
		}
	}
	k.work += search.Work(20 + 8*len(facts))
	return matched
}

func (k *unaryRelaxation) allows(atom *pddl.Atom, args []pddl.ObjectID) bool {
	for i := range atom.Args {
		if t := &atom.Args[i]; t.IsVar && !k.possible[t.Var].Has(args[i]) || !t.IsVar && t.Object != args[i] {
			return false
		}
	}
	return true
}

func (k *unaryRelaxation) reachAdds(atoms []pddl.Atom) {
	for _, atom := range atoms {
		for i, c := range k.columns[atom.Predicate] {
			switch {
			case len(atom.Args) == 0:
				c.next.Add(0)
			case atom.Args[i].IsVar:
				c.next.Union(k.possible[atom.Args[i].Var])
			default:
				c.next.Add(atom.Args[i].Object)
			}
		}
	}
}
