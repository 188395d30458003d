// Package validate judges plans against the syntax tree.
//
// A sequence, a timed plan or a temporal one is run from the initial state. A partial-order
// plan has too many linearisations to run, so its causal links are checked as
// a proof that covers them all.
//
// It shares no reasoning with the deorderer, whose plans it checks. The two have in common only the
// meaning of a step, from package semantics, and the containers [plan.Order] and [plan.Sweeper].
package validate

import (
	"errors"
	"fmt"

	"regpocl/internal/base/decimal"
	"regpocl/internal/pddl"
	"regpocl/internal/plan/semantics"
)

// Sequence returns the cost of a sequential plan, or an error that names the
// step and the condition that fail.
func Sequence(task *pddl.Task, calls []pddl.Call) (cost decimal.Number, err error) {
	return run(task, calls, inTurn, exactly)
}

// run applies calls in turn. If joins(i), call i runs at once with the one before.
func run(task *pddl.Task, calls []pddl.Call, joins func(i int) bool, numbers arithmetic) (cost decimal.Number, err error) {
	in, err := semantics.Instantiate(task, calls)
	if err != nil {
		return cost, err
	}
	numbers.apply(in)
	return runSteps(in, joins)
}

func runSteps(in *semantics.Instance, joins func(i int) bool) (cost decimal.Number, err error) {
	state := in.Start()
	for next := 0; next < len(in.Steps); {
		var steps []int
		for first := next; next < len(in.Steps) && (next == first || joins(next)); next++ {
			steps = append(steps, next)
		}
		for _, i := range steps {
			if err := state.CheckAmong(i, steps); err != nil {
				return cost, withAdvice(err, "give this step a later time stamp")
			}
		}
		if err := state.CheckTogether(steps); err != nil {
			return cost, err
		}
		state.Apply(steps...)
	}
	if err := state.CheckGoal(); err != nil {
		return cost, err
	}
	return state.Cost(decimal.Int(int64(len(in.Steps))))
}

// withAdvice adds what to do about it, if a step's condition fails only because the step comes too soon.
func withAdvice(err error, advice string) error {
	fault, ofStep := errors.AsType[*semantics.StepError](err)
	if _, tooSoon := errors.AsType[*semantics.TooSoonError](err); ofStep && tooSoon {
		fault.Err = fmt.Errorf("%w, so %s", fault.Err, advice)
	}
	return err
}
