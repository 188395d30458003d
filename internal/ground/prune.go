package ground

import "slices"

// prune drops what cannot happen, what never changes and what cannot serve the
// goal, and numbers the remaining facts anew.
func (t *Task) prune(keepConstants bool) {
	t.index()
	reachable := t.dropUnreachable()
	constant := t.NewFactSet()
	if !keepConstants {
		constant = t.neverDeleted()
	}
	t.renumber(t.dropIrrelevant(constant), reachable, constant)
	if t.Numbers != nil {
		t.findBetter()
	}
}

// reachable does exactly, on ground operators, what the joins approximated.
func (t *Task) reachable() FactSet {
	reachable := t.NewFactSet()
	queue := make([]Fact, 0, len(t.Facts))
	give := func(facts ...Fact) {
		for _, f := range facts {
			if !reachable.Has(f) {
				reachable.Add(f)
				queue = append(queue, f)
			}
		}
	}
	for f := range t.Given().All() {
		give(f)
	}
	missing := make([]int32, len(t.Operators))
	for o := range t.Operators {
		if missing[o] = int32(len(t.Operators[o].Pre)); missing[o] == 0 {
			give(t.Operators[o].Add...)
		}
	}
	users := t.Users()
	for i := 0; i < len(queue); i++ {
		t.Source.Poll()
		for _, o := range users[queue[i]] {
			if missing[o]--; missing[o] == 0 {
				give(t.Operators[o].Add...)
			}
		}
	}
	return reachable
}

func (t *Task) dropUnreachable() FactSet {
	reachable := t.reachable()
	t.keepActions(func(_ ActionID, a *Action) bool {
		a.Effects = slices.DeleteFunc(a.Effects, func(e Effect) bool { return !reachable.HasAll(e.Cond) })
		a.setUpdates(slices.DeleteFunc(a.Updates(), func(u Update) bool { return !reachable.HasAll(u.Cond) }))
		return reachable.HasAll(a.Pre)
	})
	t.Rules = slices.DeleteFunc(t.Rules, func(r Rule) bool { return !reachable.HasAll(r.Body) })
	if t.dropEndless() {
		t.index()
		return t.dropUnreachable()
	}
	return reachable
}

func (t *Task) keepActions(keep func(ActionID, *Action) bool) {
	n := 0
	for i := range t.Actions {
		t.Source.Poll()
		if keep(ActionID(i), &t.Actions[i]) {
			if n < i {
				t.Actions[n] = t.Actions[i]
			}
			n++
		}
	}
	t.Actions = t.Actions[:n]
}

func (t *Task) neverDeleted() FactSet {
	constant := slices.Clone(t.Init)
	for i := range t.Actions {
		constant.RemoveAll(t.Actions[i].Del)
		for _, e := range t.Actions[i].Effects {
			constant.RemoveAll(e.Del)
		}
	}
	return constant
}

// renumber keeps the relevant facts, the basic ones first.
func (t *Task) renumber(relevant, reachable, constant FactSet) {
	ids := slices.Repeat([]Fact{NoFact}, len(t.Facts))
	// An unreachable goal stays, for the search to fail on.
	reachable.AddAll(t.Goal)
	var facts []FactInfo
	number := func(isNext func(FactKind) bool) int {
		for f := range relevant.All() {
			if reachable.Has(f) && !constant.Has(f) && isNext(t.Facts[f].Kind) {
				ids[f] = Fact(len(facts))
				facts = append(facts, t.Facts[f])
			}
		}
		return len(facts)
	}
	t.Basic = number(func(kind FactKind) bool { return kind <= Running })
	t.NumericEnd = number(func(kind FactKind) bool { return kind == NumericCondition })
	number(func(kind FactKind) bool { return kind > Running && kind != NumericCondition })
	rename := func(list []Fact) []Fact {
		kept := list[:0]
		for _, f := range list {
			if ids[f] != NoFact {
				kept = append(kept, ids[f])
			}
		}
		return kept
	}

	init := slices.Collect(t.Init.All())
	t.Facts = facts
	t.Init = t.NewFactSet()
	t.Init.AddAll(rename(init))
	t.Goal = rename(t.Goal)
	for i := range t.Actions {
		t.Source.Poll()
		a := &t.Actions[i]
		effects := a.Effects
		a.Pre, a.Add, a.Del, a.Effects = rename(a.Pre), rename(a.Add), rename(a.Del), nil
		for i, u := range a.Updates() {
			a.Updates()[i].Cond = rename(u.Cond)
		}
		for _, e := range effects {
			e = Effect{rename(e.Cond), rename(e.Add), rename(e.Del), e.Off}
			if len(e.Del) == 0 {
				e.Off = NoFact
			} else if e.Off != NoFact {
				if constant.Has(e.Off) {
					continue
				}
				e.Off = ids[e.Off]
			}
			a.addEffect(e)
		}
		if a.simplify(); a.Snap() == Start || a.Snap() == End {
			a.Timing.Running, a.Timing.Invariant = ids[a.Timing.Running], rename(a.Timing.Invariant)
		}
	}
	t.Rules = slices.DeleteFunc(t.Rules, func(r Rule) bool { return ids[r.Head] == NoFact })
	for i, r := range t.Rules {
		t.Rules[i] = Rule{ids[r.Head], rename(r.Body)}
	}
	for s, stratum := range t.Negations {
		t.Negations[s] = nil
		for _, n := range stratum {
			switch {
			case ids[n.Fact] == NoFact:
			case ids[n.Of] == NoFact:
				t.Rules = append(t.Rules, Rule{Head: ids[n.Fact]})
			default:
				t.Negations[s] = append(t.Negations[s], Negation{ids[n.Fact], ids[n.Of]})
			}
		}
	}
}

// dropRepeatedActions keeps one of the actions that differed only in static facts.
func (t *Task) dropRepeatedActions() {
	first := make(map[uint64]ActionID, len(t.Actions))
	repeated := make([]bool, len(t.Actions))
	for i := range t.Actions {
		t.Source.Poll()
		a := &t.Actions[i]
		if len(a.Effects) > 0 || a.updates != nil {
			continue
		}
		hash := uint64(0)
		for _, facts := range [][]Fact{a.Pre, a.Add, a.Del} {
			for _, f := range facts {
				hash = mix(hash, f)
			}
			hash = mix(hash, NoFact)
		}
		id, seen := first[hash]
		if !seen {
			first[hash] = ActionID(i)
		} else if b := &t.Actions[id]; slices.Equal(a.Pre, b.Pre) && slices.Equal(a.Add, b.Add) && slices.Equal(a.Del, b.Del) {
			repeated[i] = true
			if a.Cost.Less(b.Cost) {
				*b = *a
			}
		}
	}
	t.keepActions(func(id ActionID, _ *Action) bool { return !repeated[id] })
}
