package pddl

import "slices"

// effectReader brings an effect into normal form: each when and forall starts
// an Effect of its own, which inherits the variables and conditions around it.
type effectReader struct {
	*checker
	action *Action
	place  place
	// enclosed is set if a when or a forall stands around the (at ...) that is being read.
	enclosed bool
}

// unconditional is the index of the Effect that is inside no when or forall.
const unconditional = 0

// readAll sets the action's effects to e, under the variables and the condition of outer.
func (r effectReader) readAll(e expr, outer Effect) {
	r.action.Effects = []Effect{outer}
	r.read(e, unconditional)
	r.action.Effects = slices.DeleteFunc(r.action.Effects, func(e Effect) bool { return len(e.Add)+len(e.Del)+len(e.Updates) == 0 })
}

// read adds e to the action's Effect with index into.
func (r effectReader) read(e expr, into int) {
	if e.isEmpty() {
		return
	}
	effect := &r.action.Effects[into]
	switch r.operator(e) {
	case "and":
		for _, part := range e.args() {
			r.read(part, into)
		}
	case "forall":
		if r.hasForm(e, 2, "(forall (VARIABLES) EFFECT)") {
			vars := r.bind(r.variableList(e.items[1]))
			r.nested(e, slices.Concat(effect.Vars, vars), effect.Condition)
			r.scope.unbind(len(vars))
		}
	case "when":
		if r.hasForm(e, 2, "(when CONDITION EFFECT)") {
			r.nested(e, effect.Vars, conjoin(effect.Condition, r.formula(e.items[1])))
		}
	case "not":
		if r.hasForm(e, 1, "(not ATOM)") {
			effect.Del = append(effect.Del, r.basicAtom(e.items[1], "an effect cannot change it"))
		}
	case "increase", "decrease", "assign", "scale-up", "scale-down":
		r.update(e, into)
	case "or", "exists", "imply", "=", "<", "<=", ">", ">=":
		r.errorf(e.pos, "%s is a condition, and cannot be an effect", e)
	default:
		effect.Add = append(effect.Add, r.basicAtom(e, "an effect cannot change it"))
	}
}

// nested reads the body of a when or a forall.
func (r effectReader) nested(e expr, vars []VarID, condition Formula) {
	r.action.Effects = append(r.action.Effects, Effect{Pos: e.pos, Vars: vars, Condition: condition})
	r.read(e.items[2], len(r.action.Effects)-1)
}

func conjoin(outer, inner Formula) Formula {
	if outer.IsTrue() {
		return inner
	}
	return Formula{Pos: inner.Pos, Op: And, Parts: []Formula{outer, inner}}
}

// basicAtom reads an atom whose truth is stored in the state, not derived from it.
func (c *checker) basicAtom(e expr, rule string) Atom {
	atom, ok := c.atom(e)
	if ok && c.task.Predicates[atom.Predicate].Derived {
		c.errorf(e.pos, "%s is a derived predicate, so %s", e.items[0], rule)
	}
	return atom
}
