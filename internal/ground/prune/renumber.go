package prune

import (
	"slices"

	"regpocl/internal/ground"
)

// This file numbers the facts that pruning keeps, and rewrites the task in the new numbers.

// renumber keeps the relevant facts, the basic ones first.
func renumber(t *ground.Task, relevant, reachable, constant ground.FactSet) {
	ids := slices.Repeat([]ground.Fact{ground.NoFact}, len(t.Facts))
	// An unreachable goal stays, for the search to fail on.
	reachable.AddAll(t.Goal)
	var facts []ground.FactInfo
	number := func(isNext func(ground.FactKind) bool) int {
		for f := range relevant.All() {
			if reachable.Has(f) && !constant.Has(f) && isNext(t.Facts[f].Kind) {
				ids[f] = ground.Fact(len(facts))
				facts = append(facts, t.Facts[f])
			}
		}
		return len(facts)
	}
	t.Basic = number(func(kind ground.FactKind) bool { return kind <= ground.Running })
	t.NumericEnd = number(func(kind ground.FactKind) bool { return kind == ground.NumericCondition })
	number(func(kind ground.FactKind) bool { return kind > ground.Running && kind != ground.NumericCondition })
	rename := func(list []ground.Fact) []ground.Fact {
		kept := list[:0]
		for _, f := range list {
			if ids[f] != ground.NoFact {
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
			e = ground.Effect{rename(e.Cond), rename(e.Add), rename(e.Del), e.Off}
			if len(e.Del) == 0 {
				e.Off = ground.NoFact
			} else if e.Off != ground.NoFact {
				if constant.Has(e.Off) {
					continue
				}
				e.Off = ids[e.Off]
			}
			a.AddEffect(e)
		}
		if a.Simplify(); a.Snap() == ground.Start || a.Snap() == ground.End {
			a.Timing.Running, a.Timing.Invariant = ids[a.Timing.Running], rename(a.Timing.Invariant)
		}
	}
	t.Rules = slices.DeleteFunc(t.Rules, func(r ground.Rule) bool { return ids[r.Head] == ground.NoFact })
	for i, r := range t.Rules {
		t.Rules[i] = ground.Rule{ids[r.Head], rename(r.Body)}
	}
	for s, stratum := range t.Negations {
		t.Negations[s] = nil
		for _, n := range stratum {
			switch {
			case ids[n.Fact] == ground.NoFact:
			case ids[n.Of] == ground.NoFact:
				t.Rules = append(t.Rules, ground.Rule{Head: ids[n.Fact]})
			default:
				t.Negations[s] = append(t.Negations[s], ground.Negation{ids[n.Fact], ids[n.Of]})
			}
		}
	}
}
