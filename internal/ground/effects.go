package ground

import "slices"

// addEffect files an effect as conditional or not.
func (a *Action) addEffect(e Effect) {
	switch {
	case len(e.Add)+len(e.Del) == 0:
	case len(e.Cond) > 0:
		a.Effects = append(a.Effects, e)
	case len(a.Add)+len(a.Del) == 0:
		a.Add, a.Del = e.Add, e.Del
	default:
		// Repeats wait for simplify, so that a universal effect takes linear time.
		a.Add, a.Del = append(a.Add, e.Add...), append(a.Del, e.Del...)
	}
}

// simplify drops deletes that an add overrides, and adds that change nothing.
func (a *Action) simplify() {
	a.Add, a.Del = sorted(a.Add), sorted(a.Del)
	isAdded := func(f Fact) bool { _, found := slices.BinarySearch(a.Add, f); return found }
	a.Del = slices.DeleteFunc(a.Del, isAdded)
	kept := a.Effects[:0]
	for _, e := range a.Effects {
		e.Add = slices.DeleteFunc(e.Add, isAdded)
		e.Del = without(slices.DeleteFunc(e.Del, isAdded), e.Add)
		if len(e.Add)+len(e.Del) > 0 {
			kept = append(kept, e)
		}
	}
	a.Effects = kept
	a.Add = without(a.Add, a.Pre)
}

func sorted(facts []Fact) []Fact {
	if len(facts) < 2 {
		return facts
	}
	slices.Sort(facts)
	return slices.Compact(facts)
}

// maintainNegations makes the actions keep each negated atom the opposite of
// its atom, and sorts the negated derived atoms into strata.
func (b *builder) maintainNegations() {
	basic := false
	for atom, negation := range b.negation {
		if negation == NoFact {
			continue
		}
		if info := b.task.Facts[atom]; info.Kind == Derived {
			stratum := b.source.Predicates[info.Predicate].Stratum
			for len(b.task.Negations) <= stratum {
				b.task.Negations = append(b.task.Negations, nil)
			}
			b.task.Negations[stratum] = append(b.task.Negations[stratum], Negation{negation, Fact(atom)})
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

func (b *builder) mirrorEffects(a *Action) {
	var adders map[Fact][]Fact // for each atom, the Off facts of the effects that add it
	for _, e := range a.Effects {
		for _, atom := range e.Add {
			if adders == nil {
				adders = map[Fact][]Fact{}
			}
			adders[atom] = append(adders[atom], e.Off)
		}
	}
	var guarded []Effect
	mirror := func(e Effect) (add, del []Fact) {
		add, del = e.Add, e.Del
		for _, atom := range e.Add {
			if negation := b.negation[atom]; negation != NoFact {
				del = append(slices.Clip(del), negation)
			}
		}
		for _, atom := range e.Del {
			switch negation, off := b.negation[atom], adders[atom]; {
			case negation == NoFact || slices.Contains(off, NoFact):
			case len(off) == 0:
				add = append(slices.Clip(add), negation)
			default:
				// An add wins over a delete, so the atom ends false only if no effect adds it.
				guarded = append(guarded, Effect{Cond: union(e.Cond, sorted(slices.Clone(off))), Add: []Fact{negation}, Off: NoFact})
			}
		}
		return add, del
	}
	a.Add, a.Del = mirror(Effect{Add: a.Add, Del: a.Del})
	for i := range a.Effects {
		e := &a.Effects[i]
		e.Add, e.Del = mirror(*e)
	}
	a.Effects = append(a.Effects, guarded...)
}
