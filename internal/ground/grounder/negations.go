package grounder

import (
	"slices"

	"regpocl/internal/ground"
)

// This file compiles negative conditions away: a negated atom becomes a fact of its own.

// negate returns the fact that holds when an atom does not.
func (b *builder) negate(atom ground.Fact) ground.Fact {
	if b.negation[atom] == ground.NoFact {
		info := b.task.Facts[atom]
		if info.Kind == ground.Derived {
			info.Kind = ground.NegatedDerived
		} else {
			info.Kind = ground.NegatedAtom
		}
		b.negation[atom] = b.newFact(info)
	}
	return b.negation[atom]
}

// negatePremises gives a negation to each atom that a negated derived atom rests on,
// so that plan-space search can ask for it to be false.
func (b *builder) negatePremises() {
	for _, f := range b.task.Premises(ground.Sorted(b.task.NegatedDerivedAtoms())) {
		if b.task.Facts[f].Kind == ground.Atom {
			b.negate(f)
		}
	}
}

// stratifyNegations lists the negated derived atoms in the task, by stratum.
func (b *builder) stratifyNegations() {
	t := b.task
	for atom, negation := range b.negation {
		if negation == ground.NoFact || t.Facts[atom].Kind != ground.Derived {
			continue
		}
		stratum := b.source.Predicates[t.Facts[atom].Predicate].Stratum
		for len(t.Negations) <= stratum {
			t.Negations = append(t.Negations, nil)
		}
		t.Negations[stratum] = append(t.Negations[stratum], ground.Negation{Fact: negation, Of: ground.Fact(atom)})
	}
}

// maintainNegations makes the actions keep each negated atom the opposite of its atom.
func (b *builder) maintainNegations() {
	if slices.ContainsFunc(b.task.Facts, func(info ground.FactInfo) bool { return info.Kind == ground.NegatedAtom }) {
		for i := range b.task.Actions {
			b.mirrorEffects(&b.task.Actions[i])
		}
	}
}

// mirrorEffects makes an action delete the negations of the atoms that it adds, and add those of the atoms that it deletes.
func (b *builder) mirrorEffects(a *ground.Action) {
	var adders map[ground.Fact][]ground.Fact // for each atom, the Off facts of the effects that add it
	for _, e := range a.Effects {
		for _, atom := range e.Add {
			if adders == nil {
				adders = map[ground.Fact][]ground.Fact{}
			}
			adders[atom] = append(adders[atom], e.Off)
		}
	}
	var guarded []ground.Effect
	mirror := func(e ground.Effect) (add, del []ground.Fact) {
		add, del = e.Add, e.Del
		for _, atom := range e.Add {
			if negation := b.negation[atom]; negation != ground.NoFact {
				del = append(slices.Clip(del), negation)
			}
		}
		for _, atom := range e.Del {
			negation := b.negation[atom]
			off := adders[atom]
			switch {
			case negation == ground.NoFact || slices.Contains(off, ground.NoFact):
			case len(off) == 0:
				add = append(slices.Clip(add), negation)
			default:
				// An add wins over a delete, so the atom ends false only if no effect adds it.
				guarded = append(guarded, ground.Effect{Cond: ground.Union(e.Cond, ground.Sorted(slices.Clone(off))), Add: []ground.Fact{negation}, Off: ground.NoFact})
			}
		}
		return add, del
	}
	a.Add, a.Del = mirror(ground.Effect{Add: a.Add, Del: a.Del})
	for i := range a.Effects {
		e := &a.Effects[i]
		e.Add, e.Del = mirror(*e)
	}
	a.Effects = append(a.Effects, guarded...)
}
