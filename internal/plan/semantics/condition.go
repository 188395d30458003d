package semantics

// Condition is a fact or a conjunction of Parts, and either may be Negated. A
// disjunction is the negated conjunction of its negated parts. The zero
// Condition is true.
type Condition struct {
	Negated bool
	IsFact  bool
	Fact    Fact
	Parts   []Condition
}

func constant(value bool) Condition { return Condition{Negated: !value} }

// Not returns the opposite condition.
func (c Condition) Not() Condition {
	c.Negated = !c.Negated
	return c
}

// Signed returns c if positive, else its opposite.
func (c Condition) Signed(positive bool) Condition {
	if positive {
		return c
	}
	return c.Not()
}

// Is reports whether c is the given constant.
func (c Condition) Is(value bool) bool { return !c.IsFact && len(c.Parts) == 0 && c.Negated != value }

// Literal returns what a condition that IsFact asks for.
func (c Condition) Literal() Literal { return c.Fact.Is(!c.Negated) }

// Conjuncts lists the literals that c asks for outright.
func Conjuncts(c Condition) []Literal {
	if c.IsFact {
		return []Literal{c.Literal()}
	}
	var literals []Literal
	if !c.Negated {
		for _, part := range c.Parts {
			literals = append(literals, Conjuncts(part)...)
		}
	}
	return literals
}

// Condition returns the one that asks for just l.
func (l Literal) Condition() Condition {
	return Condition{IsFact: true, Fact: l.Fact(), Negated: !l.Value()}
}

// conjunction builds a Condition, folding constants and nested conjunctions.
type conjunction struct {
	parts    []Condition
	expected int // about how many
	failed   bool
}

// add reports whether further parts can still matter.
func (j *conjunction) add(c Condition) bool {
	switch {
	case c.Is(false):
		j.failed = true
	case !c.IsFact && !c.Negated:
		j.parts = append(j.parts, c.Parts...)
	case j.parts == nil:
		j.parts = append(make([]Condition, 0, max(j.expected, 1)), c)
	default:
		j.parts = append(j.parts, c)
	}
	return !j.failed
}

func (j *conjunction) close() Condition {
	switch {
	case j.failed:
		return constant(false)
	case len(j.parts) == 1:
		return j.parts[0]
	}
	return Condition{Parts: j.parts}
}
