package pddl

import (
	"slices"

	"regpocl/internal/base/plural"
)

// This file reads the sections of a domain.

// signature checks that e has the form (name ...).
func (c *checker) signature(what string, e expr) bool {
	switch {
	case e.head() == ":private":
		c.refuse(e.pos, multipleAgents)
	case len(e.items) == 0 || !e.items[0].isName():
		// If a declaration lacks its parentheses, its other words are astray too, and so are its uses.
		if e.isList() || c.first(cause{kind: "bare " + what}) {
			c.expected("a "+what+" such as (name ?x)", e)
		}
		if e.isName() {
			c.first(cause{kind: what, name: e.name()})
		}
	default:
		return true
	}
	return false
}

func (c *checker) declarePredicates(items []expr) {
	for _, e := range items {
		// Old domains declare equality, which is built in.
		if c.signature("predicate", e) && e.head() != "=" {
			c.declarePredicate(e)
		}
	}
}

func (c *checker) declarePredicate(e expr) {
	name, params := e.items[0], c.declaredParameters(e)
	if id := name.word.predicate; id != none {
		first := c.task.Predicates[id]
		c.redeclare(name, params, first.Params, first.Pos)
		return
	}
	name.word.predicate = PredicateID(len(c.task.Predicates))
	c.task.Predicates = append(c.task.Predicates, Predicate{Pos: e.pos, Name: name.name(), Params: params})
}

// declaredParameters reads those of a predicate or function. After an error, their number is in doubt.
func (c *checker) declaredParameters(e expr) []Var {
	before := c.total()
	params := c.parameters(e.args())
	if c.total() > before {
		c.first(cause{kind: "signature", name: e.head()})
	}
	return params
}

// redeclare widens the first declaration of a predicate or function to cover a second.
func (c *checker) redeclare(name expr, params, first []Var, firstPos Pos) {
	if len(params) != len(first) {
		c.errorf(name.pos, "%s is declared with %s here and with %d at %s",
			name, plural.Count(len(params), "parameter"), len(first), firstPos)
		c.first(cause{"arity", name.name(), len(params)})
		return
	}
	c.warnf(name.pos, "%s is already declared at %s", name, firstPos)
	for i := range first {
		if first[i].Type != params[i].Type {
			first[i].Type = anyObject
		}
	}
}

func (c *checker) declareFunctions(sections []expr) {
	for _, section := range sections {
		for _, group := range c.typedList(section.args()) {
			numeric := group.typ == nil || slices.Contains([]string{"number", "int", "integer", "float"}, group.typ.name())
			if !numeric {
				c.variableType(group.typ) // for its errors
			}
			for _, e := range group.items {
				if !c.isTotalCost(e) && c.signature("function", e) {
					c.objectValued[c.declareFunction(e)] = !numeric
				}
			}
		}
	}
}

func (c *checker) declareFunction(e expr) FunctionID {
	name, params := e.items[0], c.declaredParameters(e)
	if id := name.word.function; id != none {
		first := c.task.Functions[id]
		c.redeclare(name, params, first.Params, first.Pos)
		return id
	}
	name.word.function = FunctionID(len(c.task.Functions))
	c.task.Functions = append(c.task.Functions, Function{Pos: e.pos, Name: name.name(), Params: params})
	return name.word.function
}

func (c *checker) predicateNames() []string {
	return namesOf(c.task.Predicates, func(p Predicate) string { return p.Name })
}
