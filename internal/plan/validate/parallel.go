package validate

import (
	"fmt"

	"regpocl/internal/plan"
	"regpocl/internal/plan/semantics"
)

// checkAfter proves that each step may start as soon as those in its After have
// ended, however long each takes. The lists must imply the orderings, and must
// order any two steps that interfere.
//
// Which effects fire, and so which steps interfere, is found by running the plan
// once. That covers every run, since a step counts as reading the conditions of
// all its effects: their writers are ordered against it, so it always meets the same values.
func (f *proof) checkAfter() error {
	if !f.plan.HasAfter() {
		return nil
	}
	after := make([][]plan.StepID, len(f.plan.Steps))
	for id, step := range f.plan.Steps {
		after[id] = step.After
	}
	waits, err := arrange(f.plan, after, `the "after" lists`, f.in.Poll)
	if err != nil {
		return err
	}
	for _, o := range f.plan.Orderings {
		if !waits.precedes(o.Before, o.After) {
			return fmt.Errorf(`%s is ordered after %s, but its "after" lets it start sooner`, f.describe(o.After), f.describe(o.Before))
		}
	}
	state, turns, sweeper := f.in.Start(), semantics.Turns{}, plan.NewSweeper[semantics.TurnID](waits.order)
	for place, id := range waits.ids {
		i := f.place(id)
		touches := append(state.Footprint(i), state.IdleReads(i)...)
		for _, t := range touches {
			rivals, theirs := turns.Rivals(t)
			if len(rivals) == 0 {
				continue
			}
			unordered := -1
			sweeper.SweepSteps(semantics.NewTurnID(t.Fact, theirs, rivals), rivals, place, func(rival int) { unordered = rival })
			if unordered >= 0 {
				return f.in.Fault(i, fmt.Errorf(`it %s %s, which %s %s, and "after" lets them run at once`,
					t.Use, f.in.LiteralString(t.Fact.Is(true)), f.describe(waits.ids[unordered]), theirs))
			}
		}
		turns.Take(place, touches)
		state.Apply(i)
	}
	return nil
}
