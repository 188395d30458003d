package semantics

import (
	"slices"

	"regpocl/internal/pddl"
	"regpocl/internal/plan/semantics/miniscope"
)

// grounder turns the formulas and effects of the syntax tree into those of an Instance, and
// adds to its facts, numbers and axioms whatever they mention. Static facts are folded away,
// and a quantifier ranges only over the objects that can matter.
//
// A formula or an effect with more than threshold combinations of values is miniscoped, and the facts
// that no order of the steps can make true are folded away too. Any other is taken as
// it is written, so that its causal links are those that a reader expects.
type grounder struct {
	task     *pddl.Task
	facts    *Facts
	numbers  *Numbers
	axioms   *Axioms
	possible *possibleAtoms

	unitCosts bool    // says that every step costs 1
	threshold float64 // mostCombinations, except in comparisons
	scoped    map[*pddl.Formula]*pddl.Formula
	pieces    map[*pddl.Effect][]miniscope.Piece
}

// mostCombinations is few enough to go through for each step, and more than most formulas have.
const mostCombinations = 10_000

func newGrounder(in *Instance) *grounder {
	return &grounder{
		task: in.task, facts: in.Facts, numbers: in.Numbers, axioms: in.Axioms,
		possible:  &possibleAtoms{task: in.task, facts: in.Facts, steps: in.Steps},
		unitCosts: !in.task.HasCosts && !in.temporal && in.task.Metric.Expression == nil,
		threshold: mostCombinations,
		scoped:    map[*pddl.Formula]*pddl.Formula{},
		pieces:    map[*pddl.Effect][]miniscope.Piece{},
	}
}

func (g *grounder) scoper(b binding) miniscope.Scoper {
	return miniscope.Scoper{Task: g.task, Vars: b.vars, Static: g.facts.static}
}

// weigh marks b as miniscoped if f, inside the quantified variables, has too many combinations.
func (g *grounder) weigh(quantified []pddl.VarID, f *pddl.Formula, b binding) binding {
	b.miniscoped = b.miniscoped || g.scoper(b).Combinations(quantified, f) > g.threshold
	return b
}

// form returns f in the form in which it is grounded.
func (g *grounder) form(f *pddl.Formula, b binding) *pddl.Formula {
	if !b.miniscoped {
		return f
	}
	if g.scoped[f] == nil {
		g.scoped[f] = new(g.scoper(b).Formula(f))
	}
	return g.scoped[f]
}

func (g *grounder) condition(f *pddl.Formula, b binding) Condition {
	b = g.weigh(nil, f, b)
	return g.within(g.form(f, b), b, true)
}

// within is condition for a part of a formula. It is positive under an even number of negations.
func (g *grounder) within(f *pddl.Formula, b binding, positive bool) Condition {
	switch f.Op {
	case pddl.Compare:
		return g.numbers.comparison(f.Comparison, b, positive)
	case pddl.Equal:
		return constant(b.object(f.Atom.Args[0]) == b.object(f.Atom.Args[1]))
	case pddl.Holds:
		return g.atomic(&f.Atom, b)
	case pddl.Not:
		return g.within(&f.Parts[0], b, !positive).Not()
	default:
		all := conjunction{expected: len(f.Parts)}
		g.forEachPart(f, b, func(part *pddl.Formula, value bool) bool {
			negated := value && !f.IsConjunctive()
			return all.add(g.within(part, b, positive != negated).Signed(value))
		})
		return all.close().Signed(f.IsConjunctive())
	}
}

func (g *grounder) atomic(a *pddl.Atom, b binding) Condition {
	predicate, args := a.Predicate, g.facts.args(a.Args, b)
	switch {
	case g.facts.static[predicate]:
		_, found := g.facts.Find(predicate, args)
		return constant(found)
	case g.possible.isListed(predicate, b) && !g.possible.isPossible(predicate, args):
		return constant(false)
	}
	f := g.facts.intern(predicate, args)
	if p := &g.task.Predicates[predicate]; p.Derived && g.axioms.rules[f] == nil {
		g.axioms.rules[f] = &rule{stratum: p.Stratum}
		g.axioms.undefined = append(g.axioms.undefined, f)
	}
	return Condition{IsFact: true, Fact: f}
}

// partValue is the value that part i must have for a conjunctive f to be true, or for any other to be false.
func partValue(f *pddl.Formula, i int) bool {
	return f.IsConjunctive() || f.Negates(i)
}

// forEachPart visits the parts of a connective, or the body of a quantifier
// under each binding that can matter, until visit returns false.
func (g *grounder) forEachPart(f *pddl.Formula, b binding, visit func(part *pddl.Formula, value bool) bool) {
	for i := range f.Parts {
		part, value := &f.Parts[i], partValue(f, i)
		if !g.forEach(f.Vars, part, !value, b, func() bool { return visit(part, value) }) {
			return
		}
	}
}

// forEach visits the bindings of vars, skipping some under which body cannot
// have the given value. It stops, and returns false, when visit does.
func (g *grounder) forEach(vars []pddl.VarID, body *pddl.Formula, value bool, b binding, visit func() bool) bool {
	g.task.Poll()
	if len(vars) == 0 {
		return visit()
	}
	v := vars[0]
	t := b.vars[v].Type
	objects, narrowed := g.possible.candidates(v, body, value, b)
	if narrowed {
		slices.Sort(objects)
		objects = slices.DeleteFunc(slices.Compact(objects), func(o pddl.ObjectID) bool { return !g.task.Types[t].Has(o) })
	} else {
		objects = g.task.Types[t].Members
	}
	defer func() { b.values[v] = unbound }()
	for _, object := range objects {
		b.values[v] = object
		if !g.forEach(vars[1:], body, value, b, visit) {
			return false
		}
	}
	return true
}

// defineDerived grounds the axioms backwards from the facts mentioned so far.
func (g *grounder) defineDerived() {
	for len(g.axioms.undefined) > 0 {
		f := g.axioms.undefined[0]
		g.axioms.undefined = g.axioms.undefined[1:]
		head := g.facts.atomOf[f]
		var none conjunction
		for i := range g.task.Axioms {
			if axiom := &g.task.Axioms[i]; axiom.Predicate == head.predicate && fits(g.task, head.args, axiom) {
				none.add(g.condition(&axiom.Body, newBinding(axiom.Vars, head.args)).Not())
			}
		}
		r := g.axioms.rules[f]
		r.body = none.close().Not()
		g.axioms.recordUses(f, r, r.body)
	}
}
