// Package query has what every evaluation of a clause needs, whether it is the
// grounder's or that of a lifted search: bindings of variables, and tables that
// number ground atoms and actions.
//
// The joins are not shared. The grounder's relations only grow, so it orders a
// join once and builds a hash index for each step. A lifted search adds and
// removes atoms with every state, so it chooses the order while it matches.
package query

import (
	"slices"

	"regpocl/internal/pddl"
)

// Binding gives each variable of an action, an axiom or the goal its object.
type Binding []pddl.ObjectID

// Unbound is the value of a variable that has no object yet.
const Unbound pddl.ObjectID = -1

// NewBinding returns a binding in which all the variables are unbound.
func NewBinding(vars []pddl.Var) Binding { return slices.Repeat(Binding{Unbound}, len(vars)) }

// Reset reuses b for other variables, of which the first get the given objects. The rest have no particular value.
func (b *Binding) Reset(vars []pddl.Var, args []pddl.ObjectID) {
	*b = slices.Grow((*b)[:0], len(vars))[:len(vars)]
	copy(*b, args)
}

// Value returns the object that a term stands for, or Unbound.
func (b Binding) Value(t *pddl.Term) pddl.ObjectID {
	if t.IsVar {
		return b[t.Var]
	}
	return t.Object
}

// AppendObjects appends the values of the terms to a list.
func (b Binding) AppendObjects(objects []pddl.ObjectID, terms []pddl.Term) []pddl.ObjectID {
	for i := range terms {
		objects = append(objects, b.Value(&terms[i]))
	}
	return objects
}

// Completes reports whether all the variables of an atom are bound.
func (b Binding) Completes(atom *pddl.Atom) bool {
	for i := range atom.Args {
		if b.Value(&atom.Args[i]) == Unbound {
			return false
		}
	}
	return true
}

// Equates reports whether the two sides of an equality stand for the same object.
func (b Binding) Equates(equality *pddl.Atom) bool {
	return b.Value(&equality.Args[0]) == b.Value(&equality.Args[1])
}

// EachAssignment gives vars each combination of objects of their declared types, the last variable
// changing fastest, and calls visit until that returns false. It reports whether it got to the end.
// The variables are left unbound.
func (b Binding) EachAssignment(source *pddl.Task, declared []pddl.Var, vars []pddl.VarID, visit func() bool) bool {
	if len(vars) == 0 {
		return visit()
	}
	v := vars[0]
	defer func() { b[v] = Unbound }()
	for _, object := range source.Types[declared[v].Type].Members {
		b[v] = object
		if !b.EachAssignment(source, declared, vars[1:], visit) {
			return false
		}
	}
	return true
}
