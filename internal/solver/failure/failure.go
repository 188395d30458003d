// Package failure sorts the errors of every stage into a few kinds. The Go API
// exports the kinds, and the commands give each an exit code.
package failure

import (
	"errors"

	"regpocl/internal/base/limits"
	"regpocl/internal/base/textfile"
	"regpocl/internal/ground/grounder"
	"regpocl/internal/learn"
	"regpocl/internal/pddl"
	"regpocl/internal/plan"
	"regpocl/internal/plan/validate"
	"regpocl/internal/solver"
)

// The kinds.
var (
	ErrBadPDDL     = errors.New("the PDDL has errors")
	ErrUnsupported = errors.New("the task uses a feature that the planner, or the search asked for, lacks")
	ErrUnsolvable  = errors.New("the task is proved to have no plan")
	ErrGaveUp      = errors.New("search ended with neither a plan nor a proof")
	ErrTooLarge    = errors.New("the input is too large to read or to ground")
	ErrOutOfMemory = errors.New("the call needs more memory than its limit allows")
	ErrInvalidPlan = errors.New("the plan does not solve the task")
	ErrUnreadable  = errors.New("the text is no plan, or no model for this domain")
	ErrBadOption   = errors.New("an option is out of range, or contradicts another")
	ErrInternal    = errors.New("the planner has a bug")
)

// KindOf returns the kind of an error that is not nil. One that no stage is known to give is a bug.
func KindOf(err error) error {
	inPDDL, isInPDDL := errors.AsType[*pddl.Error](err)
	switch {
	case isInPDDL && !inPDDL.Unsupported:
		return ErrBadPDDL
	case isInPDDL, Has[*solver.UnrefinableError](err), Has[*solver.UnprovableError](err):
		return ErrUnsupported
	case Has[*solver.UnsolvableError](err):
		return ErrUnsolvable
	case errors.Is(err, solver.ErrGaveUp), errors.Is(err, solver.ErrNoMoreAttempts):
		return ErrGaveUp
	case Has[*grounder.TooLargeError](err):
		return ErrTooLarge
	case errors.Is(err, limits.ErrMemory):
		return ErrOutOfMemory
	case Has[*validate.InvalidError](err), Has[*solver.DeorderError](err):
		return ErrInvalidPlan
	case Has[*plan.ReadError](err), Has[*textfile.FormatError](err), Has[*learn.MisfitError](err):
		return ErrUnreadable
	case Has[*solver.MemberError](err), errors.Is(err, solver.ErrOptimalConflict):
		return ErrBadOption
	}
	return ErrInternal
}

// Has reports whether err is an E, or wraps one.
func Has[E error](err error) bool {
	_, found := errors.AsType[E](err)
	return found
}
