package temporal

import (
	"slices"

	"regpocl/internal/ground"
	"regpocl/internal/ground/numeric"
)

// This file decides whether a durative action is safe to compress, and merges its start and its end.

// merger joins starts to their ends.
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
	reads, own := conditions(end), ground.Union(conditions(start), conditions(end))
	for _, f := range start.MayAdd() {
		others := m.readers[f]
		if slices.Contains(own, f) {
			others--
		}
		if slices.Contains(end.MayDelete(), f) && (others > 0 || m.inRules.Has(f)) {
			return false
		}
	}
	written := ground.Union(start.MayAdd(), start.MayDelete())
	defined := slices.ContainsFunc(reads, func(f ground.Fact) bool { return !m.task.IsBasic(f) })
	endsWrite := ground.Union(end.MayAdd(), end.MayDelete())
	return !m.sharesVariables(start, end) && !slices.ContainsFunc(end.Updates(), func(u ground.Update) bool { return ground.Overlap(u.Cond, written) }) &&
		!ground.Overlap(start.Del, end.Pre) && (!defined || !m.inRules.HasAny(written)) &&
		!slices.ContainsFunc(start.Effects, func(e ground.Effect) bool {
			return ground.Overlap(ground.Union(e.Add, e.Del), ground.Union(reads, endsWrite))
		}) &&
		!slices.ContainsFunc(end.Effects, func(e ground.Effect) bool { return ground.Overlap(ground.Union(e.Cond, e.Del), written) })
}

// sharesVariables reports whether the end depends on a value that the start changes, or may.
func (m *merger) sharesVariables(start, end *ground.Action) (shares bool) {
	look := func(v numeric.Variable, _ bool) {
		shares = shares || slices.ContainsFunc(start.Updates(), func(u ground.Update) bool { return u.Variable == v })
	}
	for _, u := range end.Updates() {
		// Others can wait for the whole of a step that borrows, but may need one that lends while it runs.
		if u.Value.EachVariable(look); u.Assigns || len(m.task.Helped(start.Updates())) > 0 {
			look(u.Variable, true)
		}
	}
	for _, f := range conditions(end) {
		if m.task.IsNumericCondition(f) {
			m.task.Facts[f].Comparison.EachVariable(look)
		} else if !m.task.IsBasic(f) && len(start.Updates()) > 0 {
			return true
		}
	}
	return shares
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
