package prune

import (
	"slices"

	"regpocl/internal/ground"
)

// This file numbers the facts that pruning keeps, and rewrites the task in the new numbers.

// renumber keeps the facts that are relevant, reachable and not constant.
func renumber(t *ground.Task, relevant, reachable, constant ground.FactSet) {
	ids := renumbering(slices.Repeat([]ground.Fact{ground.NoFact}, len(t.Facts)))
	// An unreachable goal stays, for the search to fail on.
	reachable.AddAll(t.Goal)
	var facts []ground.FactInfo
	number := func(kinds ...ground.FactKind) (end int) {
		for f := range relevant.All() {
			if reachable.Has(f) && !constant.Has(f) && slices.Contains(kinds, t.Facts[f].Kind) {
				ids[f] = ground.Fact(len(facts))
				facts = append(facts, t.Facts[f])
			}
		}
		return len(facts)
	}
	t.Basic = number(ground.Atom, ground.NegatedAtom, ground.Auxiliary)
	t.NumericEnd = number(ground.NumericCondition)
	number(ground.Disjunction, ground.Derived, ground.NegatedDerived)

	init := slices.Collect(t.Init.All())
	t.Facts = facts
	t.Init = t.NewFactSet()
	t.Init.AddAll(ids.list(init))
	t.Goal = ids.list(t.Goal)
	for i := range t.Actions {
		t.Source.Poll()
		ids.action(&t.Actions[i], constant)
	}
	t.Rules = slices.DeleteFunc(t.Rules, func(r ground.Rule) bool { return ids[r.Head] == ground.NoFact })
	for i, r := range t.Rules {
		t.Rules[i] = ground.Rule{Head: ids[r.Head], Body: ids.list(r.Body)}
	}
	for s, stratum := range t.Negations {
		t.Negations[s] = nil
		for _, n := range stratum {
			switch {
			case ids[n.Fact] == ground.NoFact:
			case ids[n.Of] == ground.NoFact: // the atom is never derived, so its negation always holds
				t.Rules = append(t.Rules, ground.Rule{Head: ids[n.Fact]})
			default:
				t.Negations[s] = append(t.Negations[s], ground.Negation{Fact: ids[n.Fact], Of: ids[n.Of]})
			}
		}
	}
}

// renumbering gives each fact its new number, or NoFact if it is dropped.
type renumbering []ground.Fact

// list rewrites a list in place.
func (ids renumbering) list(facts []ground.Fact) []ground.Fact {
	kept := facts[:0]
	for _, f := range facts {
		if ids[f] != ground.NoFact {
			kept = append(kept, ids[f])
		}
	}
	return kept
}

func (ids renumbering) action(a *ground.Action, constant ground.FactSet) {
	a.Pre, a.Add, a.Del = ids.list(a.Pre), ids.list(a.Add), ids.list(a.Del)
	for i, u := range a.Updates() {
		a.Updates()[i].Cond = ids.list(u.Cond)
	}
	effects := a.Effects
	a.Effects = nil
	for _, e := range effects {
		e.Cond, e.Add, e.Del = ids.list(e.Cond), ids.list(e.Add), ids.list(e.Del)
		switch {
		case len(e.Del) == 0 || e.Off == ground.NoFact:
			e.Off = ground.NoFact
		case constant.Has(e.Off): // it never fires
			continue
		default:
			e.Off = ids[e.Off]
		}
		a.AddEffect(e)
	}
	a.Simplify()
	if a.Snap() == ground.Start || a.Snap() == ground.End {
		a.Timing.Running = ids[a.Timing.Running]
		a.Timing.Invariant = ids.list(a.Timing.Invariant)
	}
}
