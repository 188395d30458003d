// Package limits ends a run cleanly before the operating system would kill it.
//
// Watch turns time limits, memory limits and signals into the end of a
// context. The caller works in a goroutine of its own and returns as soon as
// the context ends, so the limits hold in every phase, even one that never
// looks at the context.
package limits

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"
	"time"
)

// The causes with which a watched context ends.
var (
	ErrTime        = errors.New("out of time")
	ErrMemory      = errors.New("out of memory")
	ErrInterrupted = errors.New("interrupted")
	ErrTerminated  = errors.New("terminated")
	ErrHungUp      = errors.New("hung up")
)

var errNoRoom = fmt.Errorf("%w: the limits leave no room to start; see ulimit -v and ulimit -d", ErrMemory)

// Limits bounds a run. Zero means no limit but the system's.
type Limits struct {
	Time   time.Duration // wall time from the call of Watch
	Memory int64         // bytes
}

const (
	// pollInterval is short enough that a process cannot fill more than a few
	// dozen MiB between two looks, and long enough that most runs end before the first.
	pollInterval = 10 * time.Millisecond
	// With less address space than scarceSpace, that much could be all that is
	// left. The first look then comes before any work, and the others sooner.
	scarceSpace    = 8 * arenaSize
	scarceInterval = time.Millisecond
)

// Watch returns a context that ends when the process reaches l or a limit of
// the system (ulimit -t, -v or -d, its cgroup, the machine's free memory), or
// gets SIGINT, SIGTERM, SIGXCPU or, unless under nohup, SIGHUP. context.Cause says which.
//
// Watch also tunes the garbage collector, so a process should have one watch
// at a time. Until stop is called, further signals are ignored, which leaves
// the caller time to write its results.
func Watch(parent context.Context, l Limits) (ctx context.Context, stop func()) {
	ctx, cancel := context.WithCancelCause(withRelief(parent))
	signals := make(chan os.Signal, 1)
	for sig, cause := range signalCauses {
		if !errors.Is(cause, ErrHungUp) || !signal.Ignored(sig) {
			signal.Notify(signals, sig)
		}
	}
	gc := tuneCollector()
	memory, interval := &memoryGuard{asked: l.Memory}, pollInterval
	unregister := memory.register()
	if freeAddressSpace() < scarceSpace {
		interval = scarceInterval
		if memory.exhausted(gc) {
			cancel(errNoRoom)
		}
	}
	done := make(chan struct{})
	go func() {
		defer close(done)
		cancel(firstBreach(ctx, l.Time, signals, memory, gc, interval))
	}()
	return ctx, func() {
		cancel(nil)
		<-done
		signal.Stop(signals)
		// Out of memory, the process must exit while abandoned work may still be filling a table.
		// That work stays under guard, and restoring the collector would wait for it.
		if !errors.Is(context.Cause(ctx), ErrMemory) {
			unregister()
			gc.restore()
		}
	}
}

// firstBreach waits for a reason to stop. It returns nil if ctx ends first.
func firstBreach(ctx context.Context, limit time.Duration, signals chan os.Signal, memory *memoryGuard, gc *collector, interval time.Duration) error {
	var deadline <-chan time.Time
	if limit > 0 {
		deadline = time.After(limit)
	}
	polls := time.Tick(interval)
	for {
		select {
		case <-ctx.Done():
			return nil
		case sig := <-signals:
			// The same signal may have ended the reader of our messages, as with "2>&1 | tee log".
			// Writing to it must not end this process before its results are saved.
			signal.Notify(signals, syscall.SIGPIPE)
			return signalCauses[sig]
		case <-deadline:
			return ErrTime
		case <-polls:
			if cpuTimeNearlySpent() {
				return ErrTime
			}
			for memory.exhausted(gc) {
				if err := memory.relieve(ctx, deadline); err != nil {
					return err
				}
			}
		}
	}
}
