package semantics

// mode says how a fact of unknown value counts.
type mode uint8

const (
	surely   mode = iota // against the condition
	possibly             // for it
)

// View evaluates conditions. What it knows must not change while it is in use.
type View struct {
	in *Instance
	// knows reports whether a literal of a basic fact is known to hold.
	knows       func(Literal) bool
	partial     bool
	derivations [2]derivation
}

// View looks at the state in which holds says which basic literals are true.
func (in *Instance) View(holds func(Literal) bool) *View {
	return &View{in: in, knows: holds}
}

// PartialView looks at all the states in which the known literals are true.
func (in *Instance) PartialView(known func(Literal) bool) *View {
	return &View{in: in, knows: known, partial: true}
}

// Holds reports whether c is true. A partial view uses Kleene's three-valued
// logic: when it says yes, c is true in every state that it stands for.
func (v *View) Holds(c Condition) bool {
	v.in.Poll()
	return v.eval(c, surely)
}

func (v *View) eval(c Condition, m mode) bool {
	if c.Negated {
		// The opposite is sure where the condition is not even possible.
		if v.partial {
			m = possibly - m
		}
		return !v.eval(c.Not(), m)
	}
	switch {
	case !c.IsFact:
		for _, part := range c.Parts {
			if !v.eval(part, m) {
				return false
			}
		}
		return true
	case v.in.rule(c.Fact) != nil:
		return v.derive(c.Fact, m) > 0
	case m == possibly:
		return !v.knows(c.Fact.Is(false))
	}
	return v.knows(c.Fact.Is(true))
}
