package explain

import (
	"slices"

	"regpocl/internal/pddl"
)

// unbound stands for any object, in a binding or a pattern.
const unbound = pddl.Unbound

// pattern is a literal in which some arguments may be unbound.
type pattern struct {
	predicate pddl.PredicateID
	args      []pddl.ObjectID
	positive  bool
}

func (p pattern) isGround() bool { return !slices.Contains(p.args, unbound) }

func (p pattern) matches(args []pddl.ObjectID) bool {
	return slices.EqualFunc(p.args, args, func(want, got pddl.ObjectID) bool { return want == unbound || want == got })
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
	values []pddl.ObjectID
}

func newScope(task *pddl.Task, vars []pddl.Var) scope {
	return scope{task, vars, slices.Repeat([]pddl.ObjectID{unbound}, len(vars))}
}

func (s scope) value(t pddl.Term) pddl.ObjectID {
	if t.IsVar {
		return s.values[t.Var]
	}
	return t.Object
}

func (s scope) pattern(atom *pddl.Atom, positive bool) pattern {
	p := pattern{atom.Predicate, make([]pddl.ObjectID, len(atom.Args)), positive}
	for i, t := range atom.Args {
		p.args[i] = s.value(t)
	}
	return p
}

// unify returns the scope in which terms stand for objects, if their types allow one.
func (s scope) unify(terms []pddl.Term, objects []pddl.ObjectID) (scope, bool) {
	s.values = slices.Clone(s.values)
	for i, t := range terms {
		switch have := s.value(t); {
		case objects[i] == unbound || have == objects[i]:
		case have != unbound:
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
