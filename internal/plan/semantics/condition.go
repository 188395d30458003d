package semantics

import (
	"slices"

	"regpocl/internal/pddl"
)

// Condition is a fact or a conjunction of Parts, and either may be Negated. A
// disjunction is the negated conjunction of its negated parts. The zero
// Condition is true.
type Condition struct {
	Negated bool
	IsFact  bool
	Fact    Fact
	Parts   []Condition
}

func constant(value bool) Condition { return Condition{Negated: !value} }

// Not returns the opposite condition.
func (c Condition) Not() Condition {
	c.Negated = !c.Negated
	return c
}

// Signed returns c if positive, else its opposite.
func (c Condition) Signed(positive bool) Condition {
	if positive {
		return c
	}
	return c.Not()
}

// Is reports whether c is the given constant.
func (c Condition) Is(value bool) bool { return !c.IsFact && len(c.Parts) == 0 && c.Negated != value }

// Literal returns what a condition that IsFact asks for.
func (c Condition) Literal() Literal { return c.Fact.Is(!c.Negated) }

// conjunction builds a Condition, folding constants and nested conjunctions.
type conjunction struct {
	parts    []Condition
	expected int // about how many
	failed   bool
}

// add reports whether further parts can still matter.
func (j *conjunction) add(c Condition) bool {
	switch {
	case c.Is(false):
		j.failed = true
	case !c.IsFact && !c.Negated:
		j.parts = append(j.parts, c.Parts...)
	case j.parts == nil:
		j.parts = append(make([]Condition, 0, max(j.expected, 1)), c)
	default:
		j.parts = append(j.parts, c)
	}
	return !j.failed
}

func (j *conjunction) close() Condition {
	switch {
	case j.failed:
		return constant(false)
	case len(j.parts) == 1:
		return j.parts[0]
	}
	return Condition{Parts: j.parts}
}

// unbound is the value of a variable outside its quantifier.
const unbound = pddl.Unbound

// binding gives values to the variables of an action, an axiom or the goal.
type binding struct {
	vars   []pddl.Var
	values []pddl.ObjectID
	vast   bool // says that what is being instantiated is
}

func newBinding(vars []pddl.Var, args []pddl.ObjectID) binding {
	if len(vars) == len(args) { // nothing is quantified, so the values will not change
		return binding{vars: vars, values: args}
	}
	values := make([]pddl.ObjectID, len(vars))
	for i := copy(values, args); i < len(values); i++ {
		values[i] = unbound
	}
	return binding{vars: vars, values: values}
}

func (b binding) clone() binding { return binding{b.vars, slices.Clone(b.values), b.vast} }

func (b binding) object(t pddl.Term) pddl.ObjectID {
	if t.IsVar {
		return b.values[t.Var]
	}
	return t.Object
}

func (b binding) objects(terms []pddl.Term) []pddl.ObjectID {
	return b.appendObjects(make([]pddl.ObjectID, 0, len(terms)), terms)
}

func (b binding) appendObjects(objects []pddl.ObjectID, terms []pddl.Term) []pddl.ObjectID {
	for i := range terms {
		objects = append(objects, b.object(terms[i]))
	}
	return objects
}

// args is b.objects for a look-up. The result lasts until the next call.
func (in *Instance) args(terms []pddl.Term, b binding) []pddl.ObjectID {
	in.lookedUp = b.appendObjects(in.lookedUp[:0], terms)
	return in.lookedUp
}

// conjunctive is the value of a connective or quantifier that constrains all
// of its parts: true for `and` and `forall`, false for the others.
func conjunctive(f *pddl.Formula) bool { return f.Op == pddl.And || f.Op == pddl.Forall }

// partValue is the value of part i when f has its conjunctive value.
func partValue(f *pddl.Formula, i int) bool {
	return conjunctive(f) || f.Negates(i)
}

// forEachPart visits the parts of a connective, or the body of a quantifier
// under each binding that can matter, until visit returns false.
func (in *Instance) forEachPart(f *pddl.Formula, b binding, visit func(part *pddl.Formula, value bool) bool) {
	for i := range f.Parts {
		part, value := &f.Parts[i], partValue(f, i)
		if !in.forEach(f.Vars, part, !value, b, func() bool { return visit(part, value) }) {
			return
		}
	}
}

func (in *Instance) condition(f *pddl.Formula, b binding) Condition {
	b = in.weigh(nil, f, b)
	return in.within(in.form(f, b), b, true)
}

// within is condition for a part of a formula. It is positive under an even number of negations.
func (in *Instance) within(f *pddl.Formula, b binding, positive bool) Condition {
	switch f.Op {
	case pddl.Compare:
		return in.comparison(f.Comparison, b, positive)
	case pddl.Equal:
		return constant(b.object(f.Atom.Args[0]) == b.object(f.Atom.Args[1]))
	case pddl.Holds:
		return in.atomic(&f.Atom, b)
	case pddl.Not:
		return in.within(&f.Parts[0], b, !positive).Not()
	default:
		all := conjunction{expected: len(f.Parts)}
		in.forEachPart(f, b, func(part *pddl.Formula, value bool) bool {
			negated := value && !conjunctive(f)
			return all.add(in.within(part, b, positive != negated).Signed(value))
		})
		return all.close().Signed(conjunctive(f))
	}
}

func (in *Instance) atomic(a *pddl.Atom, b binding) Condition {
	predicate, args := a.Predicate, in.args(a.Args, b)
	switch {
	case in.static[predicate]:
		_, found := in.Find(predicate, args)
		return constant(found)
	case in.isListed(predicate, b) && !in.isPossible(predicate, args):
		return constant(false)
	}
	f := in.intern(predicate, args)
	if p := &in.task.Predicates[predicate]; p.Derived && in.rules[f] == nil {
		in.rules[f] = &rule{stratum: p.Stratum}
		in.undefined = append(in.undefined, f)
	}
	return Condition{IsFact: true, Fact: f}
}
