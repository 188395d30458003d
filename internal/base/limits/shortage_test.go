package limits

import (
	"errors"
	"runtime"
	"runtime/debug"
	"testing"
)

func TestAShortageEndsTheRunOnlyWhenReliefFails(t *testing.T) {
	ctx, left := withRelief(t.Context()), 2
	guard := &memoryGuard{limit: unlimited, space: addressSpace{size: unlimited}}
	withdraw := OnShortage(ctx, func() bool { left--; return left >= 0 })
	for i, want := range []error{nil, nil, ErrMemory} {
		if err := guard.relieve(ctx, nil); !errors.Is(err, want) {
			t.Errorf("shortage %d: got %v, want %v", i, err, want)
		}
	}
	left = 1
	withdraw()
	if guard.relieve(ctx, nil) == nil {
		t.Error("relief was called after it was withdrawn")
	}
}

// A search in the middle of a long step keeps relief waiting, and may go on allocating meanwhile.
func TestMemoryIsWatchedWhileReliefIsAwaited(t *testing.T) {
	debug.FreeOSMemory()
	guard := &memoryGuard{limit: readUsage().resident}
	err := guard.await(t.Context(), nil, func() bool {
		block := make([]byte, 64<<20)
		<-t.Context().Done()
		runtime.KeepAlive(block)
		return true
	})
	if !errors.Is(err, ErrMemory) {
		t.Errorf("got %v", err)
	}
}
