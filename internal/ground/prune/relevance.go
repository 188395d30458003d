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
	relevant := t.NewWorklist()
	need := func(facts ...ground.Fact) {
		for _, f := range facts {
			if f != ground.NoFact && !constant.Has(f) {
				relevant.Add(f)
			}
		}
	}
	useful := make([]bool, len(t.Actions))
	var conditional []*ground.Action
	keep := func(id ground.ActionID) {
		if useful[id] {
			return
		}
		useful[id] = true
		a := &t.Actions[id]
		need(a.Pre...)
		if a.Snap() == ground.Start {
			need(a.Timing.Running)
		}
		if len(a.Effects) > 0 {
			conditional = append(conditional, a)
		}
	}
	for id := ground.ActionID(0); t.Numbers != nil && int(id) < len(t.Actions); id++ {
		if t.Actions[id].Cost.Sign() < 0 { // it serves the metric
			keep(id)
		}
		// Each variable matters to some condition, if only by way of other variables.
		for _, u := range t.Actions[id].Updates() {
			keep(id)
			need(u.Cond...)
		}
	}
	servers := findServers(t)
	dependencies := dependenciesWithOpposites(t)
	need(t.Goal...)
	for !relevant.IsEmpty() {
		for f := range relevant.Drain {
			need(dependencies[f]...)
			for _, id := range servers[f] {
				keep(id)
			}
		}
		for _, a := range conditional {
			for _, e := range a.Effects {
				if relevant.Seen.HasAny(e.Del) {
					need(e.Cond...)
					need(e.Off)
				} else if relevant.Seen.HasAny(e.Add) {
					need(e.Cond...)
				}
			}
		}
	}
	t.KeepActions(func(id ground.ActionID, _ *ground.Action) bool { return useful[id] })
	return relevant.Seen
}

// findServers lists, for each fact, the actions that must be kept if it is relevant.
func findServers(t *ground.Task) [][]ground.ActionID {
	// To delete a fact can help, if that makes a negated derived atom true or turns a numeric effect off.
	deletesHelp := len(t.NegatedDerivedAtoms()) > 0 || t.Numbers != nil && slices.ContainsFunc(t.Actions, func(a ground.Action) bool {
		return slices.ContainsFunc(a.Updates(), func(u ground.Update) bool { return len(u.Cond) > 0 })
	})
	var served []ground.Fact
	return ground.ByFact(len(t.Facts), len(t.Actions), func(id ground.ActionID) []ground.Fact {
		a := &t.Actions[id]
		served = append(served[:0], a.Add...)
		if deletesHelp || a.Snap() == ground.TimedLiteral { // which happens whether it helps or not
			served = append(served, a.Del...)
		}
		if a.Snap() == ground.End { // which is wanted as soon as its start is
			served = append(served, a.Timing.Running)
		}
		for _, e := range a.Effects {
			served = append(served, e.Add...)
			if deletesHelp {
				served = append(served, e.Del...)
			}
		}
		return served
	})
}

// dependenciesWithOpposites also makes each premise of a negated derived atom depend on its opposite, which is then kept.
func dependenciesWithOpposites(t *ground.Task) [][]ground.Fact {
	dependencies := t.Dependencies()
	if premises := t.Premises(t.NegatedDerivedAtoms()); len(premises) > 0 {
		opposites := t.Opposites()
		for _, f := range premises {
			dependencies[f] = append(dependencies[f], opposites[f])
		}
	}
	return dependencies
}

// findBetter fills in each variable's Better. More of a variable, or less, is always better only if nothing but linear
// conditions reads it, all in one direction, and if no conditional effect or negation can make it harmful that a condition holds.
func findBetter(t *ground.Task) {
	variables := t.Numbers.Variables
	wantsMore, wantsLess := make([]bool, len(variables)), make([]bool, len(variables))
	mayHarm := len(t.NegatedDerivedAtoms()) > 0
	isDefined := func(f ground.Fact) bool { return !t.IsBasic(f) }
	for i := range t.Actions {
		for _, u := range t.Actions[i].Updates() {
			u.Value.EachVariable(func(v numeric.Variable, _ bool) { wantsMore[v], wantsLess[v] = true, true })
			mayHarm = mayHarm || slices.ContainsFunc(u.Cond, isDefined)
		}
		for _, e := range t.Actions[i].Effects {
			mayHarm = mayHarm || slices.ContainsFunc(e.Cond, isDefined)
		}
	}
	for _, info := range t.Facts[t.Basic:t.NumericEnd] {
		info.Comparison.EachVariable(func(v numeric.Variable, linear bool) {
			weight := info.Comparison.Weight(v)
			wantsMore[v] = wantsMore[v] || weight > 0 || !linear
			wantsLess[v] = wantsLess[v] || weight < 0 || !linear
		})
	}
	for v := range variables {
		switch {
		case mayHarm || wantsMore[v] == wantsLess[v]:
			variables[v].Better = 0
		case wantsMore[v]:
			variables[v].Better = 1
		default:
			variables[v].Better = -1
		}
	}
}
