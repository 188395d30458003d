// Package prune drops from a ground task what cannot happen, what never changes and what cannot serve the goal.
package prune

import (
	"math"
	"slices"

	"regpocl/internal/base/hashed"
	"regpocl/internal/ground"
)

// Task drops what cannot happen, what never changes and what cannot serve the
// goal, and numbers the remaining facts anew.
func Task(t *ground.Task, keepConstants bool) {
	t.Index()
	reachable := DropUnreachable(t)
	constant := t.NewFactSet()
	if !keepConstants {
		constant = NeverDeleted(t)
	}
	renumber(t, dropIrrelevant(t, constant), reachable, constant)
	if t.Numbers != nil {
		findBetter(t)
	}
}

// Reachable does exactly, on ground operators, what the joins approximated.
func Reachable(t *ground.Task) ground.FactSet {
	reachable := t.NewFactSet()
	queue := make([]ground.Fact, 0, len(t.Facts))
	give := func(facts ...ground.Fact) {
		for _, f := range facts {
			if !reachable.Has(f) {
				reachable.Add(f)
				queue = append(queue, f)
			}
		}
	}
	for f := range t.Given().All() {
		give(f)
	}
	missing := make([]int32, len(t.Operators))
	for o := range t.Operators {
		if missing[o] = int32(len(t.Operators[o].Pre)); missing[o] == 0 {
			give(t.Operators[o].Add...)
		}
	}
	users := t.Users()
	for i := 0; i < len(queue); i++ {
		t.Source.Poll()
		for _, o := range users[queue[i]] {
			if missing[o]--; missing[o] == 0 {
				give(t.Operators[o].Add...)
			}
		}
	}
	return reachable
}

func DropUnreachable(t *ground.Task) ground.FactSet {
	reachable := Reachable(t)
	t.KeepActions(func(_ ground.ActionID, a *ground.Action) bool {
		a.Effects = slices.DeleteFunc(a.Effects, func(e ground.Effect) bool { return !reachable.HasAll(e.Cond) })
		a.SetUpdates(slices.DeleteFunc(a.Updates(), func(u ground.Update) bool { return !reachable.HasAll(u.Cond) }))
		return reachable.HasAll(a.Pre)
	})
	t.Rules = slices.DeleteFunc(t.Rules, func(r ground.Rule) bool { return !reachable.HasAll(r.Body) })
	if dropEndlessStarts(t) {
		t.Index()
		return DropUnreachable(t)
	}
	return reachable
}

// dropEndlessStarts drops the starts whose ends cannot be reached, and reports whether there were any.
func dropEndlessStarts(t *ground.Task) bool {
	if t.Snaps == nil || !t.LinkSnaps() {
		return false
	}
	t.KeepActions(func(_ ground.ActionID, a *ground.Action) bool {
		return a.Snap() != ground.Start || a.Timing.Other != ground.NoAction
	})
	return true
}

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

// RepeatedActions keeps one of the actions that differed only in static facts.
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
