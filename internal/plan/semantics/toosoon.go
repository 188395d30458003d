package semantics

import (
	"errors"
	"fmt"
	"slices"
)

// TooSoonError is the failure of a condition that would hold if its step came just after the others of its time.
type TooSoonError struct {
	Unmet error
	// Giver is the happening that makes the condition true, or "" if there is no single one.
	Giver string
}

func (e *TooSoonError) Error() string {
	if e.Giver == "" {
		return fmt.Sprintf("%v; it comes true only at that same time", e.Unmet)
	}
	return fmt.Sprintf("%v; %s makes it true only at that same time", e.Unmet, e.Giver)
}

func (e *TooSoonError) Unwrap() error { return e.Unmet }

// CheckAmong is Check for one of several steps that run at once. The error may hold a *TooSoonError.
func (s *State) CheckAmong(i int, together []int) error {
	err := s.Check(i)
	step := &s.in.Steps[i]
	fault, failed := errors.AsType[*StepError](err)
	if !failed || len(together) < 2 || s.view.Holds(step.Precondition) {
		return err
	}
	read := map[Fact]bool{}
	for _, f := range s.in.BasicFacts(step.Precondition) {
		for _, source := range s.in.sources(f) {
			read[source] = true
		}
	}
	givers := slices.DeleteFunc(slices.Clone(together), func(other int) bool {
		isOwn := other == i || step.Kind == End && other == step.Other
		return isOwn || !s.changesAny(other, read)
	})
	after := s.clone()
	after.apply(givers)
	if !after.view.Holds(step.Precondition) {
		return err
	}
	tooSoon := &TooSoonError{Unmet: fault.Err}
	if len(givers) == 1 {
		tooSoon.Giver = s.in.describeRival(givers[0], i)
	}
	fault.Err = tooSoon
	return fault
}

// changesAny reports whether step i, applied in s, changes one of the facts or fluents.
func (s *State) changesAny(i int, facts map[Fact]bool) bool {
	writes, _ := s.writes(i) // a step that cannot be applied has none
	return slices.ContainsFunc(s.appendMade(nil, i), func(l Literal) bool { return facts[l.Fact()] }) ||
		slices.ContainsFunc(writes, func(w Write) bool { return facts[s.in.fluents[w.Fluent].fact] })
}
