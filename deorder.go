package regpocl

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"regpocl/internal/base/decimal"
	"regpocl/internal/base/flagged"
	"regpocl/internal/pddl"
	"regpocl/internal/plan"
	"regpocl/internal/plan/deorder"
	"regpocl/internal/plan/formats"
	"regpocl/internal/plan/validate"
	"regpocl/internal/solver/failure"
)

// DeorderOptions say how to read a plan, and how to schedule it afresh.
type DeorderOptions struct {
	Tolerance   float64     // as in [ValidateOptions]
	Separation  float64     // as in [SolveOptions]
	OnWarning   func(error) // as in [ValidateOptions]
	MemoryLimit int64       // as in [SolveOptions]
}

// Deorder turns a plan that [Validate] accepts into a partial-order plan with the same steps. It finds the
// causal links and keeps only the orderings that those need. A temporal plan gets its earliest times.
func Deorder(ctx context.Context, domain, problem, plan Source, options DeorderOptions) (*Plan, error) {
	tolerance, badTolerance := timeSpan("Tolerance", options.Tolerance)
	separation, badSeparation := timeSpan("Separation", cmp.Or(options.Separation, deorder.DefaultSeparation.Float()))
	if err := cmp.Or(badTolerance, badSeparation); err != nil {
		return nil, err
	}
	var result *Plan
	began, c := time.Now(), &call{onWarning: options.OnWarning, memoryLimit: options.MemoryLimit}
	err := c.run(ctx, func(ctx context.Context) error {
		task, verdict, err := c.judge(ctx, domain, problem, plan, tolerance)
		if err != nil {
			return err
		}
		p, err := loosen(task, verdict, tolerance, separation)
		if err != nil {
			return err
		}
		if err := validate.PartialOrder(task, p); failure.Has[*validate.CloseCallError](err) {
			c.warn(fmt.Errorf("warning: %w", err))
		} else if err != nil {
			return err
		}
		result = export(formats.Document{Plan: p, Task: task, Took: time.Since(began)})
		return nil
	})
	return result, err
}

func loosen(task *pddl.Task, valid validate.Verdict, tolerance, separation decimal.Number) (p *plan.Plan, err error) {
	if task.IsTemporal() {
		p, err = deorder.Reschedule(task, valid.Timed, tolerance, separation)
	} else {
		p, err = deorder.Plan(task, valid.Calls)
	}
	if tight, ok := errors.AsType[*deorder.NoScheduleError](err); ok {
		const message = "the plan is valid, but too tight for exact durations and %s %v: %s"
		err = fmt.Errorf(message, "a separation of", separation, tight.Why)
		return nil, newError(ErrInvalidPlan, flagged.Reword(err, fmt.Sprintf(message, "--separation", separation, tight.Why)))
	}
	if err != nil {
		return nil, newError(ErrInvalidPlan, fmt.Errorf("the plan works only if steps with one time stamp run at once; taken in turn, %w", err))
	}
	return p, nil
}
