package grounder

import (
	"slices"

	"regpocl/internal/ground"
	"regpocl/internal/ground/clause"
	"regpocl/internal/pddl"
)

// This file deals with steps that may last no time. The start and the end of such a step happen together,
// so they must not interfere, and there is no state between them in which a condition over all must hold.

// MayWaiveOverAll reports whether some step could do without a condition over all, by lasting no time.
func MayWaiveOverAll(source *pddl.Task) bool { return len(waivers(source)) > 0 }

// waivers finds the actions that have a condition over all, and no lower bound on their duration that is sure to be positive.
func waivers(source *pddl.Task) map[pddl.ActionID]bool {
	if !source.IsTemporal() {
		return nil
	}
	positive := make([]bool, len(source.Functions))
	for f := range positive {
		positive[f] = !source.Functions[f].Changes
	}
	for _, v := range source.Values {
		positive[v.Function] = positive[v.Function] && v.Number.Sign() > 0
	}
	mayNotBePositive := func(x *pddl.Expression) bool {
		switch x.Op {
		case pddl.Constant:
			return x.Number.Sign() <= 0
		case pddl.Fluent:
			return !positive[x.Function]
		}
		return x.Op != pddl.Add && x.Op != pddl.Multiply && x.Op != pddl.Divide
	}
	keepsPositive := func(bound pddl.DurationBound) bool {
		return bound.Relation != pddl.AtMost && !bound.Value.Has(mayNotBePositive)
	}
	found := map[pddl.ActionID]bool{}
	for id := range source.Actions {
		d := source.Actions[id].Durative
		if d != nil && hasOverAll(d) && !slices.ContainsFunc(d.Duration, keepsPositive) {
			found[pddl.ActionID(id)] = true
		}
	}
	return found
}

func hasOverAll(d *pddl.Durative) bool {
	return !d.OverAll.IsTrue() || slices.ContainsFunc(d.EndEffects, func(e pddl.EndEffect) bool { return !e.OverAll.IsTrue() })
}

// withoutOverAll returns a copy that asks nothing over all, not even for an effect.
func withoutOverAll(d *pddl.Durative) *pddl.Durative {
	always := pddl.Formula{Op: pddl.And}
	waived := &pddl.Durative{Duration: d.Duration, OverAll: always, AtEnd: d.AtEnd, EndEffects: slices.Clone(d.EndEffects)}
	for i := range waived.EndEffects {
		waived.EndEffects[i].OverAll = always
	}
	return waived
}

// mustLast rules out a duration of 0 for a step whose ends interfere, and reports whether it may have another.
func (b *builder) mustLast(start *ground.Action, timing *ground.Timing, d *pddl.Durative, in scope) bool {
	if timing.Max == 0 {
		if !timing.Chosen {
			b.unvalued = append(b.unvalued, Unvalued{start.Call, "duration is 0, and its end interferes with its start"})
		}
		return false
	}
	if timing.Changing == nil {
		return true
	}
	positive, possible := b.condition(clause.True(compareBounds(d, pddl.AtLeast, pddl.Greater)), in)
	implied, _ := b.condition(clause.True(compareBounds(d, pddl.AtLeast, pddl.AtLeast)), in)
	start.Pre = ground.Union(ground.Without(start.Pre, implied), positive)
	return possible
}

// snap is what a start or an end needs and does, as the domain has it.
type snap struct {
	pre, add, del []ground.Fact
	updates       []ground.Update
}

// interfere reports whether two snap actions are sure to interfere if they happen together.
func (b *builder) interfere(p, q snap) bool { return b.disturbs(p, q) || b.disturbs(q, p) }

// disturbs reports whether one snap action changes what another reads, or changes it in another way.
func (b *builder) disturbs(writer, other snap) bool {
	for _, f := range slices.Concat(writer.add, writer.del) {
		isAtom := b.task.Facts[f].Kind == ground.Atom
		if isAtom && (slices.Contains(other.pre, f) || slices.Contains(other.pre, b.negation[f])) {
			return true
		}
	}
	for _, u := range writer.updates {
		if len(u.Cond) == 0 && b.depends(other, u) {
			return true
		}
	}
	return ground.Overlap(writer.add, other.del)
}

// depends reports whether a snap action compares the variable of an update, or changes it where the order would matter.
func (b *builder) depends(s snap, u ground.Update) bool {
	compares := func(f ground.Fact) bool {
		return b.task.IsNumericCondition(f) && b.task.Facts[f].Comparison.Reads(u.Variable)
	}
	conflicts := func(own ground.Update) bool { return len(own.Cond) == 0 && own.ConflictsWith(&u.Effect) }
	return slices.ContainsFunc(s.pre, compares) || slices.ContainsFunc(s.updates, conflicts)
}
