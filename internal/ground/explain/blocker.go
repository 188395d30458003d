package explain

import (
	"slices"

	"regpocl/internal/pddl"
)

// deepestFirst lists literals that the conditions need and that never hold.
func (t *tracer) deepestFirst(in scope, conditions ...*pddl.Formula) []pattern {
	var blockers []pattern
	var atoms []*pddl.Atom
	for _, f := range conditions {
		blockers = append(blockers, t.blockers(f, true, in)...)
		atoms = appendConjuncts(atoms, f)
	}
	if len(blockers) == 0 {
		slices.SortStableFunc(atoms, func(a, b *pddl.Atom) int { return t.depth(a.Predicate) - t.depth(b.Predicate) })
		blockers = t.jointBlockers(atoms, in)
	}
	slices.SortStableFunc(blockers, func(a, b pattern) int { return t.depth(a.predicate) - t.depth(b.predicate) })
	return blockers
}

// depth puts static predicates first: a missing one is a cause, not a symptom.
func (t *tracer) depth(p pddl.PredicateID) int {
	if t.survey.IsStatic(p) {
		return 0
	}
	return 1
}

// blockers returns the literals that each, by itself, keep f from holding.
func (t *tracer) blockers(f *pddl.Formula, positive bool, in scope) []pattern {
	switch f.Op {
	case pddl.Equal, pddl.Compare:
		return nil
	case pddl.Holds:
		if p := in.pattern(&f.Atom, positive); !t.mayHold(p) {
			return []pattern{p}
		}
		return nil
	case pddl.Exists, pddl.Forall:
		if (f.Op == pddl.Forall) == positive {
			return t.instanceBlockers(f, f.Vars, positive, in)
		}
	}
	needsAll := (f.Op == pddl.And) == positive
	var all []pattern
	for i := range f.Parts {
		found := t.blockers(&f.Parts[i], positive != f.Negates(i), in)
		if len(found) == 0 && !needsAll {
			return nil
		}
		all = append(all, found...)
	}
	if f.Op == pddl.Imply && positive {
		// The reader wants to know of the consequent, not of the guard.
		return t.blockers(&f.Parts[1], true, in)
	}
	return all
}

func (t *tracer) instanceBlockers(f *pddl.Formula, vars []pddl.VarID, positive bool, in scope) []pattern {
	if len(vars) == 0 {
		return t.blockers(&f.Parts[0], positive, in)
	}
	in.values = slices.Clone(in.values)
	for _, in.values[vars[0]] = range t.task.Types[in.vars[vars[0]].Type].Members {
		if t.budget -= 10; t.budget < 0 {
			break
		}
		if found := t.instanceBlockers(f, vars[1:], positive, in); len(found) > 0 {
			return found
		}
	}
	return nil
}

func (t *tracer) mayHold(p pattern) bool {
	if !p.positive {
		return !p.isGround() || !t.survey.AlwaysHolds(p.predicate, p.args)
	}
	t.budget -= len(t.survey.Atoms[p.predicate])
	return t.budget < 0 || slices.ContainsFunc(t.survey.Atoms[p.predicate], p.matches)
}

// jointBlockers is for atoms that may each hold, but not for the same objects.
// It binds them in turn, and returns the literals at which that gets stuck.
func (t *tracer) jointBlockers(atoms []*pddl.Atom, in scope) []pattern {
	if len(atoms) == 0 {
		return nil
	}
	p := in.pattern(atoms[0], true)
	if !t.mayHold(p) {
		return []pattern{p}
	}
	var stuck []pattern
	for _, args := range t.survey.Atoms[p.predicate] {
		if t.budget < 0 || len(stuck) > maxBlockers {
			break
		}
		if !p.matches(args) {
			continue
		}
		t.budget -= 20
		if narrower, fits := in.unify(atoms[0].Args, args); fits {
			stuck = append(stuck, t.jointBlockers(atoms[1:], narrower)...)
		}
	}
	return stuck
}

func appendConjuncts(atoms []*pddl.Atom, f *pddl.Formula) []*pddl.Atom {
	if f.Op == pddl.Holds {
		return append(atoms, &f.Atom)
	}
	if f.Op == pddl.And || f.Op == pddl.Exists {
		for i := range f.Parts {
			atoms = appendConjuncts(atoms, &f.Parts[i])
		}
	}
	return atoms
}
