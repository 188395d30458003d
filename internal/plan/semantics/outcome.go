package semantics

import "regpocl/internal/base/decimal"

// Outcome is what one step changed, in words. An effect that leaves things as they were is no part of it.
type Outcome struct {
	Added, Deleted []string
	Values         []NewValue
}

// NewValue says how a step changed a fluent.
type NewValue struct {
	Fluent        string
	Before, After decimal.Number
	// WasUndefined says that the fluent had no value before.
	WasUndefined bool
}

// Observe has every State of in tell observer the outcome of each step, as it applies the step.
func (in *Instance) Observe(observer func(step int, outcome Outcome)) { in.observer = observer }

// report comes before steps are applied. If several change one fluent, each starts from the value that the last has left.
func (s *State) report(steps []int) {
	latest := map[Fluent]Value{}
	for _, i := range steps {
		var outcome Outcome
		for _, l := range s.appendMade(nil, i) {
			atom := s.in.Facts.String(l.Fact().Is(true))
			if l.Value() {
				outcome.Added = append(outcome.Added, atom)
			} else {
				outcome.Deleted = append(outcome.Deleted, atom)
			}
		}
		writes, _ := s.writes(i) // Check reports an error
		for _, w := range writes {
			before, changed := latest[w.Fluent]
			if !changed {
				before = s.value(w.Fluent)
			}
			after := w.After(before.Number)
			latest[w.Fluent] = known(after)
			if before.Defined && before.Cmp(after) == 0 {
				continue
			}
			outcome.Values = append(outcome.Values, NewValue{
				Fluent: s.in.Numbers.FluentString(w.Fluent), WasUndefined: !before.Defined,
				Before: before.Decimal(valuePlaces), After: after.Decimal(valuePlaces),
			})
		}
		s.in.observer(i, outcome)
	}
}
