package ground

import "slices"

// dropIrrelevant keeps the actions that can serve the goal, and returns the
// facts that they and the goal depend on.
func (t *Task) dropIrrelevant(constant FactSet) FactSet {
	// Under a negated derived atom, deleting a fact can help too.
	deletesHelp := slices.ContainsFunc(t.Negations, func(stratum []Negation) bool { return len(stratum) > 0 })
	// So can it if that turns an update off.
	deletesHelp = deletesHelp || t.Numbers != nil && slices.ContainsFunc(t.Actions, func(a Action) bool {
		return slices.ContainsFunc(a.Updates(), func(u Update) bool { return len(u.Cond) > 0 })
	})
	var changed []Fact
	changers := ByFact(len(t.Facts), len(t.Actions), func(id ActionID) []Fact {
		a := &t.Actions[id]
		changed = append(append(changed[:0], a.Add...), a.Del...)
		// An end is wanted as soon as its start is, and a timed literal happens whether it helps or not.
		if !deletesHelp && a.Snap() != TimedLiteral {
			changed = changed[:len(a.Add)]
		}
		if a.Snap() == End {
			changed = append(changed, a.Timing.Running)
		}
		for _, e := range a.Effects {
			if changed = append(changed, e.Add...); deletesHelp {
				changed = append(changed, e.Del...)
			}
		}
		return changed
	})
	dependencies := make([][]Fact, len(t.Facts))
	for _, r := range t.Rules {
		dependencies[r.Head] = append(dependencies[r.Head], r.Body...)
	}
	for _, n := range slices.Concat(t.Negations...) {
		dependencies[n.Fact] = []Fact{n.Of}
	}
	t.needOpposites(dependencies)

	relevant := t.NewFactSet()
	var queue []Fact
	need := func(facts ...Fact) {
		for _, f := range facts {
			if f != NoFact && !relevant.Has(f) && !constant.Has(f) {
				relevant.Add(f)
				queue = append(queue, f)
			}
		}
	}
	useful := make([]bool, len(t.Actions))
	var conditional []*Action
	keep := func(id ActionID) {
		if a := &t.Actions[id]; !useful[id] {
			useful[id] = true
			if need(a.Pre...); a.Snap() == Start {
				need(a.Timing.Running)
			}
			if len(a.Effects) > 0 {
				conditional = append(conditional, a)
			}
		}
	}
	// Each variable matters to some condition, if only by way of other variables.
	for id := ActionID(0); t.Numbers != nil && int(id) < len(t.Actions); id++ {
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
	t.keepActions(func(id ActionID, _ *Action) bool { return useful[id] })
	return relevant
}
