package miniscope

import (
	"slices"

	"regpocl/internal/pddl"
)

// Piece is what a quantified effect does with the atoms that have just Vars of its variables. It fires
// if the whole effect does for some values of the other variables, which is when Condition and Common hold.
type Piece struct {
	pddl.Effect
	Common pddl.Formula // has none of Vars
	Reads  pddl.Formula // has the atoms of the whole effect's condition that belong here
}

// Effect takes e apart. Updates count once for each combination, so they keep all the variables.
func (s Scoper) Effect(e *pddl.Effect) []Piece {
	var pieces []Piece
	condition := s.scope(&e.Condition, true)
	pieceFor := func(own []pddl.VarID) *Piece {
		if k := slices.IndexFunc(pieces, func(p Piece) bool { return slices.Equal(p.Vars, own) }); k >= 0 {
			return &pieces[k]
		}
		p := Piece{Effect: pddl.Effect{Vars: own}}
		for _, part := range operands(pddl.And, s.quantify(false, without(e.Vars, own...), condition)) {
			if len(among(own, &part)) > 0 {
				p.Condition.Parts = append(p.Condition.Parts, part)
			} else {
				p.Common.Parts = append(p.Common.Parts, part)
			}
		}
		pieces = append(pieces, p)
		return &pieces[len(pieces)-1]
	}
	for _, atom := range e.Add {
		p := pieceFor(among(e.Vars, &pddl.Formula{Atom: atom}))
		p.Add = append(p.Add, atom)
	}
	for _, atom := range e.Del {
		p := pieceFor(among(e.Vars, &pddl.Formula{Atom: atom}))
		p.Del = append(p.Del, atom)
	}
	if len(e.Updates) > 0 {
		pieceFor(e.Vars).Updates = e.Updates
	}
	var read func(f *pddl.Formula)
	read = func(f *pddl.Formula) {
		if f.Op == pddl.Compare || f.Op == pddl.Holds && !s.Static[f.Atom.Predicate] {
			p := pieceFor(among(e.Vars, f))
			p.Reads.Parts = append(p.Reads.Parts, *f)
		}
		for i := range f.Parts {
			read(&f.Parts[i])
		}
	}
	read(&e.Condition)
	return pieces
}
