package temporal

import (
	"slices"

	"regpocl/internal/ground"
)

// This file decides whether a durative action is safe to compress, and merges its start and its end.

// merger knows who reads each fact, which decides whether a start and its end may be merged.
type merger struct {
	task *ground.Task
	// readers counts, by fact, the steps and rules that have a condition on it.
	readers []int
	inRules ground.FactSet
}

func newMerger(t *ground.Task) *merger {
	m := &merger{task: t, readers: make([]int, len(t.Facts)), inRules: t.NewFactSet()}
	for i := range t.Actions {
		a := &t.Actions[i]
		if a.Snap() == ground.End {
			continue
		}
		read := conditions(a)
		if a.Snap() == ground.Start {
			read = ground.Union(read, conditions(&t.Actions[a.Timing.Other]))
		}
		for _, f := range read {
			m.readers[f]++
		}
	}
	for _, r := range t.Rules {
		m.inRules.AddAll(r.Body)
	}
	return m
}

// conditions lists the facts that an action or one of its effects depends on.
func conditions(a *ground.Action) []ground.Fact {
	facts := a.Pre
	for _, e := range a.Effects {
		facts = ground.Union(facts, e.Cond)
	}
	for _, u := range a.Updates() {
		facts = ground.Union(facts, u.Cond)
	}
	return facts
}

// mayMerge says no if another step could need what holds only while this one
// runs, or if the end depends on the start in a way that one action cannot say.
func (m *merger) mayMerge(start, end *ground.Action) bool {
	endReads := conditions(end)
	stepReads := ground.Union(conditions(start), endReads)
	for _, f := range start.MayAdd() {
		otherReaders := m.readers[f]
		if slices.Contains(stepReads, f) {
			otherReaders--
		}
		if slices.Contains(end.MayDelete(), f) && (otherReaders > 0 || m.inRules.Has(f)) {
			return false
		}
	}
	startWrites := ground.Union(start.MayAdd(), start.MayDelete())
	endUses := slices.Concat(endReads, end.MayAdd(), end.MayDelete())
	endReadsDefined := slices.ContainsFunc(endReads, func(f ground.Fact) bool { return !m.task.IsBasic(f) })
	dependent := ground.Overlap(start.Del, end.Pre) ||
		endReadsDefined && m.inRules.HasAny(startWrites) ||
		slices.ContainsFunc(start.Effects, func(e ground.Effect) bool { return ground.Overlap(e.Add, endUses) || ground.Overlap(e.Del, endUses) }) ||
		slices.ContainsFunc(end.Effects, func(e ground.Effect) bool {
			return ground.Overlap(e.Cond, startWrites) || ground.Overlap(e.Del, startWrites)
		}) ||
		slices.ContainsFunc(end.Updates(), func(u ground.Update) bool { return ground.Overlap(u.Cond, startWrites) })
	return !dependent && !m.sharesVariables(start, end)
}

// sharesVariables reports whether the end may depend on a value that the start changes.
func (m *merger) sharesVariables(start, end *ground.Action) bool {
	for _, change := range start.Updates() {
		for _, u := range end.Updates() {
			// If the start takes what the end gives back, others can wait for the whole step.
			// But if the start gives what the end takes back, they may need it while the step runs.
			sameVariable := u.Variable == change.Variable
			if u.Value.Reads(change.Variable) || sameVariable && (u.Assigns || len(m.task.Helped(start.Updates())) > 0) {
				return true
			}
		}
		for _, f := range conditions(end) {
			if !m.task.IsBasic(f) && (!m.task.IsNumericCondition(f) || m.task.Facts[f].Comparison.Reads(change.Variable)) {
				return true
			}
		}
	}
	return false
}

// merge makes start do what it and end do in turn. Running is the fact that joined them.
func merge(start, end *ground.Action, running ground.Fact) {
	start.Pre = ground.Union(start.Pre, ground.Without(end.Pre, start.Add))
	start.Add = ground.Union(ground.Without(start.Add, end.Del), end.Add)
	start.Del = ground.Without(ground.Union(start.Del, end.Del), []ground.Fact{running})
	start.SetUpdates(append(start.Updates(), end.Updates()...))
	start.Cost = start.Cost.Add(end.Cost)
	start.Effects = append(start.Effects, end.Effects...)
	start.Timing.Happenings = append(start.Timing.Happenings, end.Timing.Happenings...)
	start.Simplify()
}
