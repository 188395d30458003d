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
	"os"
	"os/signal"
	"time"
)

// The causes with which a watched context ends.
var (
	ErrTime        = errors.New("out of time")
	ErrMemory      = errors.New("out of memory")
	ErrInterrupted = errors.New("interrupted")
	ErrTerminated  = errors.New("terminated")
)

// Limits bounds a run. Zero means no limit but the system's.
type Limits struct {
	Time   time.Duration // wall time from the call of Watch
	Memory int64         // bytes
}

// pollInterval is short enough that a process cannot fill more than a few
// dozen MiB between two looks, and long enough that most runs end before the first.
const pollInterval = 10 * time.Millisecond

// Watch returns a context that ends when the process reaches l or a limit of
// the system (ulimit -t, ulimit -v, its cgroup, the machine's free memory), or
// gets SIGINT, SIGTERM or SIGXCPU. context.Cause says which.
//
// Watch also tunes the garbage collector, so a process should have one watch
// at a time. Until stop is called, further signals are ignored, which leaves
// the caller time to write its results.
func Watch(parent context.Context, l Limits) (ctx context.Context, stop func()) {
	ctx, cancel := context.WithCancelCause(parent)
	signals := make(chan os.Signal, 1)
	for sig := range signalCauses {
		signal.Notify(signals, sig)
	}
	gc := tuneCollector()
	done := make(chan struct{})
	go func() {
		defer close(done)
		cancel(firstBreach(ctx, l, signals, gc))
	}()
	return ctx, func() {
		cancel(nil)
		<-done
		signal.Stop(signals)
		gc.restore()
	}
}

// firstBreach waits for a reason to stop. It returns nil if ctx ends first.
func firstBreach(ctx context.Context, l Limits, signals <-chan os.Signal, gc *collector) error {
	var deadline <-chan time.Time
	if l.Time > 0 {
		deadline = time.After(l.Time)
	}
	polls := time.Tick(pollInterval)
	memory := memoryGuard{asked: l.Memory, gc: gc}
	for {
		select {
		case <-ctx.Done():
			return nil
		case sig := <-signals:
			return signalCauses[sig]
		case <-deadline:
			return ErrTime
		case <-polls:
			if cpuTimeNearlySpent() {
				return ErrTime
			}
			if memory.exhausted() {
				return ErrMemory
			}
		}
	}
}
