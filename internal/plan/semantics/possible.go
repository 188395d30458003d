package semantics

import (
	"slices"

	"regpocl/internal/pddl"
)

// possibles indexes the atoms that may ever be true: those of :init and, once they are asked for, those that the steps may add.
type possibles struct {
	// static marks the predicates that no action, timed literal or axiom changes.
	static []bool
	// listed marks those whose possible atoms are all known, since no axiom or quantified effect adds any.
	listed []bool
	added  facts
	// indexes are built on first use.
	indexes map[column]map[pddl.ObjectID][][]pddl.ObjectID
}

// column is an argument position of a predicate. Position -1 files all the
// predicate's atoms under unbound.
type column struct {
	predicate pddl.PredicateID
	position  int
}

// eachEffect visits those at both ends of an action.
func eachEffect(action *pddl.Action, visit func(*pddl.Effect)) {
	for i := range action.Effects {
		visit(&action.Effects[i])
	}
	if action.Durative != nil {
		for i := range action.Durative.EndEffects {
			visit(&action.Durative.EndEffects[i].Effect)
		}
	}
}

func (in *Instance) findStatics() {
	in.static = make([]bool, len(in.task.Predicates))
	for p := range in.static {
		in.static[p] = !in.task.Predicates[p].Derived
	}
	for i := range in.task.Actions {
		eachEffect(&in.task.Actions[i], func(e *pddl.Effect) {
			for _, a := range e.Add {
				in.static[a.Predicate] = false
			}
			for _, a := range e.Del {
				in.static[a.Predicate] = false
			}
		})
	}
	for _, l := range in.task.TimedLiterals {
		in.static[l.Atom.Predicate] = false
	}
}

// isListed reports whether b may count on index for all the atoms of a predicate that can be true.
func (in *Instance) isListed(predicate pddl.PredicateID, b binding) bool {
	if in.static[predicate] || !b.vast {
		return in.static[predicate]
	}
	if in.listed == nil {
		in.listAdded()
	}
	return in.listed[predicate]
}

func (in *Instance) listAdded() {
	in.listed = make([]bool, len(in.task.Predicates))
	for p := range in.listed {
		in.listed[p] = !in.task.Predicates[p].Derived
	}
	for _, l := range in.task.TimedLiterals {
		in.added.intern(l.Atom.Predicate, binding{}.objects(l.Atom.Args))
	}
	for i := range in.Steps {
		step := &in.Steps[i]
		if step.Kind != Instant && step.Kind != Start {
			continue
		}
		b := in.bindingOf(step)
		eachEffect(&in.task.Actions[step.Action], func(e *pddl.Effect) {
			for _, a := range e.Add {
				if args := b.objects(a.Args); slices.Contains(args, unbound) {
					in.listed[a.Predicate] = false
				} else {
					in.added.intern(a.Predicate, args)
				}
			}
		})
	}
}

// isPossible takes an atom of a listed predicate.
func (in *Instance) isPossible(predicate pddl.PredicateID, args []pddl.ObjectID) bool {
	if f, found := in.Find(predicate, args); found && f < in.initial {
		return true
	}
	_, found := in.added.Find(predicate, args)
	return found
}

// index files the arguments of a listed predicate's possible atoms by one of them.
func (in *Instance) index(c column) map[pddl.ObjectID][][]pddl.ObjectID {
	if index, built := in.indexes[c]; built {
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
	for i := range in.task.Init {
		if a := &in.task.Init[i]; a.Predicate == c.predicate {
			file(binding{}.objects(a.Args))
		}
	}
	for _, a := range in.added.atomOf {
		if a.predicate == c.predicate {
			file(a.args)
		}
	}
	if in.indexes == nil {
		in.indexes = map[column]map[pddl.ObjectID][][]pddl.ObjectID{}
	}
	in.indexes[c] = index
	return index
}
