package main

import (
	"context"
	"fmt"
)

// underLimits runs work that cannot be cancelled, and abandons it at a limit
// or on a signal. The process is then about to end.
func underLimits[T any](parent context.Context, limit *limitFlags, work func() (T, error)) (T, error) {
	ctx, stop := limit.watch(parent)
	defer stop()
	var result, none T
	done := make(chan error, 1)
	go func() {
		var err error
		defer func() {
			if cause := recover(); cause != nil {
				err = exit(exitInternal, fmt.Errorf("regpocl: internal error: %v", cause))
			}
			done <- err
		}()
		result, err = work()
	}()
	select {
	case err := <-done:
		return result, err
	case <-ctx.Done():
		return none, stopped(context.Cause(ctx))
	}
}
