package regpocl

import (
	"context"
	"errors"
	"fmt"

	"regpocl/internal/base/decimal"
	"regpocl/internal/pddl"
	"regpocl/internal/plan/validate"
)

// ValidateOptions say how to read a plan.
type ValidateOptions struct {
	// Tolerance makes one time of stamps that are less than this apart. Equal stamps always are.
	Tolerance float64
	// OnWarning is told what is irregular in the input, and if VAL would reject the plan for its way of comparing numbers.
	OnWarning func(error)
	// OnChange is told what each step changes, in turn, up to any that fails. A partial order is run in one linearisation.
	OnChange func(Change)
	// MemoryLimit is as in [SolveOptions].
	MemoryLimit int64
}

// Verdict describes a valid plan. Its figures are worked out, and not read from the plan.
type Verdict struct {
	Steps int
	Cost  Number
	// Makespan is set if the plan is Temporal.
	Makespan Number
	Temporal bool
	// PartialOrder says that the plan is a partial order, and valid in every linearisation.
	// Parallel says that it is also safe to run by its steps' "after" lists.
	PartialOrder, Parallel bool
}

// Validate judges a plan: a list of steps with or without times, another planner's whole output, or
// the JSON of [Plan.Format]. The error of an invalid one is of the kind [ErrInvalidPlan], and names
// the step and the condition that fail.
func Validate(ctx context.Context, domain, problem, plan Source, options ValidateOptions) (Verdict, error) {
	tolerance, err := timeSpan("Tolerance", options.Tolerance)
	if err != nil {
		return Verdict{}, err
	}
	var v validate.Verdict
	c := &call{onWarning: options.OnWarning, memoryLimit: options.MemoryLimit}
	reading := validate.Options{Tolerance: tolerance}
	if options.OnChange != nil {
		reading.Observe = func(change validate.Change) {
			c.post(func() { options.OnChange(exportChange(change)) })
		}
	}
	err = c.run(ctx, func(ctx context.Context) (err error) {
		_, v, err = c.judgeWith(ctx, domain, problem, plan, reading)
		if err == nil && v.CloseCall != nil {
			c.warn(fmt.Errorf("warning: %w", v.CloseCall))
		}
		return err
	})
	if err != nil {
		return Verdict{}, err
	}
	return Verdict{v.Steps, Number{v.Cost}, Number{v.Makespan}, v.Temporal, v.PartialOrder, v.Parallel}, nil
}

// judge fails unless the plan is valid.
func (c *call) judge(ctx context.Context, domain, problem, plan Source, tolerance decimal.Number) (*pddl.Task, validate.Verdict, error) {
	return c.judgeWith(ctx, domain, problem, plan, validate.Options{Tolerance: tolerance})
}

// judgeWith is judge with all the options but Warn, which it sets.
func (c *call) judgeWith(ctx context.Context, domain, problem, plan Source, reading validate.Options) (*pddl.Task, validate.Verdict, error) {
	task, err := parse(ctx, domain, problem, c.warn)
	if err != nil {
		return nil, validate.Verdict{}, err
	}
	verdict, err := c.judgePlan(task, plan, reading)
	return task, verdict, err
}

func (c *call) judgePlan(task *pddl.Task, plan Source, reading validate.Options) (validate.Verdict, error) {
	name, text := plan.open("plan")
	reading.Warn = func(message string) { c.warn(errors.New(message)) }
	return reading.File(task, name, text)
}
