package validate

import (
	"errors"
	"fmt"

	"regpocl/internal/base/decimal"
	"regpocl/internal/pddl"
	"regpocl/internal/plan"
)

// This file judges a plan file in any format.

// Verdict describes a valid plan. Its figures are worked out, not read from the file.
type Verdict struct {
	Steps int
	Cost  decimal.Number
	// Calls is the plan as a sequence: by time if it has time stamps, and one
	// linearisation if it is partially ordered.
	Calls []pddl.Call
	// PartialOrder is set if every linearisation was proved valid.
	PartialOrder bool
	// Parallel is set if the steps' After lists were proved too.
	Parallel bool
	// A Temporal plan has Timed, which is sorted by start, instead of Calls.
	Temporal bool
	Timed    []pddl.TimedCall
	Makespan decimal.Number
	// CloseCall is set if VAL would reject the plan all the same.
	CloseCall *CloseCallError
}

// InvalidError says why the plan in a file does not solve the task.
type InvalidError struct {
	Name string
	Line int // of the step at fault; 0 if there is none, or in JSON
	Why  error
}

func (e *InvalidError) Error() string {
	if e.Line == 0 {
		return fmt.Sprintf("%s: invalid plan: %v", e.Name, e.Why)
	}
	return fmt.Sprintf("%s:%d: invalid plan: %v", e.Name, e.Line, e.Why)
}

func (e *InvalidError) Unwrap() error { return e.Why }

// Options say how to read a plan file.
type Options struct {
	// Tolerance makes one time of stamps that are less than this apart. Equal stamps always are.
	Tolerance decimal.Number
	// Warn, if set, is told of each line that may be a step and is not taken as one.
	Warn func(message string)
	// Observe, if set, is told what each happening changes, up to any that fails. A partial order is run in one linearisation.
	Observe func(Change)
}

// File judges the decoded text of a plan file in any format. The error is a
// *plan.ReadError if the text is no plan at all; any other is an *InvalidError.
func File(task *pddl.Task, name, text string) (Verdict, error) {
	return Options{}.File(task, name, text)
}

// File is the function [File], with options.
func (o Options) File(task *pddl.Task, name, text string) (Verdict, error) {
	if o.Warn == nil {
		o.Warn = func(string) {}
	}
	text = plan.Unwrapped(text)
	if !plan.IsJSON(text) {
		return o.listing(task, name, text)
	}
	p, err := plan.ReadJSON(name, text)
	if err != nil {
		return Verdict{}, err
	}
	verdict, err := o.prove(task, p)
	if errors.Is(err, errTooManyReadings) {
		return Verdict{}, &plan.ReadError{Name: name, Message: err.Error()}
	}
	if err != nil {
		return Verdict{}, &InvalidError{Name: name, Why: err}
	}
	verdict.CloseCall = closeCall(task, verdict, inTurn, o.Tolerance)
	verdict.Parallel = !p.Temporal && (p.HasAfter() || len(p.Steps) < 2)
	return verdict, nil
}
