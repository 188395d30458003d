package bench

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"testing"
	"testing/synctest"

	"regpocl/internal/base/limits"
)

// The clock is synctest's.
func TestAnAnytimePeerThatEndsJustBeforeOurSignalIsNoResult(t *testing.T) {
	a := attempt{run: run{configuration: Configuration{Peer: true}}, scratch: t.TempDir()}
	if err := os.WriteFile(filepath.Join(a.scratch, planName+".1"), nil, 0o600); err != nil {
		t.Fatal(err)
	}
	synctest.Test(t, func(t *testing.T) {
		if err := a.checkInterrupted(t.Context(), runStats{}); err != nil {
			t.Errorf("with no signal: got %v", err)
		}
		ctx, stop := context.WithTimeoutCause(t.Context(), signalDelay/2, limits.ErrTerminated)
		defer stop()
		if err := a.checkInterrupted(ctx, runStats{}); !errors.Is(err, limits.ErrTerminated) {
			t.Errorf("with a signal: got %v", err)
		}
	})
}
