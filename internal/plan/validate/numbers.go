package validate

import (
	"errors"
	"fmt"

	"regpocl/internal/base/decimal"
	"regpocl/internal/plan/semantics"
	"regpocl/internal/plan/validate/internal/worstcase"
)

// This file holds the numeric part of the proof of a partial order.

// runNumbers runs one linearisation, for the values that the proof starts from.
func (f *proof) runNumbers() (err error) {
	f.cost = f.in.Cost()
	if !f.task.IsNumeric() {
		return nil
	}
	state := f.in.Start()
	f.bounds = worstcase.New(f.in, state.Record(), f.order)
	for i := range f.in.Steps {
		if err := state.Check(i); err != nil {
			return err
		}
		state.Apply(i)
	}
	if err := state.CheckGoal(); err != nil {
		return err
	}
	f.cost, err = state.Cost(decimal.Int(int64(len(f.in.Steps))))
	return err
}

// checkUpdates proves that each step changes the fluents alike in every linearisation, and that the metric ends alike.
func (f *proof) checkUpdates() error {
	if f.bounds == nil {
		return nil
	}
	for i := range f.in.Steps {
		for _, when := range f.in.Steps[i].NumericEffects() {
			if !f.known[i].Holds(when) && !f.known[i].Holds(when.Not()) {
				return f.in.Fault(i, errors.New("it has a numeric effect whose condition the links and orderings leave open"))
			}
		}
		if fluent, open := f.bounds.OpenInput(i); open {
			return f.in.Fault(i, fmt.Errorf("its effects depend on %s, whose value the orderings leave open", f.in.Numbers.FluentString(fluent)))
		}
	}
	if fluent, open := f.bounds.OpenInput(len(f.in.Steps)); open {
		return fmt.Errorf("the metric depends on %s, whose last value the orderings leave open", f.in.Numbers.FluentString(fluent))
	}
	return nil
}

// unsupported words the failure of a condition. It has held in one linearisation if it compares numbers.
func unsupported(what string, unmet semantics.Blame) error {
	if !unmet.Compares {
		return fmt.Errorf("no causal link supports the %s %s", what, unmet.Text)
	}
	return fmt.Errorf("the orderings do not keep the %s %s true in every linearisation", what, unmet.Text)
}
