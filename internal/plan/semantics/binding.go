package semantics

import (
	"slices"

	"regpocl/internal/pddl"
)

// binding gives values to the variables of an action, an axiom or the goal.
type binding struct {
	vars   []pddl.Var
	values []pddl.ObjectID
	// miniscoped is set within a formula or an effect that is too large to ground as it is written.
	miniscoped bool
}

// unbound is the value of a variable outside its quantifier.
const unbound = pddl.Unbound

func newBinding(vars []pddl.Var, args []pddl.ObjectID) binding {
	if len(vars) == len(args) { // nothing is quantified, so the values will not change
		return binding{vars: vars, values: args}
	}
	values := make([]pddl.ObjectID, len(vars))
	for i := copy(values, args); i < len(values); i++ {
		values[i] = unbound
	}
	return binding{vars: vars, values: values}
}

func (b binding) clone() binding { return binding{b.vars, slices.Clone(b.values), b.miniscoped} }

func (b binding) object(t pddl.Term) pddl.ObjectID {
	if t.IsVar {
		return b.values[t.Var]
	}
	return t.Object
}

func (b binding) objects(terms []pddl.Term) []pddl.ObjectID {
	return b.appendObjects(make([]pddl.ObjectID, 0, len(terms)), terms)
}

func (b binding) appendObjects(objects []pddl.ObjectID, terms []pddl.Term) []pddl.ObjectID {
	for i := range terms {
		objects = append(objects, b.object(terms[i]))
	}
	return objects
}
