package semantics

import (
	"slices"

	"regpocl/internal/pddl"
)

// forEach visits the bindings of vars, skipping some under which body cannot
// have the given value. It stops, and returns false, when visit does.
func (in *Instance) forEach(vars []pddl.VarID, body *pddl.Formula, value bool, b binding, visit func() bool) bool {
	in.Poll()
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

// candidates lists objects outside which v cannot give f the value, if the
// possible facts or equalities narrow v at all.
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
	if !in.isListed(f.Atom.Predicate, b) {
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
	for _, have := range rows {
		if slices.EqualFunc(args, have, func(want, got pddl.ObjectID) bool { return want == unbound || want == got }) {
			objects = append(objects, have[at])
		}
	}
	return objects, true
}
