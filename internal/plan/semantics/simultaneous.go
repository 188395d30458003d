package semantics

import (
	"errors"
	"fmt"
	"slices"
)

// CheckTogether returns a *StepError if steps interfere when they run at once in s.
func (s *State) CheckTogether(steps []int) error {
	if len(steps) < 2 {
		return nil
	}
	type user struct {
		step int
		use  Use
	}
	users := map[Fact][]user{} // the last for each kind of use
	for _, i := range steps {
		footprint := s.Footprint(i)
		for _, t := range footprint {
			for _, other := range slices.Backward(users[t.Fact]) {
				if !other.use.Shares(t.Use) {
					subject := [...]string{Instant: "it", Start: "its start", End: "its end", Timed: "it"}[s.in.Steps[i].Kind]
					return s.in.Fault(i, fmt.Errorf("%s %s %s, which %s %s at the same time",
						subject, t.Use, s.in.Facts.String(t.Fact.Is(true)), s.in.describeRival(other.step, i), other.use))
				}
			}
		}
		for _, t := range footprint {
			earlier := slices.DeleteFunc(users[t.Fact], func(other user) bool { return other.use == t.Use })
			users[t.Fact] = append(earlier, user{i, t.Use})
		}
	}
	return nil
}

// describeRival names a happening that interferes with happening i, as the subject of a clause.
func (in *Instance) describeRival(rival, i int) string {
	switch {
	case in.Steps[i].Kind == End && in.Steps[i].Other == rival:
		return "its own start"
	case in.Steps[rival].Kind == Timed:
		return in.Describe(rival)
	}
	return in.Describe(rival) + ","
}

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
	for _, f := range s.in.Axioms.BasicFacts(step.Precondition) {
		for _, source := range s.in.Numbers.sources(f) {
			read[source] = true
		}
	}
	givers := slices.DeleteFunc(slices.Clone(together), func(other int) bool {
		isOwn := other == i || step.Kind == End && other == step.Other
		return isOwn || !s.changesAny(other, read)
	})
	after := s.Clone()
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
		slices.ContainsFunc(writes, func(w Write) bool { return facts[s.in.Numbers.fluents[w.Fluent].fact] })
}
