package lifted

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/ground/query"
	"regpocl/internal/pddl"
	"regpocl/internal/search"
)

// achiever is a call that makes a literal true.
type achiever struct {
	pddl.Call
	effect        literal
	preconditions []literal // the fluent ones, by falling estimate
	unmet         int       // how many of them are false, which are the first
	// These rank it: the sum of its preconditions' estimates, its cost, and how many uses its objects have.
	distance int32
	cost     float64
	uses     int
}

// compare prefers, all else being equal, objects that are good for little else.
func (a achiever) compare(b achiever) int {
	return cmp.Or(cmp.Compare(a.distance, b.distance), cmp.Compare(a.cost, b.cost), cmp.Compare(a.uses, b.uses))
}

// achieverFinder finds the achievers of a literal on demand, by joining the preconditions of the schemas that could add it.
type achieverFinder struct {
	*unaryRelaxation
	adders, deleters [][]effectAtom // by predicate
	uses             []int          // by object: how many parameters of the domain it could fill
	costs            map[ground.Fact]float64
	canonical        bool
	random           *rand.Rand
	found            []achiever
	preconditions    []literal
}

// effectAtom is an atom that a rule adds or deletes.
type effectAtom struct {
	relaxedRule
	atom *pddl.Atom
}

func newAchieverFinder(s *space, canonical bool, seed uint64) *achieverFinder {
	f := &achieverFinder{
		unaryRelaxation: newUnaryRelaxation(s), uses: make([]int, len(s.roles)),
		adders: make([][]effectAtom, len(s.relations)), deleters: make([][]effectAtom, len(s.relations)),
		costs: map[ground.Fact]float64{}, canonical: canonical, random: newRandom(seed),
	}
	for _, r := range f.rules {
		for i, atom := range r.effect.Add {
			f.adders[atom.Predicate] = append(f.adders[atom.Predicate], effectAtom{r, &r.effect.Add[i]})
		}
		for i, atom := range r.effect.Del {
			f.deleters[atom.Predicate] = append(f.deleters[atom.Predicate], effectAtom{r, &r.effect.Del[i]})
		}
	}
	for _, a := range s.schemas {
		for v := 0; v < a.Arity && len(a.cases) > 0; v++ {
			for _, o := range a.cases[0].domains[v].members {
				f.uses[o]++
			}
		}
	}
	for _, v := range s.source.Values {
		f.costs[s.internArgs(s.relationOf(v.Function), v.Args)] = v.Number.Float()
	}
	return f
}

// budgetPerAchiever bounds a join that finds little, in proportion to what it was asked to find.
const budgetPerAchiever search.Work = 20_000

// achievers returns at most so many, best first, in a buffer that the next call reuses. It looks for those with no false
// atom in their preconditions, then with one, and so on, up to one more than it takes to find any.
// If stopIfApplicable is set, an achiever with no false precondition ends the search.
func (f *achieverFinder) achievers(l literal, most int, stopIfApplicable bool) []achiever {
	f.found = f.found[:0]
	effects := f.adders
	if !l.isPositive() {
		effects = f.deleters
	}
	for slack, last := 0, mostAtoms; slack <= last && len(f.found) < most; slack++ {
		tried := false
		for _, g := range effects[f.facts.Head(l.fact())] {
			if slack <= len(g.Atoms) {
				f.collect(g, l, slack, most)
				tried = true
			}
		}
		if len(f.found) > 0 {
			last = min(last, slack+1)
		}
		if !tried || stopIfApplicable && slices.ContainsFunc(f.found, func(a achiever) bool { return a.unmet == 0 }) {
			break
		}
	}
	slices.SortStableFunc(f.found, achiever.compare)
	return f.found[:min(most, len(f.found))]
}

func (f *achieverFinder) collect(g effectAtom, l literal, slack, most int) {
	enough := len(f.found) + most
	m := join{
		space: f.space, compiledClause: g.compiledClause, b: f.schemas[g.action].b, canonical: f.canonical, relaxed: true, slack: slack,
		offset: f.random.Uint32(), until: f.work + budgetPerAchiever*search.Work(most),
	}
	m.visit = func() bool {
		f.note(g, l, m.b, slack)
		return len(f.found) < enough
	}
	m.runFor(g.atom, f.facts.Args(l.fact()))
}

// note adds an achiever, unless it is of no use or a join with less slack has found it.
func (f *achieverFinder) note(g effectAtom, l literal, b query.Binding, slack int) {
	a := achiever{effect: l}
	f.preconditions = f.preconditions[:0]
	for _, atom := range g.Atoms {
		if !f.relations[atom.Predicate].static {
			need := f.intern(atom, b)
			f.preconditions = append(f.preconditions, literal(need))
			if !f.has(need) {
				slack--
			}
		}
	}
	for _, test := range g.Tests {
		if f.isFluent(test) {
			f.preconditions = append(f.preconditions, signed(f.intern(&test.Atom, b), test.Positive))
		}
	}
	if slack != 0 || slices.Contains(f.preconditions, l) || slices.ContainsFunc(f.preconditions, func(n literal) bool { return f.estimate(n) == never }) {
		return
	}
	slices.SortFunc(f.preconditions, func(x, y literal) int { return cmp.Or(cmp.Compare(f.estimate(y), f.estimate(x)), cmp.Compare(x, y)) })
	a.preconditions = slices.Clone(slices.Compact(f.preconditions))
	for _, need := range a.preconditions {
		if estimate := f.estimate(need); estimate > 0 {
			a.distance += estimate
			a.unmet++
		}
	}
	schema := &f.schemas[g.action]
	a.Call = pddl.Call{Action: g.action, Args: slices.Clone(b[:schema.Arity])}
	for _, o := range a.Args {
		a.uses += f.uses[o]
	}
	for _, cost := range schema.Costs {
		if cost.IsFunction {
			a.cost += f.costs[f.intern(&pddl.Atom{Predicate: f.relationOf(cost.Function), Args: cost.Args}, b)]
		} else {
			a.cost += cost.Number.Float()
		}
	}
	f.found = append(f.found, a)
	f.work += search.Work(work.LiftedAchiever + work.LiftedPrecondition*len(a.preconditions))
}
