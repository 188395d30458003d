package pddl

import "slices"

// Mentions reports whether f has a variable of some kind.
func (f *Formula) Mentions(isWanted func(VarID) bool) bool {
	has := func(args []Term) bool {
		return slices.ContainsFunc(args, func(t Term) bool { return t.IsVar && isWanted(t.Var) })
	}
	var reads func(Expression) bool
	reads = func(x Expression) bool { return has(x.Args) || slices.ContainsFunc(x.Parts, reads) }
	if f.Op == Compare {
		return reads(f.Comparison.Left) || reads(f.Comparison.Right)
	}
	return has(f.Atom.Args) || slices.ContainsFunc(f.Parts, func(part Formula) bool { return part.Mentions(isWanted) })
}
