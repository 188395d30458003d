package pddl

import "slices"

// axioms reads the :derived sections. All heads come first, as a body may use any of them.
func (c *checker) axioms(sections []expr) {
	sections = slices.DeleteFunc(sections, func(e expr) bool { return !c.axiomHead(e) })
	for _, e := range sections {
		head := e.items[1]
		id := head.items[0].word.predicate
		params, declared := c.parameters(head.args()), c.task.Predicates[id]
		c.bind(params)
		call := expr{pos: head.pos, items: []expr{head.items[0]}}
		for _, p := range params {
			call.items = append(call.items, expr{pos: p.Pos, word: c.words.intern(p.Name)})
		}
		c.arguments(call, declared.Params, declared.Pos) // for its errors
		body := c.formula(e.items[2])
		c.task.Axioms = append(c.task.Axioms, Axiom{e.pos, id, c.scope.end(), len(params), body})
	}
	c.stratify()
}

func (c *checker) axiomHead(e expr) bool {
	if !c.hasForm(e, 2, "(:derived (PREDICATE VARIABLES) CONDITION)") || !c.signature("predicate", e.items[1]) {
		return false
	}
	name := e.items[1].items[0]
	if name.name() == "=" {
		c.errorf(name.pos, "equality is built in, and cannot be derived")
		return false
	}
	if name.word.predicate == none {
		c.warnUnknown("derived predicate %s is not declared in :predicates%s", name, c.predicateNames)
		c.declarePredicate(e.items[1])
	}
	c.task.Predicates[name.word.predicate].Derived = true
	return true
}
