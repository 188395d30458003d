package main

import (
	"context"
	"errors"
	"time"

	"github.com/spf13/cobra"

	"regpocl/internal/base/limits"
)

// limitFlags are --time-limit and --memory-limit. A value set before register
// is the default.
type limitFlags struct {
	time   limits.Duration
	memory limits.Size
}

func (f *limitFlags) register(cmd *cobra.Command) {
	cmd.Flags().Var(&f.time, "time-limit", "stop after this wall time, such as 90, 90s or 30m")
	cmd.Flags().Var(&f.memory, "memory-limit", "stop at this much memory, such as 512M or 4G (default: what is free)")
}

// watch returns a context that ends at a limit or on a signal.
func (f *limitFlags) watch(parent context.Context) (ctx context.Context, stop func()) {
	return limits.Watch(parent, limits.Limits{Time: time.Duration(f.time), Memory: int64(f.memory)})
}

// stopped attaches its exit code to the cause of a watched context. Any other
// error is returned as it is.
func stopped(cause error) error {
	switch {
	case errors.Is(cause, limits.ErrTime):
		return exit(exitTime, cause)
	case errors.Is(cause, limits.ErrMemory):
		return exit(exitMemory, cause)
	case errors.Is(cause, limits.ErrInterrupted):
		return exit(exitInterrupted, cause)
	case errors.Is(cause, limits.ErrTerminated):
		return exit(exitTerminated, cause)
	case errors.Is(cause, limits.ErrHungUp):
		return exit(exitHungUp, cause)
	}
	return cause
}
