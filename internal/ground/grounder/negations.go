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
	var denied []ground.Fact
	for atom, negation := range b.negation {
		if negation != ground.NoFact && b.task.Facts[atom].Kind == ground.Derived {
			denied = append(denied, ground.Fact(atom))
		}
	}
	for _, f := range slices.Collect(b.task.Premises(denied)) {
		if b.task.Facts[f].Kind == ground.Atom {
			b.negate(f)
		}
	}
}

// maintainNegations makes the actions keep each negated atom the opposite of
// its atom, and sorts the negated derived atoms into strata.
func (b *builder) maintainNegations() {
	basic := false
	for atom, negation := range b.negation {
		if negation == ground.NoFact {
			continue
		}
		if info := b.task.Facts[atom]; info.Kind == ground.Derived {
			stratum := b.source.Predicates[info.Predicate].Stratum
			for len(b.task.Negations) <= stratum {
				b.task.Negations = append(b.task.Negations, nil)
			}
			b.task.Negations[stratum] = append(b.task.Negations[stratum], ground.Negation{negation, ground.Fact(atom)})
		} else {
			basic = true
		}
	}
	if !basic {
		return
	}
	for i := range b.task.Actions {
		b.mirrorEffects(&b.task.Actions[i])
	}
}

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
			switch negation, off := b.negation[atom], adders[atom]; {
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
