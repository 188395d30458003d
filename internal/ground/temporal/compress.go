package temporal

import (
	"context"
	"slices"

	"regpocl/internal/ground"
	"regpocl/internal/ground/mutex"
	"regpocl/internal/ground/prune"
)

// This file compresses a temporal task into a classical one.

// Compressed is a temporal task in which each step that nothing has to overlap is one classical
// action. A plan for it is a sequence of happenings,
// and most tasks have one if they have any plan. That it has none proves nothing.
type Compressed struct {
	*ground.Task
	// Happenings is the task that it was made from.
	Happenings *ground.Task
	// Classical says that every step is compressed and there is no timed literal, so that any plan can be scheduled.
	Classical bool
}

// Compress builds the compressed form of a task of snap actions. Its error is the cause of ctx.
func Compress(ctx context.Context, t *ground.Task) (*Compressed, error) {
	c := &Compressed{Happenings: t, Classical: len(t.Snaps.Literals) == 0}
	c.Task = &ground.Task{Source: t.Source, Facts: slices.Clone(t.Facts), Goal: slices.Clone(t.Goal), Negations: slices.Clone(t.Negations)}
	if t.Numbers != nil {
		c.Numbers = &ground.Numbers{Variables: slices.Clone(t.Numbers.Variables)}
	}
	for _, r := range t.Rules {
		c.Rules = append(c.Rules, ground.Rule{Head: r.Head, Body: slices.Clone(r.Body)})
	}
	initial := slices.Collect(t.FactsOf(t.Init).All())
	// newFact returns a list of one new auxiliary fact.
	newFact := func(holdsInitially bool) []ground.Fact {
		f := ground.Fact(len(c.Facts))
		c.Facts = append(c.Facts, ground.FactInfo{Kind: ground.Auxiliary})
		if holdsInitially {
			initial = append(initial, f)
		}
		return []ground.Fact{f}
	}
	merger := newMerger(t)
	for id := range ground.ActionID(len(t.Actions)) {
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		switch t.Actions[id].Snap() {
		case ground.Instantaneous:
			c.Actions = append(c.Actions, copyOf(t, id))
		case ground.Start:
			start, end := copyOf(t, id), copyOf(t, t.Actions[id].Timing.Other)
			if merger.mayMerge(&start, &end) {
				merge(&start, &end, t.Actions[id].Timing.Running)
				c.Actions = append(c.Actions, start)
			} else {
				c.addSnapActions(start, end, newFact(true))
			}
		}
	}
	c.chainLiterals(newFact)
	c.Init = c.NewFactSet()
	c.Init.AddAll(initial)
	prune.Task(c.Task, false)
	c.SetEfforts()
	c.Index()
	if err := mutex.Find(ctx, c.Task); err != nil {
		return nil, err
	}
	c.AddValues()
	return c, nil
}

// addSnapActions keeps the two ends of a step apart. The fact idle holds while the step does not run. The goal needs
// it, so that the step ends, and so does the start: copies that overlap are left to the searches over happenings.
func (c *Compressed) addSnapActions(start, end ground.Action, idle []ground.Fact) {
	start.Pre = ground.Union(start.Pre, idle)
	start.Del = ground.Union(start.Del, idle)
	end.Add = ground.Union(end.Add, idle)
	c.Actions = append(c.Actions, start, end)
	c.Goal = append(c.Goal, idle...)
	c.Classical = false
}

// copyOf returns a classical action that stands for a happening, and shares no list with it.
func copyOf(t *ground.Task, id ground.ActionID) ground.Action {
	a := t.Actions[id]
	a.Pre, a.Add, a.Del = slices.Clone(a.Pre), slices.Clone(a.Add), slices.Clone(a.Del)
	a.Effects = slices.Clone(a.Effects)
	for i, e := range a.Effects {
		a.Effects[i] = ground.Effect{Cond: slices.Clone(e.Cond), Add: slices.Clone(e.Add), Del: slices.Clone(e.Del), Off: e.Off}
	}
	a.SetUpdates(slices.Clone(a.Updates()))
	for i, u := range a.Updates() {
		a.Updates()[i].Cond = slices.Clone(u.Cond)
	}
	a.Timing = &ground.Timing{Happenings: []ground.ActionID{id}}
	return a
}

// chainLiterals makes each timed literal an action that a search may take when it likes, though those
// about one atom only in their order. Each needs a fact that the one before it adds.
func (c *Compressed) chainLiterals(newFact func(holdsInitially bool) []ground.Fact) {
	t := c.Happenings
	goals := t.NewFactSet()
	goals.AddAll(t.Goal)
	hasDefinedGoal := slices.ContainsFunc(t.Goal, func(f ground.Fact) bool { return !t.IsBasic(f) })
	nextIsDue := map[ground.Fact][]ground.Fact{} // by the first of an atom's fact and its negation
	var goalAtoms []ground.Fact
	for _, id := range t.Snaps.Literals {
		t.Source.Poll()
		a := copyOf(t, id)
		changed := ground.Union(a.Add, a.Del)
		atom := slices.Min(changed)
		if nextIsDue[atom] == nil {
			nextIsDue[atom] = newFact(true)
			if hasDefinedGoal || goals.HasAny(changed) {
				goalAtoms = append(goalAtoms, atom)
			}
		}
		a.Pre = slices.Clone(nextIsDue[atom])
		a.Del = ground.Union(a.Del, a.Pre)
		nextIsDue[atom] = newFact(false)
		a.Add = ground.Union(a.Add, nextIsDue[atom])
		c.Actions = append(c.Actions, a)
	}
	// The goal must hold after the last literal that could change it.
	for _, atom := range goalAtoms {
		c.Goal = append(c.Goal, nextIsDue[atom]...)
	}
}

// Expand appends the happenings of a sequence of compressed actions to a list.
func (c *Compressed) Expand(happenings, sequence []ground.ActionID) []ground.ActionID {
	for _, a := range sequence {
		happenings = append(happenings, c.Actions[a].Timing.Happenings...)
	}
	return happenings
}
