package ground

import (
	"slices"

	"regpocl/internal/base/decimal"
	"regpocl/internal/pddl"
)

// This file has the ground action and its effects.

// Action is a ground action. It deletes first and then adds.
type Action struct {
	Call          pddl.Call
	Pre, Add, Del []Fact
	Effects       []Effect
	Cost          decimal.Number
	// Effort is what searches count for the action: Task.Unit on average, more when
	// it is expensive, and never 0, so that free actions cannot pile up unnoticed.
	Effort int32

	updates *[]Update // behind a pointer, to keep the actions of other tasks small
	// Timing is set for a start, an end, a timed literal, and every action of a compressed task.
	Timing *Timing
}

// Effect is a conditional effect.
type Effect struct {
	Cond, Add, Del []Fact
	// Off holds exactly when Cond does not. It is NoFact if it cannot hold, or
	// if the effect deletes nothing.
	Off Fact
}

// AddEffect files an effect as conditional or not. Simplify must follow.
func (a *Action) AddEffect(e Effect) {
	switch {
	case len(e.Add)+len(e.Del) == 0:
	case len(e.Cond) > 0:
		a.Effects = append(a.Effects, e)
	case len(a.Add)+len(a.Del) == 0:
		a.Add, a.Del = e.Add, e.Del
	default:
		// Repeats are left to Simplify, so that a universal effect takes linear time.
		a.Add, a.Del = append(a.Add, e.Add...), append(a.Del, e.Del...)
	}
}

// Simplify drops deletes that an add overrides, and adds that change nothing.
func (a *Action) Simplify() {
	a.Add, a.Del = Sorted(a.Add), Sorted(a.Del)
	isAdded := func(f Fact) bool {
		_, found := slices.BinarySearch(a.Add, f)
		return found
	}
	a.Del = slices.DeleteFunc(a.Del, isAdded)
	kept := a.Effects[:0]
	for _, e := range a.Effects {
		e.Add = slices.DeleteFunc(e.Add, isAdded)
		e.Del = Without(slices.DeleteFunc(e.Del, isAdded), e.Add)
		if len(e.Add)+len(e.Del) > 0 {
			kept = append(kept, e)
		}
	}
	a.Effects = kept
	a.Add = Without(a.Add, a.Pre)
}

// MayAdd lists what the action adds if all its effects fire. The list must not be changed.
func (a *Action) MayAdd() []Fact {
	facts := a.Add
	for _, e := range a.Effects {
		facts = Union(facts, e.Add)
	}
	return facts
}

// MayDelete is MayAdd for the deletes.
func (a *Action) MayDelete() []Fact {
	facts := a.Del
	for _, e := range a.Effects {
		facts = Union(facts, e.Del)
	}
	return facts
}

// Change is Simulator.Apply for the basic facts alone: it clears no defined fact, and sets none.
func (a *Action) Change(state, next FactSet) {
	copy(next, state)
	next.RemoveAll(a.Del)
	for i := range a.Effects {
		if e := &a.Effects[i]; state.HasAll(e.Cond) {
			next.RemoveAll(e.Del)
		}
	}
	next.AddAll(a.Add)
	for i := range a.Effects {
		if e := &a.Effects[i]; state.HasAll(e.Cond) {
			next.AddAll(e.Add)
		}
	}
}
