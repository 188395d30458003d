package semantics

import (
	"slices"

	"regpocl/internal/pddl"
)

// readSets finds the facts and fluents that a formula mentions, whether or not its truth depends on them.
// Only those that some step writes can cause interference, so a quantified atom is matched against those.
type readSets struct {
	task    *pddl.Task
	facts   *Facts
	numbers *Numbers
	steps   []Step

	// These are built on first use.
	writtenFacts map[pddl.PredicateID][]Fact
	beneathAtom  map[string][]Fact
	last         []Fact
}

// mentioned returns a list that lasts until the next call.
func (rs *readSets) mentioned(f *pddl.Formula, b binding) []Fact {
	rs.last = rs.gather(f, b, rs.last[:0], func(head atom, facts []Fact) []Fact { return append(facts, rs.beneath(head)...) })
	return rs.last
}

// gather appends the basic facts that f mentions, and leaves derived atoms to derived.
func (rs *readSets) gather(f *pddl.Formula, b binding, facts []Fact, derived func(atom, []Fact) []Fact) []Fact {
	for i := range f.Parts {
		facts = rs.gather(&f.Parts[i], b, facts, derived)
	}
	if f.Op == pddl.Compare {
		return rs.gatherFluents(&f.Comparison.Right, b, rs.gatherFluents(&f.Comparison.Left, b, facts))
	}
	if f.Op != pddl.Holds || rs.facts.static[f.Atom.Predicate] {
		return facts
	}
	if rs.task.Predicates[f.Atom.Predicate].Derived {
		return derived(atom{predicate: f.Atom.Predicate, args: b.objects(f.Atom.Args)}, facts)
	}
	return rs.appendMatches(facts, f.Atom.Predicate, f.Atom.Args, b)
}

func (rs *readSets) gatherFluents(x *pddl.Expression, b binding, facts []Fact) []Fact {
	for i := range x.Parts {
		facts = rs.gatherFluents(&x.Parts[i], b, facts)
	}
	if x.Op != pddl.Fluent || !rs.task.Functions[x.Function].Changes {
		return facts
	}
	return rs.appendMatches(facts, fluentPredicate(x.Function), x.Args, b)
}

func (rs *readSets) appendMatches(facts []Fact, predicate pddl.PredicateID, terms []pddl.Term, b binding) []Fact {
	if args := rs.facts.args(terms, b); !slices.Contains(args, unbound) {
		if fact, found := rs.facts.Find(predicate, args); found {
			facts = append(facts, fact)
		}
		return facts
	}
	for _, fact := range rs.written(predicate) {
		if rs.matches(terms, b, rs.facts.atomOf[fact].args) {
			facts = append(facts, fact)
		}
	}
	return facts
}

// matches reports whether some binding of the unbound terms gives args.
func (rs *readSets) matches(terms []pddl.Term, b binding, args []pddl.ObjectID) bool {
	for i, t := range terms {
		if object := b.object(t); object != unbound {
			if object != args[i] {
				return false
			}
			continue
		}
		first := slices.IndexFunc(terms, func(u pddl.Term) bool { return u.IsVar && u.Var == t.Var })
		if args[i] != args[first] || !rs.task.Types[b.vars[t.Var].Type].Has(args[i]) {
			return false
		}
	}
	return true
}

func (rs *readSets) written(predicate pddl.PredicateID) []Fact {
	if rs.writtenFacts == nil {
		rs.writtenFacts = map[pddl.PredicateID][]Fact{}
		var all []Fact
		for i := range rs.steps {
			for _, c := range rs.steps[i].Changes {
				all = append(all, c.Literal.Fact())
			}
			all = rs.numbers.appendUpdated(all, &rs.steps[i])
		}
		slices.Sort(all)
		for _, f := range slices.Compact(all) {
			p := rs.facts.atomOf[f].predicate
			rs.writtenFacts[p] = append(rs.writtenFacts[p], f)
		}
	}
	return rs.writtenFacts[predicate]
}

// beneath lists the basic facts that a derived atom, which may be partly unbound, rests on.
func (rs *readSets) beneath(head atom) []Fact {
	key := string(rs.facts.key(int32(head.predicate), head.args))
	if facts, known := rs.beneathAtom[key]; known {
		return facts
	}
	seen := map[string]bool{}
	var unfold func(atom, []Fact) []Fact
	unfold = func(a atom, facts []Fact) []Fact {
		key := string(rs.facts.key(int32(a.predicate), a.args))
		if seen[key] {
			return facts
		}
		seen[key] = true
		for i := range rs.task.Axioms {
			if axiom := &rs.task.Axioms[i]; axiom.Predicate == a.predicate && fits(rs.task, a.args, axiom) {
				facts = rs.gather(&axiom.Body, newBinding(axiom.Vars, a.args), facts, unfold)
			}
		}
		return facts
	}
	facts := unfold(head, nil)
	slices.Sort(facts)
	facts = slices.Compact(facts)
	if rs.beneathAtom == nil {
		rs.beneathAtom = map[string][]Fact{}
	}
	rs.beneathAtom[key] = facts
	return facts
}
