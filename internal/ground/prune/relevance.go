package prune

import (
	"slices"

	"regpocl/internal/ground"
	"regpocl/internal/ground/numeric"
)

// This file works backward from the goal, to the facts and actions that can serve it and the direction in which each variable does.

// dropIrrelevant keeps the actions that can serve the goal, and returns the
// facts that they and the goal depend on.
func dropIrrelevant(t *ground.Task, constant ground.FactSet) ground.FactSet {
	// Under a negated derived atom, deleting a fact can help too.
	deletesHelp := slices.ContainsFunc(t.Negations, func(stratum []ground.Negation) bool { return len(stratum) > 0 })
	// So can it if that turns an update off.
	deletesHelp = deletesHelp || t.Numbers != nil && slices.ContainsFunc(t.Actions, func(a ground.Action) bool {
		return slices.ContainsFunc(a.Updates(), func(u ground.Update) bool { return len(u.Cond) > 0 })
	})
	var changed []ground.Fact
	changers := ground.ByFact(len(t.Facts), len(t.Actions), func(id ground.ActionID) []ground.Fact {
		a := &t.Actions[id]
		changed = append(append(changed[:0], a.Add...), a.Del...)
		// An end is wanted as soon as its start is, and a timed literal happens whether it helps or not.
		if !deletesHelp && a.Snap() != ground.TimedLiteral {
			changed = changed[:len(a.Add)]
		}
		if a.Snap() == ground.End {
			changed = append(changed, a.Timing.Running)
		}
		for _, e := range a.Effects {
			if changed = append(changed, e.Add...); deletesHelp {
				changed = append(changed, e.Del...)
			}
		}
		return changed
	})
	dependencies := make([][]ground.Fact, len(t.Facts))
	for _, r := range t.Rules {
		dependencies[r.Head] = append(dependencies[r.Head], r.Body...)
	}
	for _, n := range slices.Concat(t.Negations...) {
		dependencies[n.Fact] = []ground.Fact{n.Of}
	}
	needOpposites(t, dependencies)

	relevant := t.NewFactSet()
	var queue []ground.Fact
	need := func(facts ...ground.Fact) {
		for _, f := range facts {
			if f != ground.NoFact && !relevant.Has(f) && !constant.Has(f) {
				relevant.Add(f)
				queue = append(queue, f)
			}
		}
	}
	useful := make([]bool, len(t.Actions))
	var conditional []*ground.Action
	keep := func(id ground.ActionID) {
		if a := &t.Actions[id]; !useful[id] {
			useful[id] = true
			if need(a.Pre...); a.Snap() == ground.Start {
				need(a.Timing.Running)
			}
			if len(a.Effects) > 0 {
				conditional = append(conditional, a)
			}
		}
	}
	// Each variable matters to some condition, if only by way of other variables.
	for id := ground.ActionID(0); t.Numbers != nil && int(id) < len(t.Actions); id++ {
		if t.Actions[id].Cost.Sign() < 0 { // it serves the metric
			keep(id)
		}
		for _, u := range t.Actions[id].Updates() {
			keep(id)
			need(u.Cond...)
		}
	}
	for need(t.Goal...); len(queue) > 0; {
		for i := 0; i < len(queue); i++ {
			need(dependencies[queue[i]]...)
			for _, id := range changers[queue[i]] {
				keep(id)
			}
		}
		queue = queue[:0]
		for _, a := range conditional {
			for _, e := range a.Effects {
				if relevant.HasAny(e.Del) {
					need(e.Cond...)
					need(e.Off)
				} else if relevant.HasAny(e.Add) {
					need(e.Cond...)
				}
			}
		}
	}
	t.KeepActions(func(id ground.ActionID, _ *ground.Action) bool { return useful[id] })
	return relevant
}

// needOpposites makes each premise of a negated derived atom depend on its opposite, which pruning then keeps.
func needOpposites(t *ground.Task, dependencies [][]ground.Fact) {
	var opposites []ground.Fact
	for f := range t.Premises(t.NegatedDerivedAtoms()) {
		if opposites == nil {
			opposites = t.Opposites()
		}
		dependencies[f] = append(dependencies[f], opposites[f])
	}
}

// findBetter fills in Better. A value can be simply better only if nothing but linear conditions reads
// it, all in one direction, and if no effect or negation can make a condition's holding unwelcome.
func findBetter(t *ground.Task) {
	variables := t.Numbers.Variables
	up, down := make([]bool, len(variables)), make([]bool, len(variables))
	both := func(v numeric.Variable, _ bool) { up[v], down[v] = true, true }
	twoEdged := len(slices.Concat(t.Negations...)) > 0
	isDefined := func(f ground.Fact) bool { return !t.IsBasic(f) }
	for i := range t.Actions {
		for _, u := range t.Actions[i].Updates() {
			u.Value.EachVariable(both)
			twoEdged = twoEdged || slices.ContainsFunc(u.Cond, isDefined)
		}
		twoEdged = twoEdged || slices.ContainsFunc(t.Actions[i].Effects, func(e ground.Effect) bool { return slices.ContainsFunc(e.Cond, isDefined) })
	}
	for _, info := range t.Facts[t.Basic:t.NumericEnd] {
		info.Comparison.EachVariable(func(v numeric.Variable, linear bool) {
			weight := info.Comparison.Weight(v)
			up[v], down[v] = up[v] || weight > 0 || !linear, down[v] || weight < 0 || !linear
		})
	}
	for v := range variables {
		if variables[v].Better = 0; up[v] && !down[v] && !twoEdged {
			variables[v].Better = 1
		} else if down[v] && !up[v] && !twoEdged {
			variables[v].Better = -1
		}
	}
}
