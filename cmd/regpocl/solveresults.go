package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"sync"
	"time"

	"regpocl/internal/base/limits"
	"regpocl/internal/base/plural"
	"regpocl/internal/pddl"
	"regpocl/internal/plan"
	"regpocl/internal/plan/formats"
	"regpocl/internal/solver"
)

// solveResults writes what solve finds. The search may still be running when it finishes.
type solveResults struct {
	monitor   *solver.Monitor
	output    *planOutput
	statsFile *outputFlag

	mu       sync.Mutex
	best     solver.Solution
	document formats.Document // of best
	plans    int
	unsaved  error // why a plan is not in its files
	finished bool
	log      string // for --competition, or the popf format
}

// solveStats is the --stats file.
type solveStats struct {
	solver.Stats
	// StoppedBy is the status that an anytime run would have without its plans.
	StoppedBy *string `json:"stopped_by"`
}

// accept saves a plan that is better than any before.
func (r *solveResults) accept(ctx context.Context, task *pddl.Task, s solver.Solution) error {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.finished {
		return nil
	}
	stats, _ := r.monitor.Stats()
	r.best, r.document = s, formats.Document{Plan: s.Plan, Task: task, Took: time.Duration(stats.Seconds * float64(time.Second))}
	r.plans++
	if r.output.anytime {
		console.say("plan %d by %s: cost %s", r.plans, s.Search, s.Cost)
	}
	if s.CloseCall != nil {
		console.say("warning: %v", s.CloseCall)
	}
	if c := r.output.competition; c != nil {
		c.record(s.Plan)
	}
	r.unsaved = r.output.save(ctx, r.document, r.plans)
	return r.unsaved
}

// holdBack says why a competition does not get a plan that has been found.
func (r *solveResults) holdBack(closeCall error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if !r.finished {
		console.say("--competition holds back a plan and searches on: %v", closeCall)
	}
}

func (r *solveResults) progress() string {
	r.mu.Lock()
	defer r.mu.Unlock()
	switch stats, searching := r.monitor.Stats(); {
	case r.plans > 0 && r.best.Maximise:
		return fmt.Sprintf("%.1f s: looking for a plan worth more than %s", stats.Seconds, r.best.Cost)
	case r.plans > 0 && stats.LowerBound != nil:
		return fmt.Sprintf("%.1f s: looking for a plan cheaper than %s; none costs less than %s", stats.Seconds, r.best.Cost, stats.LowerBound)
	case r.plans > 0:
		return fmt.Sprintf("%.1f s: looking for a plan cheaper than %s", stats.Seconds, r.best.Cost)
	case searching && stats.LowerBound != nil:
		return fmt.Sprintf("%.1f s: no plan costs less than %s, %s expanded, %d MiB",
			stats.Seconds, stats.LowerBound, plural.Count(stats.Expanded, "node"), limits.PeakMemory()>>20)
	case searching:
		return fmt.Sprintf("%.1f s: searching, %s generated, %d expanded, %d MiB",
			stats.Seconds, plural.Count(stats.Generated, "node"), stats.Expanded, limits.PeakMemory()>>20)
	default:
		return fmt.Sprintf("%.1f s: reading and grounding", stats.Seconds)
	}
}

// finish sums up a run that ended with outcome, and writes all but standard output's plan.
func (r *solveResults) finish(ctx context.Context, outcome error) error {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.finished = true
	figures, searching := r.monitor.Stats()
	stats := solveStats{Stats: figures}
	if searching {
		console.detail("read and grounded in %.3f s: %s, %s", stats.GroundSeconds, plural.Count(stats.Facts, "fact"), plural.Count(stats.Actions, "action"))
		console.detail("searched for %.3f s: %s generated, %d expanded", stats.SearchSeconds, plural.Count(stats.Generated, "node"), stats.Expanded)
	}
	if bound := stats.LowerBound; r.plans > 0 && stats.ProvesOptimal(r.best.Cost) {
		console.say("the plan is optimal: no plan is cheaper")
	} else if bound != nil && outcome != nil {
		outcome = fmt.Errorf("%w; no plan costs less than %s", outcome, bound)
	}
	if r.plans > 0 {
		stats.StoppedBy = r.afterPlan(outcome)
		stats.Describe(r.best, r.plans)
		console.say("solved by %s in %.3f s: %s, cost %s, makespan %s, flex %.2f",
			r.best.Search, stats.Seconds, plural.Count(len(r.best.Steps), "step"), r.best.Cost, r.best.Makespan, r.best.Flex)
		// Once there is a plan, the only failure is a failure to write it.
		outcome = errors.Join(r.unsaved, r.output.send(ctx, r.document))
	}
	r.output.warnOfEarlier(r.plans)
	if c := r.output.competition; c != nil {
		r.log = c.log(stats.Stats, codeOf(outcome))
	}
	if r.output.printed.name == formats.POPF && codeOf(outcome) == exitUnsolvable {
		r.log += plan.POPFUnsolvable
	}
	if !r.statsFile.given() {
		return outcome
	}
	stats.Status = statusOf(codeOf(outcome))
	stats.PeakMemoryMiB = math.Round(float64(limits.PeakMemory()) / (1 << 20))
	return errors.Join(outcome, writeJSON(ctx, r.statsFile, stats))
}

// print puts the best plan, if any, on standard output. It is for after finish.
func (r *solveResults) print(ctx context.Context) error {
	if r.plans == 0 {
		return printResult(ctx, "%s", r.log)
	}
	return r.output.print(ctx, r.document, r.log)
}

// afterPlan says why an anytime run ended, and returns what stopped it, if anything.
func (r *solveResults) afterPlan(outcome error) (stoppedBy *string) {
	if !r.output.anytime || r.unsaved != nil || outcome == nil {
		return nil
	}
	console.say("stopped: %v", outcome)
	return new(statusOf(codeOf(outcome)))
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
	case exitInterrupted, exitTerminated, exitHungUp:
		return "interrupted"
	default:
		return "error"
	}
}
