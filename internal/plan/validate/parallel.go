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
	return f.checkInterference(waits)
}

// checkInterference proves that a step waits for every earlier one that uses one of its facts in a way that interferes.
func (f *proof) checkInterference(waits *linearisation) error {
	state := f.in.Start()
	users := make([][semantics.Assigns + 1][]int, f.in.Facts.Literals()/2) // by fact and use
	sweeper := plan.NewSweeper[semantics.Touch](waits.order)
	for place, id := range waits.ids {
		i := f.place(id)
		touches := append(state.Footprint(i), state.IdleReads(i)...)
		for _, t := range touches {
			rival, theirs := -1, semantics.Reads // the last that it does not wait for
			for use := range semantics.Assigns + 1 {
				if use.Shares(t.Use) {
					continue
				}
				sweeper.SweepSteps(semantics.Touch{Fact: t.Fact, Use: use}, users[t.Fact][use], place, func(other int) {
					if other >= rival {
						rival, theirs = other, use
					}
				})
			}
			if rival >= 0 {
				return f.in.Fault(i, fmt.Errorf(`it %s %s, which %s %s, and "after" lets them run at once`,
					t.Use, f.in.Facts.String(t.Fact.Is(true)), f.describe(waits.ids[rival]), theirs))
			}
		}
		for _, t := range touches {
			users[t.Fact][t.Use] = append(users[t.Fact][t.Use], place)
		}
		state.Apply(i)
	}
	return nil
}
