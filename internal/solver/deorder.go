// This file makes a partial-order plan of one that a user has given.

package solver

import (
	"errors"
	"fmt"

	"regpocl/internal/base/decimal"
	"regpocl/internal/base/flagged"
	"regpocl/internal/pddl"
	"regpocl/internal/plan"
	"regpocl/internal/plan/deorder"
	"regpocl/internal/plan/validate"
)

// DeorderError says why a valid plan has no partial order.
type DeorderError struct{ error }

func (e *DeorderError) Unwrap() error { return e.error }

// Deorder returns the partial-order plan with the steps of a valid one.
func Deorder(task *pddl.Task, valid validate.Verdict, tolerance, separation decimal.Number) (p *plan.Plan, err error) {
	if task.IsTemporal() {
		p, err = deorder.Reschedule(task, valid.Timed, tolerance, separation)
	} else {
		p, err = deorder.Plan(task, valid.Calls)
	}
	if tight, ok := errors.AsType[*deorder.NoScheduleError](err); ok {
		const message = "the plan is valid, but too tight for exact durations and %s %v: %s"
		err = fmt.Errorf(message, "a separation of", separation, tight.Why)
		return nil, &DeorderError{flagged.Reword(err, fmt.Sprintf(message, "--separation", separation, tight.Why))}
	}
	if err != nil {
		return nil, &DeorderError{fmt.Errorf("the plan works only if steps with one time stamp run at once; taken in turn, %w", err)}
	}
	return p, nil
}
