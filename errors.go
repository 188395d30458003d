package regpocl

import (
	"cmp"
	"errors"
	"fmt"

	"regpocl/internal/ground"
	"regpocl/internal/learn"
	"regpocl/internal/pddl"
	"regpocl/internal/plan"
	"regpocl/internal/plan/validate"
	"regpocl/internal/search/improve"
	"regpocl/internal/solver"
)

// The kinds of [Error], for [errors.Is].
var (
	ErrBadPDDL     = errors.New("the PDDL has errors")
	ErrUnsupported = errors.New("the task uses a feature that the planner, or the search asked for, lacks")
	ErrUnsolvable  = errors.New("the task is proved to have no plan")
	ErrGaveUp      = errors.New("search ended with neither a plan nor a proof")
	ErrTooLarge    = errors.New("the input is too large to read or to ground")
	ErrInvalidPlan = errors.New("the plan does not solve the task")
	ErrUnreadable  = errors.New("the text is no plan, or no model for this domain")
	ErrBadOption   = errors.New("an option is out of range, or contradicts another")
	ErrInternal    = errors.New("the planner has a bug")
)

// Error is a failure of any function of this package. Its text is the message that the command would print.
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

func failure(kind, cause error, places ...Diagnostic) error { return &Error{kind, places, cause} }

func at(pos pddl.Pos, message string) Diagnostic {
	d := Diagnostic{Line: int(pos.Line), Column: int(pos.Column), Message: message}
	if pos.File != nil {
		d.Name = pos.File.Name
	}
	return d
}

// classify gives an error of any stage its kind and its places.
func classify(err error) error {
	if err == nil || is[*Error](err) {
		return err
	}
	if e, is := errors.AsType[*pddl.Error](err); is {
		var places []Diagnostic
		for _, d := range e.Diagnostics {
			places = append(places, at(d.Pos, d.Message))
		}
		if e.Unsupported {
			return failure(ErrUnsupported, err, places...)
		}
		return failure(ErrBadPDDL, err, places...)
	}
	if e, is := errors.AsType[*solver.UnrefinableError](err); is {
		return failure(ErrUnsupported, err, at(e.At, "plan-space search does not support "+e.What))
	}
	if e, is := errors.AsType[*solver.UnprovableError](err); is {
		return failure(ErrUnsupported, err, at(e.At, "optimal search does not support "+e.What))
	}
	if e, is := errors.AsType[*ground.TooLargeError](err); is {
		return failure(ErrTooLarge, err, at(e.Pos, e.Culprit+" has too many "+e.Unit))
	}
	if e, is := errors.AsType[*plan.ReadError](err); is {
		return failure(ErrUnreadable, err, Diagnostic{e.Name, e.Line, e.Column, e.Message})
	}
	if e, is := errors.AsType[*validate.InvalidError](err); is {
		return failure(ErrInvalidPlan, err, Diagnostic{Name: e.Name, Line: e.Line, Message: e.Why.Error()})
	}
	switch {
	case is[*solver.UnsolvableError](err):
		return failure(ErrUnsolvable, err)
	case errors.Is(err, solver.ErrGaveUp), errors.Is(err, improve.ErrNoMoreAttempts):
		return failure(ErrGaveUp, err)
	case errors.Is(err, solver.ErrOptimalConflict):
		return failure(ErrBadOption, err)
	case is[*learn.FileError](err):
		return failure(ErrUnreadable, err)
	}
	return failure(ErrInternal, err)
}

func is[E error](err error) bool {
	_, found := errors.AsType[E](err)
	return found
}
