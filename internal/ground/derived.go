package ground

import (
	"encoding/binary"
	"slices"
)

// This file finds what defined facts depend on.

// HasDerived reports whether some fact is a derived atom or the negation of one.
func (t *Task) HasDerived() bool {
	return slices.ContainsFunc(t.Facts[t.NumericEnd:], func(info FactInfo) bool { return info.Kind != Disjunction })
}

// Premises lists the facts, other than disjunctions and derived atoms, that some of the derived atoms may rest on.
func (t *Task) Premises(derived []Fact) (premises []Fact) {
	if len(derived) == 0 {
		return nil
	}
	dependencies := t.Dependencies()
	reached := t.NewWorklist()
	reached.Add(derived...)
	for f := range reached.Drain {
		if kind := t.Facts[f].Kind; kind == Disjunction || kind == Derived {
			reached.Add(dependencies[f]...)
		} else {
			premises = append(premises, f)
		}
	}
	return premises
}

// NegatedDerivedAtoms lists the derived atoms that some condition negates.
func (t *Task) NegatedDerivedAtoms() (atoms []Fact) {
	for _, n := range slices.Concat(t.Negations...) {
		atoms = append(atoms, n.Of)
	}
	return atoms
}

// Opposites lists, for each fact, the one that holds just when it does not, or NoFact.
// A premise of a negated derived atom lacks one only if that could never hold.
func (t *Task) Opposites() []Fact {
	opposites := slices.Repeat([]Fact{NoFact}, len(t.Facts))
	first := map[string]Fact{} // by predicate and objects
	var key []byte
	for f, info := range t.Facts {
		if info.Kind == Auxiliary || info.Kind == Disjunction || info.Kind == NumericCondition {
			continue
		}
		key = binary.AppendUvarint(key[:0], uint64(info.Predicate))
		for _, arg := range info.Args {
			key = binary.AppendUvarint(key, uint64(arg))
		}
		if other, found := first[string(key)]; found {
			opposites[f], opposites[other] = other, Fact(f)
		} else {
			first[string(key)] = Fact(f)
		}
	}
	return opposites
}

// Dependencies lists, for each fact that rules or a negation define, the facts that its definition reads.
func (t *Task) Dependencies() [][]Fact {
	dependencies := make([][]Fact, len(t.Facts))
	for _, r := range t.Rules {
		dependencies[r.Head] = append(dependencies[r.Head], r.Body...)
	}
	for _, n := range slices.Concat(t.Negations...) {
		dependencies[n.Fact] = []Fact{n.Of}
	}
	return dependencies
}
