package pddl

import (
	"slices"
	"strings"

	"regpocl/internal/base/plural"
	"regpocl/internal/base/suggest"
)

// This file reads atoms, and checks the types of their arguments.

var connectives = []string{"and", "or", "not", "imply", "exists", "forall", "when", "increase"}

// operator returns the head of e, unless e is an atom. PDDL reserves no words:
// a domain may have predicates named assign, increase or even or.
func (c *checker) operator(e expr) string {
	if e.head() != "" {
		id := e.items[0].word.predicate
		if id != none && len(c.task.Predicates[id].Params) == len(e.args()) && !e.isNested() {
			return ""
		}
	}
	return e.head()
}

// atom reads (predicate term ...). It is also where any other list ends up, to be refused or reported.
func (c *checker) atom(e expr) (Atom, bool) {
	c.task.Poll()
	if f, refused := featureOfOperator(e); refused && c.operator(e) != "" {
		c.refuse(e.pos, f)
		return Atom{}, false
	}
	switch {
	case momentOf(e) != untimed:
		c.errorf(e.pos, "(%s %s ...) belongs in a :durative-action, with only and, forall or when around it", e.items[0], e.items[1])
	case isTimedLiteral(e):
		c.errorf(e.pos, "a timed literal belongs directly in :init")
	case !e.isList():
		if c.first(cause{"bare words", e.pos.File.Name, int(e.pos.Line)}) {
			c.errorf(e.pos, "expected an atom in parentheses, found %s", e)
		}
	case len(e.items) > 0 && e.items[0].isList():
		c.errorf(e.pos, "expected a predicate after (, found another list; is an and missing?")
	case len(e.items) == 0 || !e.items[0].isName():
		c.expected("an atom such as (name ?x)", e)
	case e.items[0].word.predicate != none:
		id := e.items[0].word.predicate
		args, ok := c.arguments(e, c.task.Predicates[id].Params, c.task.Predicates[id].Pos)
		return Atom{e.pos, id, args}, ok
	case slices.Contains(connectives, e.head()) || slices.Contains(relationNames, e.head()) || slices.Contains(updateNames, e.head()) && e.isNested():
		c.errorf(e.pos, "%s is not allowed here: expected an atom", e)
	case e.items[0].word.function != none:
		if c.first(cause{kind: "predicate", name: e.head()}) {
			c.errorf(e.pos, "%s is a function, not a predicate", e.items[0])
		}
	case len(c.task.Predicates) == 0:
		c.undeclared("predicate", e.items[0], "the domain declares none in (:predicates ...)")
	default:
		c.unknown("predicate", e.items[0], func() []string { return append(c.predicateNames(), connectives...) })
	}
	return Atom{}, false
}

// arguments checks the terms of an atom or a function against its declaration.
func (c *checker) arguments(e expr, params []Var, declared Pos) ([]Term, bool) {
	c.task.Poll()
	args := e.args()
	if len(args) != len(params) {
		if !c.causes[cause{kind: "signature", name: e.head()}] && c.first(cause{"arity", e.head(), len(args)}) {
			c.errorf(e.pos, "%s takes %s, not %d; it is declared at %s", e.items[0], plural.Count(len(params), "argument"), len(args), declared)
		}
		return nil, false
	}
	terms, sound := c.terms.take(len(args)), true
	for i, arg := range args {
		term, ok := c.term(arg)
		terms[i], sound = term, sound && ok
		if ok {
			c.checkType(e, i, term, params[i].Type)
		}
	}
	return terms, sound
}

// checkType objects only to an argument that can never fit. Domains often pass
// a vehicle where a truck is declared, and let the atom do the choosing.
func (c *checker) checkType(e expr, i int, term Term, want TypeID) {
	const mismatch = "type mismatch: %s has type %s, but argument %d of %s has type %s"
	var have TypeID
	if term.IsVar {
		have = c.scope.vars[term.Var].Type
		if c.types.overlap(have, want) || c.shareMember(have, want) {
			return
		}
	} else {
		have = c.objects[term.Object].typ
		if c.isMember(term.Object, want) {
			return
		}
	}
	if forgiven, undeclared := c.types.undeclared[have]; undeclared && !forgiven {
		return // the type's name is the mistake
	}
	say := c.errorf
	if !term.IsVar && c.types.overlap(have, want) {
		if !c.hasProblem && have == anyObject {
			return // a problem may yet give it a type
		}
		say = c.warnf
	} else if !c.firstMismatch(e.args()[i], have, want) {
		return
	}
	say(term.Pos, mismatch, e.args()[i], c.typeName(have), i+1, e.items[0], c.typeName(want))
}

// firstMismatch allows for any of three declarations being the mistake: the argument's, the predicate's or a type's.
func (c *checker) firstMismatch(argument expr, have, want TypeID) bool {
	newArgument := c.first(cause{"argument of a wrong type", argument.name(), c.scope.number})
	return c.first(cause{"types that differ", c.typeName(have), int(want)}) && newArgument && !c.typesAtFault && !c.scope.atFault
}

// shareMember reports whether some object was declared with both types.
func (c *checker) shareMember(a, b TypeID) bool {
	c.types.steps += len(c.task.Types[a].Members)
	return slices.ContainsFunc(c.task.Types[a].Members, c.task.Types[b].Has)
}

func (c *checker) term(e expr) (Term, bool) {
	switch {
	case e.isList() && e.head() != "" && e.items[0].word.function != none:
		c.refuse(e.pos, objectFluents)
	case e.isList():
		c.expected("an object or a variable", e)
	case e.word.object != none:
		return Term{Pos: e.pos, Object: e.word.object}, true
	case e.word.variable != none:
		return Term{Pos: e.pos, IsVar: true, Var: e.word.variable}, true
	case e.isVariable():
		c.unboundVariable(e)
	case !e.isName():
		c.expected("an object or a variable", e)
	case c.words.intern("?"+e.name()).variable != none:
		if c.first(cause{"variable", e.name(), c.scope.number}) {
			c.errorf(e.pos, "unknown object %s; did you mean ?%s?", e, e.name())
		}
	case !c.hasProblem:
		c.assumeObject(e)
		return c.term(e)
	case len(c.task.Objects) == 0:
		c.undeclared("object", e, "the problem declares none in (:objects ...)")
	default:
		c.unknown("object", e, c.objectNames)
	}
	return Term{}, false
}

func (c *checker) unboundVariable(e expr) {
	if !c.first(cause{"variable", e.name(), c.scope.number}) || c.scope.atFault {
		return
	}
	hint := ""
	if name := e.name()[1:]; name != "" && c.words.intern(name).object != none {
		hint = "; did you mean the object " + name + "?"
	} else if !c.full() {
		// Without the question marks, or any two short variables would look alike.
		visible := namesOf(c.scope.visible(), func(v string) string { return v[1:] })
		if meant, ok := suggest.Closest(name, visible); ok {
			hint = "; did you mean ?" + meant + "?"
		} else if len(visible) > 0 {
			hint = "; in scope: " + abbreviate(strings.Join(c.scope.visible(), " "))
		}
	}
	c.errorf(e.pos, "variable %s is not a parameter, and no quantifier binds it%s", e, hint)
}

// assumeObject lets a domain that is read alone use an object of its problems.
func (c *checker) assumeObject(name expr) {
	c.warnUnknown("%s is not a constant, so every problem must declare it%s", name, c.objectNames)
	c.declareObject(name, []TypeID{anyObject})
	c.task.Types[anyObject].Members = append(c.task.Types[anyObject].Members, name.word.object)
}
