package ground

import (
	"slices"

	"regpocl/internal/pddl"
)

// addUpdates gives an action an effect's updates, and their price. It reports whether the action can be applied where the effect fires.
func (b *builder) addUpdates(a *Action, e *pddl.Effect, cond []Fact, in scope) (possible bool) {
	for i := range e.Updates {
		u := &e.Updates[i]
		args := slices.Clone(b.objects(u.Args, in.binding))
		if b.initialValue(u.Function, args).undefined && !b.assigned[u.Function] {
			return b.refuse(a, "effect changes "+b.source.FunctionString(u.Function, args)+", which has no value in :init and is never assigned one")
		}
		change := b.express(&u.Value, in, true)
		if change.undefined && b.isStatic(&u.Value) {
			return b.refuseUndefined(a, u, in)
		}
		if price := b.prices[priceKey(u.Function, args)]; price != 0 && len(cond) == 0 {
			b.addPrice(a, price*map[pddl.UpdateOp]float64{pddl.Increase: change.float(), pddl.Decrease: -change.float()}[u.Op])
		}
		if !b.matters[u.Function] {
			continue
		}
		update := b.update(u, b.variable(u.Function, args), in)
		if update.Value.exact.undefined {
			return b.refuseUndefined(a, u, in)
		}
		update.Cond = slices.Clone(cond)
		sometimes, always := b.findConflict(a.Updates(), &update)
		if always {
			return b.refuse(a, "effects change "+b.source.FunctionString(u.Function, args)+" twice, which only increase and decrease may do")
		}
		update.clashes = sometimes
		b.lastUpdate[update.Variable] = len(a.Updates())
		a.setUpdates(append(a.Updates(), update))
	}
	return true
}

// update makes a numeric effect an increase or an assignment.
func (b *builder) update(u *pddl.Update, v Variable, in scope) Update {
	value := b.express(&u.Value, in, false)
	switch u.Op {
	case pddl.Decrease:
		value = value.scaled(minusOne)
	case pddl.ScaleUp:
		value = variableExpression(v).times(value)
	case pddl.ScaleDown:
		value = variableExpression(v).over(value)
	}
	return Update{Variable: v, Assigns: !u.Op.IsAdditive(), Value: quantityOf(value), Pos: u.Pos, Loose: readsDuration(u.Value)}
}

// findConflict reports whether an update conflicts with an earlier one of its action, and whether both always fire.
func (b *builder) findConflict(earlier []Update, u *Update) (sometimes, always bool) {
	// A look at the variable's last update spares a universal effect the comparison of all pairs.
	last := b.lastUpdate[u.Variable]
	if last >= len(earlier) || earlier[last].Variable != u.Variable || !u.conflictsWith(&earlier[last]) && !earlier[last].clashes {
		return false, false
	}
	always = len(u.Cond) == 0 && slices.ContainsFunc(earlier, func(other Update) bool { return len(other.Cond) == 0 && u.conflictsWith(&other) })
	return true, always
}

func (b *builder) refuseUndefined(a *Action, u *pddl.Update, in scope) (possible bool) {
	return b.refuse(a, "effect "+b.source.UpdateString(*u, in.binding)+" has no value")
}

// refuse notes for the Survey why an action cannot be applied.
func (b *builder) refuse(a *Action, why string) (possible bool) {
	b.unvalued = append(b.unvalued, Unvalued{Call: a.Call, Why: why})
	return false
}
