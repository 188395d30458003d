package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"sync"

	"regpocl/internal/base/limits"
	"regpocl/internal/base/textfile"
	"regpocl/internal/plan"
	"regpocl/internal/solver"
)

// solveResults writes what solve finds. The search may still be running when it finishes.
type solveResults struct {
	monitor   *solver.Monitor
	output    *planOutput
	anytime   bool
	statsFile string

	mu       sync.Mutex
	best     solver.Solution
	plans    int
	finished bool
}

// accept saves a plan that is better than any before.
func (r *solveResults) accept(s solver.Solution) error {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.finished {
		return nil
	}
	r.best = s
	r.plans++
	if r.anytime {
		console.say("plan %d by %s: cost %s", r.plans, s.Search, plan.FormatCost(s.Cost))
		if err := r.saveNumbered(); err != nil {
			return err
		}
	}
	return r.output.save(s.Plan, r.output.file)
}

func (r *solveResults) saveNumbered() error {
	if r.output.file == "" {
		return nil
	}
	numbered := func(n int) string { return fmt.Sprintf("%s.%d", r.output.file, n) }
	// Scripts take the highest number for the best plan, so an earlier run's must go.
	for stale := r.plans + 1; os.Remove(numbered(stale)) == nil; {
		stale++
	}
	return r.output.save(r.best.Plan, numbered(r.plans))
}

func (r *solveResults) progress() string {
	r.mu.Lock()
	defer r.mu.Unlock()
	switch stats, searching := r.monitor.Stats(); {
	case r.plans > 0:
		return fmt.Sprintf("%.1f s: looking for a plan cheaper than %s", stats.Seconds, plan.FormatCost(r.best.Cost))
	case searching:
		return fmt.Sprintf("%.1f s: searching, %d nodes generated, %d expanded, %d MiB",
			stats.Seconds, stats.Generated, stats.Expanded, limits.PeakMemory()>>20)
	default:
		return fmt.Sprintf("%.1f s: reading and grounding", stats.Seconds)
	}
}

// finish sums up a run that ended with outcome, and writes the stats.
func (r *solveResults) finish(outcome error) error {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.finished = true
	stats, searching := r.monitor.Stats()
	if searching {
		console.detail("read and grounded in %.3f s: %d facts, %d actions", stats.GroundSeconds, stats.Facts, stats.Actions)
		console.detail("searched for %.3f s: %d nodes generated, %d expanded", stats.SearchSeconds, stats.Generated, stats.Expanded)
	}
	if r.plans > 0 {
		outcome = r.afterPlan(outcome)
		stats.Describe(r.best, r.plans)
		console.say("solved by %s in %.3f s: %d steps, cost %s, makespan %d, flex %.2f",
			r.best.Search, stats.Seconds, len(r.best.Steps), plan.FormatCost(r.best.Cost), r.best.Makespan, r.best.Flex)
	}
	if r.statsFile == "" {
		return outcome
	}
	stats.Status = statusOf(codeOf(outcome))
	stats.PeakMemoryMiB = math.Round(float64(limits.PeakMemory()) / (1 << 20))
	data, err := json.MarshalIndent(stats, "", "  ")
	if err == nil {
		err = textfile.Write(r.statsFile, append(data, '\n'))
	}
	return errors.Join(outcome, err)
}

// print puts the best plan, if any, on standard output. It is for after finish.
func (r *solveResults) print() error {
	if r.plans == 0 {
		return nil
	}
	return r.output.print(r.best.Plan)
}

// afterPlan is what is left of an outcome once there is a plan: only a failure to write it.
func (r *solveResults) afterPlan(outcome error) error {
	switch {
	case is[*textfile.WriteError](outcome):
		return outcome
	case outcome != nil && r.anytime:
		console.say("stopped: %v", outcome)
	case r.anytime:
		console.say("no plan is cheaper")
	}
	return nil
}

func statusOf(code exitCode) string {
	switch code {
	case exitDone:
		return "solved"
	case exitUnsolvable:
		return "unsolvable"
	case exitGaveUp:
		return "gave-up"
	case exitTime:
		return "out-of-time"
	case exitMemory:
		return "out-of-memory"
	case exitInterrupted, exitTerminated:
		return "interrupted"
	default:
		return "error"
	}
}
