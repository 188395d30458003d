package regpocl

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"regpocl/internal/plan/deorder"
	"regpocl/internal/plan/formats"
	"regpocl/internal/plan/validate"
	"regpocl/internal/solver"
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
		p, err := solver.Deorder(task, verdict, tolerance, separation)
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
