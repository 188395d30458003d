package lifted

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"regpocl/internal/ground"
	"regpocl/internal/pddl"
	"regpocl/internal/search"
)

// achiever is a call that gives a literal.
type achiever struct {
	pddl.Call
	effect        literal
	preconditions []literal // all that is fluent; the false ones come first, dearest first
	unmet         int
	// These rank it: the sum of its needs' estimates, its cost, and how many uses its objects have.
	distance int32
	cost     float64
	uses     int
}

// compare prefers, all else being equal, objects that are good for little else.
func (a achiever) compare(b achiever) int {
	return cmp.Or(cmp.Compare(a.distance, b.distance), cmp.Compare(a.cost, b.cost), cmp.Compare(a.uses, b.uses))
}

// achieverFinder finds the achievers of a literal by joins, when it is opened.
type achieverFinder struct {
	*unaryRelaxation
	effects       [][2][]effectAtom // by predicate: those that add it, and those that delete it
	uses          []int             // by object: how many parameters of the domain it could fill
	costs         map[ground.Fact]float64
	canonical     bool
	random        *rand.Rand
	found         []achiever
	preconditions []literal
}

type effectAtom struct {
	relaxedRule
	atom *pddl.Atom
}

func newAchieverFinder(s *space, canonical bool, seed uint64) *achieverFinder {
	f := &achieverFinder{
		unaryRelaxation: newUnaryRelaxation(s), effects: make([][2][]effectAtom, len(s.relations)), uses: make([]int, len(s.roles)),
		costs: map[ground.Fact]float64{}, canonical: canonical, random: newRandom(seed),
	}
	for _, r := range f.rules {
		for side, atoms := range [][]pddl.Atom{r.effect.Add, r.effect.Del} {
			for i, atom := range atoms {
				f.effects[atom.Predicate][side] = append(f.effects[atom.Predicate][side], effectAtom{r, &atoms[i]})
			}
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

// workPerAchiever bounds a join that finds little, in units of what it was asked to find.
const workPerAchiever search.Work = 20_000

// achievers returns at most so many, best first, in a buffer that the next call reuses. It looks for those
// with no false atom among their needs, then with one, and so on, up to one more than it takes to find any.
// If atOnce, one that could be applied at once ends the search.
func (f *achieverFinder) achievers(l literal, most int, atOnce bool) []achiever {
	f.found = f.found[:0]
	side := 0
	if !l.isPositive() {
		side = 1
	}
	givers := f.effects[f.seen.Facts[l.fact()].Predicate][side]
	for slack, last := 0, mostAtoms; slack <= last && len(f.found) < most; slack++ {
		tried := false
		for _, g := range givers {
			if slack <= len(g.Atoms) {
				f.collect(g, l, slack, most)
				tried = true
			}
		}
		if len(f.found) > 0 {
			last = min(last, slack+1)
		}
		if !tried || atOnce && slices.ContainsFunc(f.found, func(a achiever) bool { return a.unmet == 0 }) {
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
		offset: f.random.Uint32(), until: f.work + workPerAchiever*search.Work(most),
	}
	m.visit = func() bool {
		f.note(g, l, m.b, slack)
		return len(f.found) < enough
	}
	m.runFor(g.atom, f.seen.Facts[l.fact()].Args)
}

// note adds an achiever, unless it is of no use or a join with less slack has found it.
func (f *achieverFinder) note(g effectAtom, l literal, b binding, slack int) {
	a := achiever{effect: l}
	f.preconditions = f.preconditions[:0]
	for _, atom := range g.Atoms {
		if !f.relations[atom.Predicate].static {
			need := f.intern(atom, b)
			if f.preconditions = append(f.preconditions, literal(need)); !f.has(need) {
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
			a.distance, a.unmet = a.distance+estimate, a.unmet+1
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
	f.work += search.Work(300 + 60*len(a.preconditions))
}
