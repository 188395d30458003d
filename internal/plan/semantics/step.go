package semantics

import (
	"cmp"
	"slices"

	"regpocl/internal/base/decimal"
	"regpocl/internal/pddl"
)

// Step is an action applied to objects, or in a temporal plan any happening.
type Step struct {
	pddl.Call
	// Number counts the plan's steps from 0. The two ends of a durative one share it.
	Number       int
	Precondition Condition
	// Changes holds each literal that the step can make true, once.
	Changes []Change
	Cost    decimal.Number

	Kind Kind
	// Other is the index of the other end of a Start or an End.
	Other int
	// Invariant and Guards are those of a Start.
	Invariant Condition
	Guards    []*Guard
	// Duration is that of a Start, for the effects that read it.
	Duration decimal.Number
	// Literal is that of a Timed.
	Literal pddl.TimedLiteralID

	source  *pddl.Formula // of Precondition
	effects []effect
	// timedBy lists the fluents that the duration of a Start reads.
	timedBy []Fluent
	// noCost names a function of the cost that has no value.
	noCost string
}

// Change says that Literal holds after a step if When held before it. A step
// that deletes and adds a fact leaves it true, and When allows for that.
type Change struct {
	Literal Literal
	When    Condition
}

// effect is one binding of a pddl.Effect.
type effect struct {
	when     Condition
	add, del []Fact
	updates  []update
	source   *pddl.Formula
	binding  binding
	guard    *Guard // nil unless it looks back
	repeats  bool   // says that it stands for several bindings
}

// binding gives the step's arguments to the parameters of its action.
func (s *Step) binding(task *pddl.Task) binding {
	if s.Kind == Timed {
		return binding{}
	}
	return newBinding(task.Actions[s.Action].Vars, s.Args)
}

// changes regroups effects by the literal that they bring about.
func changes(effects []effect) []Change {
	writes := make([]Change, 0, 16)
	for _, e := range effects {
		for _, f := range e.add {
			writes = append(writes, Change{f.Is(true), e.when})
		}
		for _, f := range e.del {
			writes = append(writes, Change{f.Is(false), e.when})
		}
	}
	slices.SortStableFunc(writes, func(a, b Change) int { return cmp.Compare(a.Literal, b.Literal) })
	merged := make([]Change, 0, len(writes))
	for len(writes) > 0 {
		fact := writes[0].Literal.Fact()
		if len(writes) == 1 || writes[1].Literal.Fact() != fact {
			merged = append(merged, writes[0])
			writes = writes[1:]
			continue
		}
		var noAdd, noDelete conjunction
		for ; len(writes) > 0 && writes[0].Literal.Fact() == fact; writes = writes[1:] {
			if writes[0].Literal.Value() {
				noAdd.add(writes[0].When.Not())
			} else {
				noDelete.add(writes[0].When.Not())
			}
		}
		var onlyDelete conjunction
		onlyDelete.add(noAdd.close())
		onlyDelete.add(noDelete.close().Not())
		for _, c := range []Change{{fact.Is(true), noAdd.close().Not()}, {fact.Is(false), onlyDelete.close()}} {
			if !c.When.Is(false) {
				merged = append(merged, c)
			}
		}
	}
	return merged
}

// Makes returns the condition under which the step makes l true.
func (s *Step) Makes(l Literal) Condition {
	i, found := slices.BinarySearchFunc(s.Changes, l, func(c Change, l Literal) int { return cmp.Compare(c.Literal, l) })
	if !found {
		return constant(false)
	}
	return s.Changes[i].When
}

// Conditional reports whether the step's footprint depends on the state.
func (s *Step) Conditional() bool {
	return slices.ContainsFunc(s.effects, func(e effect) bool { return !e.when.Is(true) })
}

// HasSeveralEffects reports whether the step's changes come from more than one effect.
func (s *Step) HasSeveralEffects() bool { return len(s.effects) > 1 }

// NumericEffects lists the conditions of the step's effects that have updates.
func (s *Step) NumericEffects() []Condition {
	var conditions []Condition
	for i := range s.effects {
		if len(s.effects[i].updates) > 0 {
			conditions = append(conditions, s.effects[i].when)
		}
	}
	return conditions
}
