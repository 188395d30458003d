package regpocl

import (
	"cmp"
	"errors"
	"fmt"

	"regpocl/internal/ground/grounder"
	"regpocl/internal/pddl"
	"regpocl/internal/plan"
	"regpocl/internal/plan/validate"
	"regpocl/internal/solver"
	"regpocl/internal/solver/failure"
)

// The kinds of [Error], for [errors.Is].
var (
	ErrBadPDDL     = failure.ErrBadPDDL     // the domain or the problem has errors
	ErrUnsupported = failure.ErrUnsupported // the task uses a feature that the planner, or the search asked for, lacks
	ErrUnsolvable  = failure.ErrUnsolvable  // the task is proved to have no plan
	ErrGaveUp      = failure.ErrGaveUp      // search ended with neither a plan nor a proof
	ErrTooLarge    = failure.ErrTooLarge    // the input is too large to read or to ground
	ErrOutOfMemory = failure.ErrOutOfMemory // the process has reached MemoryLimit, or the system has no more
	ErrInvalidPlan = failure.ErrInvalidPlan // the plan does not solve the task
	ErrUnreadable  = failure.ErrUnreadable  // the text is no plan, or no model for this domain
	ErrBadOption   = failure.ErrBadOption   // an option is out of range, or contradicts another
	ErrInternal    = failure.ErrInternal    // the planner has a bug
)

// Error is a failure of any function of this package. Its text is the command's message, without advice on flags.
type Error struct {
	// Kind is one of the package's Err variables.
	Kind error
	// Diagnostics lists the places at fault, if there are any, in the order of the text.
	Diagnostics []Diagnostic

	cause error
}

// Diagnostic says what is wrong at one place in a [Source].
type Diagnostic struct {
	Name         string // of the Source
	Line, Column int    // from 1, in characters; 0 if not known
	Message      string
}

func (e *Error) Error() string { return fmt.Sprint(cmp.Or(e.cause, e.Kind)) }

// Is reports whether target is the error's Kind.
func (e *Error) Is(target error) bool { return target == e.Kind }

// Unwrap returns the underlying error, whose type is no part of the API.
func (e *Error) Unwrap() error { return e.cause }

func newError(kind, cause error) error { return &Error{kind, placesOf(cause), cause} }

func at(pos pddl.Pos, message string) Diagnostic {
	d := Diagnostic{Line: int(pos.Line), Column: int(pos.Column), Message: message}
	if pos.File != nil {
		d.Name = pos.File.Name
	}
	return d
}

// classify gives an error of any stage its kind and its places.
func classify(err error) error {
	if err == nil || failure.Has[*Error](err) {
		return err
	}
	return newError(failure.KindOf(err), err)
}

func placesOf(err error) (places []Diagnostic) {
	if e, is := errors.AsType[*pddl.Error](err); is {
		for _, d := range e.Diagnostics {
			places = append(places, at(d.Pos, d.Message))
		}
		return places
	}
	if e, is := errors.AsType[*solver.UnrefinableError](err); is {
		return []Diagnostic{at(e.At, "plan-space search does not support "+e.What)}
	}
	if e, is := errors.AsType[*solver.UnprovableError](err); is {
		return []Diagnostic{at(e.At, "optimal search does not support "+e.What)}
	}
	if e, is := errors.AsType[*grounder.TooLargeError](err); is {
		return []Diagnostic{at(e.Pos, e.Culprit+" has too many "+e.Unit)}
	}
	if e, is := errors.AsType[*plan.ReadError](err); is {
		return []Diagnostic{{e.Name, e.Line, e.Column, e.Message}}
	}
	if e, is := errors.AsType[*validate.InvalidError](err); is {
		return []Diagnostic{{Name: e.Name, Line: e.Line, Message: e.Why.Error()}}
	}
	return nil
}
