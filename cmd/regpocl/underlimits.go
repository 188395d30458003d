package main

import (
	"context"
)

// underLimits runs work that cannot be cancelled, and abandons it at a limit
// or on a signal. The process is then about to end.
func underLimits[T any](parent context.Context, limit *limitFlags, work func() (T, error)) (T, error) {
	ctx, stop := limit.watch(parent)
	defer stop()
	var result, none T
	err := await(ctx, nil, func() (err error) {
		result, err = work()
		return err
	})
	if err != nil {
		return none, err
	}
	return result, nil
}
