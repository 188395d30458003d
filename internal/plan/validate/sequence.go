// Package validate judges plans against the syntax tree.
//
// A sequence, a timed plan or a temporal one is run from the initial state. A partial-order
// plan has too many linearisations to run, so its causal links are checked as
// a proof that covers them all.
package validate

import (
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
	state := in.Start()
	for i := 0; i < len(calls); {
		var steps []int
		for first := i; i < len(calls) && (i == first || joins(i)); i++ {
			if err := state.Check(i); err != nil {
				return cost, err
			}
			steps = append(steps, i)
		}
		if err := state.CheckTogether(steps); err != nil {
			return cost, err
		}
		state.Apply(steps...)
	}
	if err := state.CheckGoal(); err != nil {
		return cost, err
	}
	return state.Cost(decimal.Int(int64(len(calls))))
}
