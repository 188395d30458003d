package semantics

import (
	"slices"

	"regpocl/internal/pddl"
)

// readSets holds what mentioned needs. Only facts that some step writes can
// cause interference, so a quantified atom is matched against those.
type readSets struct {
	written map[pddl.PredicateID][]Fact
	// beneath holds the facts that a derived atom, perhaps partly unbound, rests on.
	beneath map[string][]Fact
	last    []Fact
}

// mentioned returns a list that lasts until the next call.
func (in *Instance) mentioned(f *pddl.Formula, b binding) []Fact {
	in.reads.last = in.gather(f, b, in.reads.last[:0], func(head atom, facts []Fact) []Fact { return append(facts, in.beneath(head)...) })
	return in.reads.last
}

// gather appends the basic facts that f mentions, and leaves derived atoms to derived.
func (in *Instance) gather(f *pddl.Formula, b binding, facts []Fact, derived func(atom, []Fact) []Fact) []Fact {
	for i := range f.Parts {
		facts = in.gather(&f.Parts[i], b, facts, derived)
	}
	if c := f.Comparison; f.Op == pddl.Compare {
		return in.gatherFluents(&c.Right, b, in.gatherFluents(&c.Left, b, facts))
	}
	if f.Op != pddl.Holds || in.static[f.Atom.Predicate] {
		return facts
	}
	if in.task.Predicates[f.Atom.Predicate].Derived {
		return derived(atom{predicate: f.Atom.Predicate, args: b.objects(f.Atom.Args)}, facts)
	}
	return in.appendMatches(facts, f.Atom.Predicate, f.Atom.Args, b)
}

func (in *Instance) gatherFluents(x *pddl.Expression, b binding, facts []Fact) []Fact {
	for i := range x.Parts {
		facts = in.gatherFluents(&x.Parts[i], b, facts)
	}
	if x.Op != pddl.Fluent || !in.task.Functions[x.Function].Changes {
		return facts
	}
	return in.appendMatches(facts, fluentPredicate(x.Function), x.Args, b)
}

func (in *Instance) appendMatches(facts []Fact, predicate pddl.PredicateID, terms []pddl.Term, b binding) []Fact {
	if args := in.args(terms, b); !slices.Contains(args, unbound) {
		if fact, found := in.Find(predicate, args); found {
			facts = append(facts, fact)
		}
		return facts
	}
	for _, fact := range in.written(predicate) {
		if in.matches(terms, b, in.atomOf[fact].args) {
			facts = append(facts, fact)
		}
	}
	return facts
}

// matches reports whether some binding of the unbound terms gives args.
func (in *Instance) matches(terms []pddl.Term, b binding, args []pddl.ObjectID) bool {
	for i, t := range terms {
		if object := b.object(t); object != unbound {
			if object != args[i] {
				return false
			}
			continue
		}
		first := slices.IndexFunc(terms, func(u pddl.Term) bool { return u.IsVar && u.Var == t.Var })
		if args[i] != args[first] || !in.hasType(args[i], b.vars[t.Var].Type) {
			return false
		}
	}
	return true
}

func (in *Instance) written(predicate pddl.PredicateID) []Fact {
	if in.reads.written == nil {
		in.reads.written = map[pddl.PredicateID][]Fact{}
		var all []Fact
		for i := range in.Steps {
			for _, c := range in.Steps[i].Changes {
				all = append(all, c.Literal.Fact())
			}
			all = in.appendUpdated(all, i)
		}
		slices.Sort(all)
		for _, f := range slices.Compact(all) {
			p := in.atomOf[f].predicate
			in.reads.written[p] = append(in.reads.written[p], f)
		}
	}
	return in.reads.written[predicate]
}

// appendUpdated appends the fluents that step i may change.
func (in *Instance) appendUpdated(facts []Fact, i int) []Fact {
	for k := range in.Steps[i].effects {
		for _, u := range in.Steps[i].effects[k].updates {
			facts = append(facts, in.fluents[u.fluent].fact)
		}
	}
	return facts
}

func (in *Instance) beneath(head atom) []Fact {
	key := string(in.key(int32(head.predicate), head.args))
	if facts, known := in.reads.beneath[key]; known {
		return facts
	}
	seen := map[string]bool{}
	var unfold func(atom, []Fact) []Fact
	unfold = func(a atom, facts []Fact) []Fact {
		key := string(in.key(int32(a.predicate), a.args))
		if seen[key] {
			return facts
		}
		seen[key] = true
		for i := range in.task.Axioms {
			if axiom := &in.task.Axioms[i]; axiom.Predicate == a.predicate && in.fits(a.args, axiom) {
				facts = in.gather(&axiom.Body, newBinding(axiom.Vars, a.args), facts, unfold)
			}
		}
		return facts
	}
	facts := unfold(head, nil)
	slices.Sort(facts)
	facts = slices.Compact(facts)
	if in.reads.beneath == nil {
		in.reads.beneath = map[string][]Fact{}
	}
	in.reads.beneath[key] = facts
	return facts
}
