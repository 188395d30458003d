package semantics

import (
	"slices"

	"regpocl/internal/pddl"
)

// statics indexes the facts of the predicates that no action, timed literal or axiom changes.
type statics struct {
	static []bool
	// indexes are built on first use.
	indexes map[column]map[pddl.ObjectID][]Fact
}

// column is an argument position of a predicate. Position -1 files all the
// predicate's facts under unbound.
type column struct {
	predicate pddl.PredicateID
	position  int
}

func (in *Instance) findStatics() {
	in.indexes = map[column]map[pddl.ObjectID][]Fact{}
	in.static = make([]bool, len(in.task.Predicates))
	for p := range in.static {
		in.static[p] = !in.task.Predicates[p].Derived
	}
	change := func(e pddl.Effect) {
		for _, a := range slices.Concat(e.Add, e.Del) {
			in.static[a.Predicate] = false
		}
	}
	for _, action := range in.task.Actions {
		for _, e := range action.Effects {
			change(e)
		}
		if action.Durative != nil {
			for _, e := range action.Durative.EndEffects {
				change(e.Effect)
			}
		}
	}
	for _, l := range in.task.TimedLiterals {
		in.static[l.Atom.Predicate] = false
	}
}

func (in *Instance) index(c column) map[pddl.ObjectID][]Fact {
	index, built := in.indexes[c]
	if built {
		return index
	}
	index = map[pddl.ObjectID][]Fact{}
	for f, a := range in.atomOf[:in.initial] {
		if a.predicate == c.predicate {
			object := unbound
			if c.position >= 0 {
				object = a.args[c.position]
			}
			index[object] = append(index[object], Fact(f))
		}
	}
	in.indexes[c] = index
	return index
}

// forEach visits the bindings of vars, skipping some under which body cannot
// have the given value. It stops, and returns false, when visit does.
func (in *Instance) forEach(vars []pddl.VarID, body *pddl.Formula, value bool, b binding, visit func() bool) bool {
	if len(vars) == 0 {
		return visit()
	}
	v := vars[0]
	t := b.vars[v].Type
	objects, narrowed := in.candidates(v, body, value, b)
	if narrowed {
		slices.Sort(objects)
		objects = slices.DeleteFunc(slices.Compact(objects), func(o pddl.ObjectID) bool { return !in.hasType(o, t) })
	} else {
		objects = in.task.Types[t].Members
	}
	defer func() { b.values[v] = unbound }()
	for _, object := range objects {
		b.values[v] = object
		if !in.forEach(vars[1:], body, value, b, visit) {
			return false
		}
	}
	return true
}

// candidates lists objects outside which v cannot give f the value, if static
// facts or equalities narrow v at all.
func (in *Instance) candidates(v pddl.VarID, f *pddl.Formula, value bool, b binding) (objects []pddl.ObjectID, narrowed bool) {
	if f.Op == pddl.Holds || f.Op == pddl.Equal || f.Op == pddl.Compare {
		if !value || f.Op == pddl.Compare {
			return nil, false
		}
		return in.atomCandidates(v, f, b)
	}
	if value == conjunctive(f) {
		// Every part is constrained, so the tightest one serves. A quantifier
		// is no help here: it holds over an empty type whatever its body.
		if len(f.Vars) > 0 {
			return nil, false
		}
		for i := range f.Parts {
			some, ok := in.candidates(v, &f.Parts[i], partValue(f, i), b)
			if ok && (!narrowed || len(some) < len(objects)) {
				objects, narrowed = some, true
			}
		}
		return objects, narrowed
	}
	for i := range f.Parts {
		some, ok := in.candidates(v, &f.Parts[i], !partValue(f, i), b)
		if !ok {
			return nil, false
		}
		objects = append(objects, some...)
	}
	return objects, true
}

func (in *Instance) atomCandidates(v pddl.VarID, f *pddl.Formula, b binding) (objects []pddl.ObjectID, narrowed bool) {
	terms := f.Atom.Args
	at := slices.IndexFunc(terms, func(t pddl.Term) bool { return t.IsVar && t.Var == v })
	if at < 0 {
		return nil, false
	}
	if f.Op == pddl.Equal {
		other := b.object(terms[1-at])
		return []pddl.ObjectID{other}, other != unbound
	}
	if !in.static[f.Atom.Predicate] {
		return nil, false
	}
	args := b.objects(terms)
	rows := in.index(column{f.Atom.Predicate, -1})[unbound]
	for i, object := range args {
		if object == unbound {
			continue
		}
		if fewer := in.index(column{f.Atom.Predicate, i})[object]; len(fewer) < len(rows) {
			rows = fewer
		}
	}
	for _, row := range rows {
		have := in.atomOf[row].args
		if slices.EqualFunc(args, have, func(want, got pddl.ObjectID) bool { return want == unbound || want == got }) {
			objects = append(objects, have[at])
		}
	}
	return objects, true
}
