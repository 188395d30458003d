// Package prune drops from a ground task what cannot happen, what never changes and what cannot serve the goal.
package prune

import (
	"math"
	"slices"

	"regpocl/internal/base/hashed"
	"regpocl/internal/ground"
)

// Task prunes a task, and numbers its remaining facts anew, in the order that ground.Task states.
// With keepConstants, the facts that always hold stay. The task must be indexed again afterwards.
func Task(t *ground.Task, keepConstants bool) {
	t.Index()
	reachable := DropUnreachable(t)
	constant := t.NewFactSet()
	if !keepConstants {
		constant = NeverDeleted(t)
	}
	relevant := dropIrrelevant(t, constant)
	renumber(t, relevant, reachable, constant)
	if t.Numbers != nil {
		findBetter(t)
	}
}

// Reachable returns the facts that the delete relaxation of an indexed task can reach.
// It does exactly, on ground operators, what the grounder's joins approximate.
func Reachable(t *ground.Task) ground.FactSet {
	reached := t.NewWorklist()
	for f := range t.Given().All() {
		reached.Add(f)
	}
	missing := make([]int32, len(t.Operators))
	for o := range t.Operators {
		missing[o] = int32(len(t.Operators[o].Pre))
		if missing[o] == 0 {
			reached.Add(t.Operators[o].Add...)
		}
	}
	users := t.Users()
	for f := range reached.Drain {
		t.Source.Poll()
		for _, o := range users[f] {
			missing[o]--
			if missing[o] == 0 {
				reached.Add(t.Operators[o].Add...)
			}
		}
	}
	return reached.Seen
}

// DropUnreachable drops the actions, effects and rules of an indexed task whose conditions are not Reachable. It returns the facts that are.
func DropUnreachable(t *ground.Task) ground.FactSet {
	reachable := Reachable(t)
	t.KeepActions(func(_ ground.ActionID, a *ground.Action) bool {
		a.Effects = slices.DeleteFunc(a.Effects, func(e ground.Effect) bool { return !reachable.HasAll(e.Cond) })
		a.SetUpdates(slices.DeleteFunc(a.Updates(), func(u ground.Update) bool { return !reachable.HasAll(u.Cond) }))
		return reachable.HasAll(a.Pre)
	})
	t.Rules = slices.DeleteFunc(t.Rules, func(r ground.Rule) bool { return !reachable.HasAll(r.Body) })
	if t.Snaps == nil || !t.LinkSnaps() {
		return reachable
	}
	// A start whose end is unreachable is in no plan, and without it less may be reachable.
	t.KeepActions(func(_ ground.ActionID, a *ground.Action) bool {
		return a.Snap() != ground.Start || a.Timing.Other != ground.NoAction
	})
	t.Index()
	return DropUnreachable(t)
}

// NeverDeleted returns the initial facts that no action deletes.
func NeverDeleted(t *ground.Task) ground.FactSet {
	constant := slices.Clone(t.Init)
	for i := range t.Actions {
		constant.RemoveAll(t.Actions[i].Del)
		for _, e := range t.Actions[i].Effects {
			constant.RemoveAll(e.Del)
		}
	}
	return constant
}

// RepeatedActions keeps only the cheapest of the actions that differed only in static facts.
func RepeatedActions(t *ground.Task) {
	first := make(map[uint64]ground.ActionID, len(t.Actions))
	repeated := make([]bool, len(t.Actions))
	for i := range t.Actions {
		t.Source.Poll()
		a := &t.Actions[i]
		if len(a.Effects) > 0 || len(a.Updates()) > 0 {
			continue
		}
		hash := uint64(0)
		for _, facts := range [][]ground.Fact{a.Pre, a.Add, a.Del} {
			for _, f := range facts {
				hash = hashed.Mix(hash, uint64(f))
			}
			hash = hashed.Mix(hash, math.MaxUint32) // no fact has this number
		}
		id, seen := first[hash]
		if !seen {
			first[hash] = ground.ActionID(i)
		} else if b := &t.Actions[id]; slices.Equal(a.Pre, b.Pre) && slices.Equal(a.Add, b.Add) && slices.Equal(a.Del, b.Del) {
			repeated[i] = true
			if a.Cost.Less(b.Cost) {
				*b = *a
			}
		}
	}
	t.KeepActions(func(id ground.ActionID, _ *ground.Action) bool { return !repeated[id] })
}
