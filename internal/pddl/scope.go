package pddl

// scope holds the variables of the action, axiom or goal being read.
type scope struct {
	number  int  // of the scopes before this
	atFault bool // a list of its variables has had an error
	vars    []Var
	bound   []binding // those visible now, innermost last
}

type binding struct {
	symbol *symbol
	hidden VarID // what the name meant before
}

// parameters reads a typed list of variables.
func (c *checker) parameters(items []expr) []Var {
	vars := make([]Var, 0, len(items))
	before := c.total()
	for _, group := range c.typedList(items) {
		typ := c.variableType(group.typ)
		for _, item := range group.items {
			name := item.name()
			switch {
			case item.isName():
				if c.total() == before { // else the list is out of step
					c.errorf(item.pos, "expected a variable, found %s; did you mean ?%[1]s, or - %[1]s for a type?", item)
				}
				name = "?" + name // avoids an error at each use
			case !item.isVariable() || name == "?":
				c.expected("a variable such as ?x", item)
				continue
			}
			vars = append(vars, Var{item.pos, name, typ})
		}
	}
	return vars
}

// bind makes variables visible, each in a new slot, until unbind.
func (c *checker) bind(vars []Var) []VarID {
	first := VarID(len(c.scope.vars))
	ids := make([]VarID, len(vars))
	for i, v := range vars {
		symbol := c.words.intern(v.Name).symbol
		if symbol.variable >= first {
			c.errorf(v.Pos, "variable %s is declared twice in this list", v.Name)
		}
		ids[i] = first + VarID(i)
		c.scope.bound = append(c.scope.bound, binding{symbol, symbol.variable})
		symbol.variable = ids[i]
	}
	c.scope.vars = append(c.scope.vars, vars...)
	return ids
}

// unbind hides the n variables bound last.
func (s *scope) unbind(n int) {
	for range n {
		last := s.bound[len(s.bound)-1]
		last.symbol.variable, s.bound = last.hidden, s.bound[:len(s.bound)-1]
	}
}

// end returns all the variables of the scope and starts the next.
func (s *scope) end() []Var {
	s.unbind(len(s.bound))
	vars := s.vars
	s.vars, s.number, s.atFault = nil, s.number+1, false
	return vars
}

func (s *scope) visible() []string {
	return namesOf(s.bound, func(b binding) string { return b.symbol.name })
}
