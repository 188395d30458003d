package ground

import (
	"encoding/binary"
	"iter"
	"slices"
)

// This file finds what defined facts depend on.

// HasDerived reports whether some fact is a derived atom or the negation of one.
func (t *Task) HasDerived() bool {
	return slices.ContainsFunc(t.Facts[t.NumericEnd:], func(info FactInfo) bool { return info.Kind != Disjunction })
}

// Premises yields the facts, other than disjunctions and derived atoms, that some of the derived atoms may rest on.
func (t *Task) Premises(derived []Fact) iter.Seq[Fact] {
	return func(yield func(Fact) bool) {
		if len(derived) == 0 {
			return
		}
		rules := ByFact(len(t.Facts), len(t.Rules), func(r ruleID) []Fact { return []Fact{t.Rules[r].Head} })
		seen, todo := t.NewFactSet(), slices.Clone(derived)
		for i := 0; i < len(todo); i++ {
			f := todo[i]
			if seen.Has(f) {
				continue
			}
			seen.Add(f)
			if kind := t.Facts[f].Kind; kind != Disjunction && kind != Derived && !yield(f) {
				return
			}
			for _, r := range rules[f] {
				todo = append(todo, t.Rules[r].Body...)
			}
		}
	}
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
	opposites, first := slices.Repeat([]Fact{NoFact}, len(t.Facts)), map[string]Fact{}
	var key []byte
	for f, info := range t.Facts {
		if info.Kind == Running || info.Kind == Disjunction || info.Kind == NumericCondition {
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
