package limits

import (
	"context"
	"errors"
	"runtime/debug"
	"testing"
	"time"
)

func TestTimeLimit(t *testing.T) {
	ctx, stop := Watch(t.Context(), Limits{Time: time.Millisecond})
	defer stop()
	<-ctx.Done()
	if cause := context.Cause(ctx); !errors.Is(cause, ErrTime) {
		t.Errorf("the cause is %v", cause)
	}
}

func TestStopRestoresTheCollector(t *testing.T) {
	defer debug.SetGCPercent(debug.SetGCPercent(123))
	limit := debug.SetMemoryLimit(-1)
	_, stop := Watch(t.Context(), Limits{Memory: 1 << 30})
	for debug.SetMemoryLimit(-1) == limit {
		time.Sleep(pollInterval)
	}
	stop()
	if p, l := debug.SetGCPercent(123), debug.SetMemoryLimit(-1); p != 123 || l != limit {
		t.Errorf("left GOGC at %d and the memory limit at %d", p, l)
	}
}

func BenchmarkWatch(b *testing.B) {
	for b.Loop() {
		_, stop := Watch(b.Context(), Limits{Time: time.Minute})
		stop()
	}
}
