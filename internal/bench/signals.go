package bench

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"syscall"
	"time"

	"regpocl/internal/base/limits"
)

// runStats is what bench reads of regpocl solve --stats.
type runStats struct {
	Figures
	Status    string `json:"status"`
	StoppedBy string `json:"stopped_by"`
}

const (
	// terminatedCode is how a shell, and regpocl, report an end by SIGTERM.
	terminatedCode = 128 + int(syscall.SIGTERM)
	// signalDelay is how long after a run a scheduler may take to signal bench.
	signalDelay = time.Second
)

// checkInterrupted returns an error if a signal that was not ours ended the run, which
// is then no result of the planner's. The exit code does not tell: an anytime
// planner that has a plan exits 0.
func (a attempt) checkInterrupted(ctx context.Context, stats runStats) error {
	if a.StoppedAt != "" {
		return nil
	}
	if !a.configuration.Peer {
		if a.ExitCode == terminatedCode || stats.Status == "interrupted" || stats.StoppedBy == "interrupted" {
			return fmt.Errorf("%w from outside", limits.ErrTerminated)
		}
		return nil
	}
	// A peer may signal itself, as `timeout` does. But a scheduler signals all
	// the processes of a job in turn, so see whether ours is coming.
	if _, err := os.Stat(filepath.Join(a.scratch, planName+".1")); err == nil || a.ExitCode == terminatedCode {
		select {
		case <-ctx.Done():
		case <-time.After(signalDelay):
		}
	}
	return context.Cause(ctx)
}
