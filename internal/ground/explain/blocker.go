package explain

import (
	"slices"

	"regpocl/internal/ground/query"
	"regpocl/internal/pddl"
)

// deepestFirst lists the blockers of some conditions: literals that they need and that never hold. Static ones come first.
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
			return t.instanceBlockers(f, positive, in)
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

// instanceBlockers returns those of the first instance of a universal that has any.
func (t *tracer) instanceBlockers(f *pddl.Formula, positive bool, in scope) (found []pattern) {
	in.values = slices.Clone(in.values)
	in.values.EachAssignment(t.task, in.vars, f.Vars, func() bool {
		t.budget -= bindingCost
		found = t.blockers(&f.Parts[0], positive, in)
		return len(found) == 0 && t.budget >= 0
	})
	return found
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
		t.budget -= 2 * bindingCost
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

// pattern is a literal in which some arguments may be Unbound, to stand for any object.
type pattern struct {
	predicate pddl.PredicateID
	args      []pddl.ObjectID
	positive  bool
}

func (p pattern) isGround() bool { return !slices.Contains(p.args, query.Unbound) }

func (p pattern) matches(args []pddl.ObjectID) bool {
	return slices.EqualFunc(p.args, args, func(want, got pddl.ObjectID) bool { return want == query.Unbound || want == got })
}

// covers reports whether every literal that other stands for is one of p's.
func (p pattern) covers(other pattern) bool {
	return p.predicate == other.predicate && p.positive == other.positive && p.matches(other.args)
}

func (p pattern) spell(task *pddl.Task) string {
	text := task.AtomString(p.predicate, p.args)
	if !p.positive {
		return "(not " + text + ")"
	}
	return text
}

// scope is a partial binding of an action's, an axiom's or the goal's variables.
type scope struct {
	task   *pddl.Task
	vars   []pddl.Var
	values query.Binding
}

func newScope(task *pddl.Task, vars []pddl.Var) scope {
	return scope{task, vars, query.NewBinding(vars)}
}

func (s scope) pattern(atom *pddl.Atom, positive bool) pattern {
	return pattern{atom.Predicate, s.values.AppendObjects(nil, atom.Args), positive}
}

// unify returns the scope in which terms stand for objects, if their types allow one.
func (s scope) unify(terms []pddl.Term, objects []pddl.ObjectID) (scope, bool) {
	s.values = slices.Clone(s.values)
	for i, t := range terms {
		switch have := s.values.Value(&t); {
		case objects[i] == query.Unbound || have == objects[i]:
		case have != query.Unbound:
			return s, false
		default:
			if _, fits := slices.BinarySearch(s.task.Types[s.vars[t.Var].Type].Members, objects[i]); !fits {
				return s, false
			}
			s.values[t.Var] = objects[i]
		}
	}
	return s, true
}
