package main

import (
	"context"
	"time"

	"regpocl/internal/base/fault"
)

// await runs work and shows its progress, if any. It returns as soon as ctx ends, without
// waiting for work to notice, so that a limit holds in every phase.
func await(ctx context.Context, progress func() string, work func() error) error {
	if ctx.Err() != nil { // there may be no memory to begin with
		return stopped(context.Cause(ctx))
	}
	done := fault.Begin(ctx, work)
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
