package ground

import (
	"encoding/binary"
	"iter"
	"slices"
)

// HasDerived reports whether some fact is a derived atom or the negation of one.
func (t *Task) HasDerived() bool {
	return slices.ContainsFunc(t.Facts[t.NumericEnd:], func(info FactInfo) bool { return info.Kind != Disjunction })
}

// premises yields the facts, other than disjunctions and derived atoms, that some of the derived atoms may rest on.
func (t *Task) premises(derived []Fact) iter.Seq[Fact] {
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

// denied lists the derived atoms that some condition negates.
func (t *Task) denied() (atoms []Fact) {
	for _, n := range slices.Concat(t.Negations...) {
		atoms = append(atoms, n.Of)
	}
	return atoms
}

// negatePremises gives a negation to each atom that a negated derived atom rests on,
// so that plan-space search can ask for it to be false.
func (b *builder) negatePremises() {
	var denied []Fact
	for atom, negation := range b.negation {
		if negation != NoFact && b.task.Facts[atom].Kind == Derived {
			denied = append(denied, Fact(atom))
		}
	}
	for _, f := range slices.Collect(b.task.premises(denied)) {
		if b.task.Facts[f].Kind == Atom {
			b.negate(f)
		}
	}
}

// needOpposites makes each premise of a negated derived atom depend on its opposite, which pruning then keeps.
func (t *Task) needOpposites(dependencies [][]Fact) {
	var opposites []Fact
	for f := range t.premises(t.denied()) {
		if opposites == nil {
			opposites = t.Opposites()
		}
		dependencies[f] = append(dependencies[f], opposites[f])
	}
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

// Derivations sets, for each fact that rules give in a state, the body of a rule that gives it without going
// in a circle. The other facts get nil. The state's defined facts must be up to date.
func (s *Simulator) Derivations(state FactSet, bodies [][]Fact) {
	clear(bodies)
	copy(s.missing, s.sizes)
	derive := func(r Rule) {
		if bodies[r.Head] == nil {
			bodies[r.Head], s.queue = r.Body, append(s.queue, r.Head)
			if r.Body == nil {
				bodies[r.Head] = []Fact{}
			}
		}
	}
	for r, size := range s.sizes {
		if size == 0 {
			derive(s.task.Rules[r])
		}
	}
	for f := range s.task.FactsOf(state).All() {
		if kind := s.task.Facts[f].Kind; kind != Disjunction && kind != Derived && bodies[f] == nil {
			s.queue = append(s.queue, f)
		}
	}
	for i := 0; i < len(s.queue) && s.users != nil; i++ {
		for _, r := range s.users[s.queue[i]] {
			if s.missing[r]--; s.missing[r] == 0 {
				derive(s.task.Rules[r])
			}
		}
	}
	s.queue = s.queue[:0]
}
