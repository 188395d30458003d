package pddl

import (
	"regpocl/internal/base/plural"
)

// formula reads a condition. After an error, what it returns is of no account.
func (c *checker) formula(e expr) Formula {
	f := Formula{Pos: e.pos}
	if e.isEmpty() {
		return f
	}
	switch c.operator(e) {
	case "and":
		f.Op, f.Parts = And, c.formulas(e.args())
	case "or":
		f.Op, f.Parts = Or, c.formulas(e.args())
	case "not":
		if c.hasForm(e, 1, "(not CONDITION)") {
			f.Op, f.Parts = Not, c.formulas(e.args())
		}
	case "imply", "implies":
		if c.hasForm(e, 2, "(imply CONDITION CONDITION)") {
			f.Op, f.Parts = Imply, c.formulas(e.args())
		}
	case "exists":
		return c.quantified(Exists, e)
	case "forall":
		return c.quantified(Forall, e)
	case "=":
		return c.equality(e)
	case "<", "<=", ">", ">=":
		return c.comparison(e)
	case "when":
		c.errorf(e.pos, "when belongs in an effect; in a condition, write imply")
	default:
		if atom, ok := c.atom(e); ok {
			f.Op, f.Atom = Holds, atom
		}
	}
	return f
}

func (c *checker) formulas(items []expr) []Formula {
	parts := make([]Formula, len(items))
	for i, item := range items {
		parts[i] = c.formula(item)
	}
	return parts
}

// hasForm checks that e has n arguments, as form shows.
func (c *checker) hasForm(e expr, n int, form string) bool {
	if got := len(e.args()); got != n {
		c.errorf(e.pos, "%s takes %s, not %d: write %s", e.items[0], plural.Count(n, "argument"), got, form)
		return false
	}
	return true
}

func (c *checker) quantified(op Op, e expr) Formula {
	if !c.hasForm(e, 2, "("+e.head()+" (VARIABLES) CONDITION)") {
		c.scope.atFault = true
		return Formula{}
	}
	vars := c.bind(c.variableList(e.items[1]))
	defer c.scope.unbind(len(vars))
	return Formula{Pos: e.pos, Op: op, Vars: vars, Parts: c.formulas(e.items[2:])}
}

func (c *checker) equality(e expr) Formula {
	if !c.hasForm(e, 2, "(= TERM TERM)") {
		return Formula{}
	}
	if c.isNumeric(e.items[1]) || c.isNumeric(e.items[2]) || c.isDuration(e.items[1]) || c.isDuration(e.items[2]) {
		return c.comparison(e)
	}
	terms := c.terms.take(2)
	for i, arg := range e.args() {
		terms[i], _ = c.term(arg)
	}
	return Formula{Pos: e.pos, Op: Equal, Atom: Atom{Pos: e.pos, Args: terms}}
}

// isDuration tells the duration of a step from a parameter with the same name.
func (c *checker) isDuration(e expr) bool {
	return e.name() == durationVariable && e.word.variable == none
}
