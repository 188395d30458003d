package semantics

import (
	"slices"

	"regpocl/internal/pddl"
)

// A condition or an effect is vast if its variables have too many combinations of values to go through. It is then
// scoped, and the facts that no order of the plan's steps can make true are folded away, as static ones are.
// Any other is taken as it is written, so that its links are those that a reader expects.
const mostCombinations = 10_000

// vast holds what has been worked out about such conditions and effects.
type vast struct {
	// threshold is mostCombinations, except in tests.
	threshold float64
	scoped    map[*pddl.Formula]*pddl.Formula
	pieces    map[*pddl.Effect][]piece
}

func (in *Instance) combinations(quantified []pddl.VarID, vars []pddl.Var) float64 {
	n := 1.0
	for _, v := range quantified {
		n *= float64(len(in.task.Types[vars[v].Type].Members))
	}
	return n
}

// mostNested is the greatest number of combinations that any part of f is instantiated for.
func (in *Instance) mostNested(f *pddl.Formula, vars []pddl.Var) float64 {
	most := 1.0
	for i := range f.Parts {
		most = max(most, in.mostNested(&f.Parts[i], vars))
	}
	return most * in.combinations(f.Vars, vars)
}

// weigh marks b as vast if f is, under the quantified variables.
func (in *Instance) weigh(quantified []pddl.VarID, f *pddl.Formula, b binding) binding {
	b.vast = b.vast || in.combinations(quantified, b.vars)*in.mostNested(f, b.vars) > in.threshold
	return b
}

// form returns what to instantiate for f.
func (in *Instance) form(f *pddl.Formula, b binding) *pddl.Formula {
	if !b.vast {
		return f
	}
	if in.scoped == nil {
		in.scoped = map[*pddl.Formula]*pddl.Formula{}
	}
	if in.scoped[f] == nil {
		in.scoped[f] = new(scoper{in, b.vars}.scope(f, true))
	}
	return in.scoped[f]
}

// piece is what a vast effect does with the atoms that have just Vars of its variables. It
// fires if the whole does for some values of the other variables: if Condition and common hold.
type piece struct {
	pddl.Effect
	common pddl.Formula // has none of Vars
	reads  pddl.Formula // has the atoms of the whole's condition that belong here
}

// split takes a vast effect apart. Updates count once for each combination, so they keep all the variables.
func (in *Instance) split(e *pddl.Effect, vars []pddl.Var) []piece {
	if pieces, known := in.pieces[e]; known {
		return pieces
	}
	var pieces []piece
	s := scoper{in, vars}
	condition := s.scope(&e.Condition, true)
	pieceFor := func(own []pddl.VarID) *piece {
		if k := slices.IndexFunc(pieces, func(p piece) bool { return slices.Equal(p.Vars, own) }); k >= 0 {
			return &pieces[k]
		}
		p := piece{Effect: pddl.Effect{Vars: own}}
		for _, part := range operands(pddl.And, s.quantify(false, without(e.Vars, own...), condition)) {
			if len(among(own, &part)) > 0 {
				p.Condition.Parts = append(p.Condition.Parts, part)
			} else {
				p.common.Parts = append(p.common.Parts, part)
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
		if f.Op == pddl.Compare || f.Op == pddl.Holds && !in.static[f.Atom.Predicate] {
			p := pieceFor(among(e.Vars, f))
			p.reads.Parts = append(p.reads.Parts, *f)
		}
		for i := range f.Parts {
			read(&f.Parts[i])
		}
	}
	read(&e.Condition)
	if in.pieces == nil {
		in.pieces = map[*pddl.Effect][]piece{}
	}
	in.pieces[e] = pieces
	return pieces
}

// addPieces gives a step a vast effect.
func (in *Instance) addPieces(step *Step, e *pddl.Effect, b binding) {
	pieces := in.split(e, b.vars)
	for i := range pieces {
		p := &pieces[i]
		common := in.within(&p.common, b, true)
		if common.Is(false) {
			continue
		}
		in.forEach(p.Vars, &p.Condition, true, b, func() bool {
			var when conjunction
			if when.add(in.within(&p.Condition, b, true)) && when.add(common) {
				bound := in.effect(&p.Effect, when.close(), b)
				bound.source, bound.repeats = &p.reads, len(p.Vars) < len(e.Vars)
				step.effects = append(step.effects, bound)
			}
			return true
		})
	}
}
