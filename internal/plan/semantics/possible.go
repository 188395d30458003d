package semantics

import (
	"slices"

	"regpocl/internal/pddl"
)

// possibleAtoms indexes the atoms that may ever be true, so that a quantifier need not try every object.
// They are those of :init and, for a miniscoped formula, those that the steps may add.
type possibleAtoms struct {
	task  *pddl.Task
	facts *Facts
	steps []Step

	// These are built on first use. Listed marks the predicates whose possible
	// atoms are all known, since no axiom or quantified effect adds any.
	listed  []bool
	added   Facts
	indexes map[column]map[pddl.ObjectID][][]pddl.ObjectID
}

// column is an argument position of a predicate. Position -1 files all the
// predicate's atoms under unbound.
type column struct {
	predicate pddl.PredicateID
	position  int
}

// isListed reports whether b may count on index for all the atoms of a predicate that can be true.
func (ps *possibleAtoms) isListed(predicate pddl.PredicateID, b binding) bool {
	if ps.facts.static[predicate] || !b.miniscoped {
		return ps.facts.static[predicate]
	}
	if ps.listed == nil {
		ps.listAdded()
	}
	return ps.listed[predicate]
}

func (ps *possibleAtoms) listAdded() {
	ps.added.ids = map[string]Fact{}
	ps.listed = make([]bool, len(ps.task.Predicates))
	for p := range ps.listed {
		ps.listed[p] = !ps.task.Predicates[p].Derived
	}
	for _, l := range ps.task.TimedLiterals {
		ps.added.intern(l.Atom.Predicate, binding{}.objects(l.Atom.Args))
	}
	for i := range ps.steps {
		step := &ps.steps[i]
		if step.Kind != Instant && step.Kind != Start {
			continue
		}
		b := step.binding(ps.task)
		eachEffect(&ps.task.Actions[step.Action], func(e *pddl.Effect) {
			for _, a := range e.Add {
				if args := b.objects(a.Args); slices.Contains(args, unbound) {
					ps.listed[a.Predicate] = false
				} else {
					ps.added.intern(a.Predicate, args)
				}
			}
		})
	}
}

// isPossible takes an atom of a listed predicate.
func (ps *possibleAtoms) isPossible(predicate pddl.PredicateID, args []pddl.ObjectID) bool {
	if f, found := ps.facts.Find(predicate, args); found && f < ps.facts.initial {
		return true
	}
	_, found := ps.added.Find(predicate, args)
	return found
}

// index files the arguments of a listed predicate's possible atoms by one of them.
func (ps *possibleAtoms) index(c column) map[pddl.ObjectID][][]pddl.ObjectID {
	if index, built := ps.indexes[c]; built {
		return index
	}
	index := map[pddl.ObjectID][][]pddl.ObjectID{}
	file := func(args []pddl.ObjectID) {
		object := unbound
		if c.position >= 0 {
			object = args[c.position]
		}
		index[object] = append(index[object], args)
	}
	for i := range ps.task.Init {
		if a := &ps.task.Init[i]; a.Predicate == c.predicate {
			file(binding{}.objects(a.Args))
		}
	}
	for _, a := range ps.added.atomOf {
		if a.predicate == c.predicate {
			file(a.args)
		}
	}
	if ps.indexes == nil {
		ps.indexes = map[column]map[pddl.ObjectID][][]pddl.ObjectID{}
	}
	ps.indexes[c] = index
	return index
}

// candidates lists objects outside which v cannot give f the value, if the
// possible facts or equalities narrow v at all.
func (ps *possibleAtoms) candidates(v pddl.VarID, f *pddl.Formula, value bool, b binding) (objects []pddl.ObjectID, narrowed bool) {
	if f.Op == pddl.Holds || f.Op == pddl.Equal || f.Op == pddl.Compare {
		if !value || f.Op == pddl.Compare {
			return nil, false
		}
		return ps.atomCandidates(v, f, b)
	}
	if value == f.IsConjunctive() {
		// Every part is constrained, so the tightest one serves. A quantifier
		// is no help here: it holds over an empty type whatever its body.
		if len(f.Vars) > 0 {
			return nil, false
		}
		for i := range f.Parts {
			some, ok := ps.candidates(v, &f.Parts[i], partValue(f, i), b)
			if ok && (!narrowed || len(some) < len(objects)) {
				objects, narrowed = some, true
			}
		}
		return objects, narrowed
	}
	for i := range f.Parts {
		some, ok := ps.candidates(v, &f.Parts[i], !partValue(f, i), b)
		if !ok {
			return nil, false
		}
		objects = append(objects, some...)
	}
	return objects, true
}

func (ps *possibleAtoms) atomCandidates(v pddl.VarID, f *pddl.Formula, b binding) (objects []pddl.ObjectID, narrowed bool) {
	terms := f.Atom.Args
	at := slices.IndexFunc(terms, func(t pddl.Term) bool { return t.IsVar && t.Var == v })
	if at < 0 {
		return nil, false
	}
	if f.Op == pddl.Equal {
		other := b.object(terms[1-at])
		return []pddl.ObjectID{other}, other != unbound
	}
	if !ps.isListed(f.Atom.Predicate, b) {
		return nil, false
	}
	args := b.objects(terms)
	rows := ps.index(column{f.Atom.Predicate, -1})[unbound]
	for i, object := range args {
		if object == unbound {
			continue
		}
		if fewer := ps.index(column{f.Atom.Predicate, i})[object]; len(fewer) < len(rows) {
			rows = fewer
		}
	}
	for _, have := range rows {
		if slices.EqualFunc(args, have, func(want, got pddl.ObjectID) bool { return want == unbound || want == got }) {
			objects = append(objects, have[at])
		}
	}
	return objects, true
}
