package limits

import (
	"context"
	"sync/atomic"
	"time"

	"regpocl/internal/base/halt"
)

// Relief lets go of some memory and runs the collector, or reports that it has none to give up.
type Relief func() bool

type reliefKey struct{}

// OnShortage has the watch of ctx, if there is one, call relief each time that
// memory is about to run out. The context then ends only when relief fails.
func OnShortage(ctx context.Context, relief Relief) (withdraw func()) {
	slot, watched := ctx.Value(reliefKey{}).(*atomic.Pointer[Relief])
	if !watched {
		return func() {}
	}
	slot.Store(&relief)
	return func() { slot.CompareAndSwap(&relief, nil) }
}

func withRelief(ctx context.Context) context.Context {
	return context.WithValue(ctx, reliefKey{}, new(atomic.Pointer[Relief]))
}

// longestRelief bounds the wait for the searches to pause. Collecting many GiB takes a second or so.
const longestRelief = 3 * time.Second

// relieve returns why to stop, or nil if memory has been freed.
// That is no help once address space is short, since Go never gives it back.
func (g *memoryGuard) relieve(ctx context.Context, deadline <-chan time.Time) error {
	relief := ctx.Value(reliefKey{}).(*atomic.Pointer[Relief]).Load()
	if mapped := readUsage().mapped; relief == nil || mapped > g.space.safe(mapped) {
		return ErrMemory
	}
	ctx, cancel := context.WithTimeoutCause(ctx, longestRelief, ErrMemory)
	defer cancel()
	return g.await(ctx, deadline, *relief)
}

// await runs relief and returns why to stop, if anything. The work does not wait
// for relief to begin, so await gives up as soon as memory grows beyond the limit.
func (g *memoryGuard) await(ctx context.Context, deadline <-chan time.Time, relief Relief) error {
	// What is beyond the limit already may be garbage, and collecting it takes a little memory too.
	most := max(g.limit, readUsage().resident+g.limit/20)
	done := make(chan bool, 1)
	halt.Go(ctx, func() { done <- relief() })
	for polls := time.Tick(pollInterval); ; {
		select {
		case freed := <-done:
			if freed {
				return nil
			}
			return ErrMemory
		case <-deadline:
			return ErrTime
		case <-ctx.Done():
			return context.Cause(ctx)
		case <-polls:
			if readUsage().resident > most {
				return ErrMemory
			}
		}
	}
}
