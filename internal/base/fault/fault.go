// Package fault turns a panic into an error, so that a bug in one goroutine
// still ends the run with its stats written and an exit code.
package fault

import (
	"context"
	"fmt"

	"regpocl/internal/base/halt"
)

// Error is a bug of ours.
type Error struct{ message string }

func (e *Error) Error() string { return e.message }

// Catch, when deferred, sets err to an *Error if there was a panic, or to the cause of a [halt.Stop].
func Catch(err *error, where string) {
	switch cause := recover().(type) {
	case nil:
	case halt.Stop:
		*err = cause.Cause
	default:
		*err = &Error{fmt.Sprintf("internal error in %s: %v", where, cause)}
	}
}

// Begin runs work in a goroutine, which may be abandoned. The channel gets its error, or that of its panic.
func Begin(ctx context.Context, work func() error) <-chan error {
	done := make(chan error, 1)
	halt.Go(ctx, func() {
		var err error
		defer func() { done <- err }()
		defer Catch(&err, "regpocl")
		err = work()
	})
	return done
}
