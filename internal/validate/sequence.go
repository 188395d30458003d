// Package validate judges plans against the syntax tree.
//
// A sequence or a timed plan is run from the initial state. A partial-order
// plan has too many linearisations to run, so its causal links are checked as
// a proof that covers them all.
package validate

import (
	"regpocl/internal/pddl"
	"regpocl/internal/semantics"
)

// Sequence returns the cost of a sequential plan, or an error that names the
// step and the condition that fail.
func Sequence(task *pddl.Task, calls []pddl.Call) (cost float64, err error) {
	in, err := semantics.Instantiate(task, calls)
	if err != nil {
		return 0, err
	}
	state := in.Start()
	for i := range calls {
		if err := state.Check(i); err != nil {
			return 0, err
		}
		state.Apply(i)
	}
	if err := state.CheckGoal(); err != nil {
		return 0, err
	}
	return in.Cost(), nil
}
