package limits

import (
	"context"
	"runtime/debug"
	"time"

	"regpocl/internal/base/halt"
)

// Guard is the part of [Watch] that a library may have. It returns a context that ends with ErrMemory
// before the whole process has more than so many bytes, or, if that is zero, before the system has none left.
//
// It changes no setting of the runtime, so any number may run at once. In place of pacing
// the collector it runs it, but only near the limit. Its goroutines are started by [halt.Go].
func Guard(parent context.Context, bytes int64) (ctx context.Context, stop func()) {
	ctx, cancel := context.WithCancelCause(withRelief(parent))
	memory := &memoryGuard{asked: bytes, embedded: true}
	unregister := memory.register()
	halt.Go(ctx, func() { cancel(memory.firstShortage(ctx)) })
	return ctx, func() {
		cancel(nil)
		unregister()
	}
}

// firstShortage waits until memory has run out. It returns nil if ctx ends first.
func (g *memoryGuard) firstShortage(ctx context.Context) error {
	var kept int64 // what was resident after the last collection
	for polls := time.Tick(pollInterval); ; {
		select {
		case <-ctx.Done():
			return nil
		case <-polls:
		}
		now := g.look()
		// Collecting half way to the limit leaves room for what is allocated meanwhile.
		kept = min(kept, now.resident)
		if now.resident <= (kept+g.limit)/2 {
			continue
		}
		if err := g.await(ctx, nil, func() bool { debug.FreeOSMemory(); return true }); err != nil {
			return err
		}
		for g.isCrowded(readUsage()) {
			if err := g.relieve(ctx, nil); err != nil {
				return err
			}
		}
		kept = readUsage().resident
	}
}
