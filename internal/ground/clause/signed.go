package clause

import "regpocl/internal/pddl"

// Signed is a formula, negated unless Positive.
type Signed struct {
	*pddl.Formula
	Positive bool
}

// True is the condition that f holds.
func True(f *pddl.Formula) Signed { return Signed{f, true} }

// Operand returns the i'th operand with the sign that pushing negation inwards gives it.
func (s Signed) Operand(i int) Signed { return Signed{&s.Parts[i], s.Positive != s.Negates(i)} }

// Negated is the opposite condition.
func (s Signed) Negated() Signed { return Signed{s.Formula, !s.Positive} }

// IsLiteral reports whether s is an atom or an equality.
func (s Signed) IsLiteral() bool { return s.Op == pddl.Holds || s.Op == pddl.Equal }

// IsQuantified reports whether s is an existential or a universal.
func (s Signed) IsQuantified() bool { return s.Op == pddl.Exists || s.Op == pddl.Forall }

// NeedsAll reports whether a compound formula needs all its operands, or instances, and not just one.
func (s Signed) NeedsAll() bool {
	return s.Op == pddl.Not || (s.Op == pddl.And || s.Op == pddl.Forall) == s.Positive
}
