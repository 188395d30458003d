package main

import (
	"context"
	"errors"
	"time"

	"regpocl/internal/base/fault"
	"regpocl/internal/base/output"
	"regpocl/internal/ground"
	"regpocl/internal/solver"
)

// await runs work and shows its progress, if any. It returns as soon as ctx ends, without
// waiting for work to notice, so that a limit holds in every phase.
func await(ctx context.Context, progress func() string, work func() error) error {
	if ctx.Err() != nil { // there may be no memory to begin with
		return stopped(context.Cause(ctx))
	}
	done := make(chan error, 1)
	go func() { done <- caught(work) }()
	defer showProgress(progress)()
	select {
	case err := <-done:
		return stopped(err)
	case <-ctx.Done():
		return stopped(context.Cause(ctx))
	}
}

// showProgress keeps a line on the terminal up to date until stop is called. Progress may be nil.
func showProgress(progress func() string) (stop func()) {
	if progress == nil || !console.live() {
		return func() {}
	}
	stopping := make(chan struct{})
	go func() {
		for tick := time.Tick(200 * time.Millisecond); ; {
			select {
			case <-tick:
				console.progress(progress())
			case <-stopping:
				return
			}
		}
	}()
	return func() {
		stopping <- struct{}{}
		console.clear()
	}
}

func caught(work func() error) (err error) {
	defer fault.Catch(&err, "regpocl")
	return work()
}

// plannerError attaches its exit code to an error of the grounder or of a search.
func plannerError(err error) error {
	switch err = stopped(err); {
	case is[*exitError](err), is[*output.Error](err):
		return err
	case is[*solver.UnsolvableError](err):
		return exit(exitUnsolvable, err)
	case errors.Is(err, solver.ErrGaveUp):
		return exit(exitGaveUp, err)
	case is[*solver.UnrefinableError](err), is[*solver.UnprovableError](err):
		return exit(exitUnsupported, err)
	case is[*solver.MemberError](err), errors.Is(err, solver.ErrOptimalConflict):
		return exit(exitUsage, err)
	case is[*ground.TooLargeError](err):
		return exit(exitMemory, err)
	default:
		return exit(exitInternal, err)
	}
}

func is[E error](err error) bool {
	_, found := errors.AsType[E](err)
	return found
}
