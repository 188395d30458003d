// This file tells searches about time: the separation, the horizon, and which sequences can be scheduled.

package solver

import (
	"math"

	"regpocl/internal/base/decimal"
	"regpocl/internal/ground"
	"regpocl/internal/ground/timeline"
	"regpocl/internal/plan/deorder"
	"regpocl/internal/search"
	"regpocl/internal/search/forward"
)

// Estimates count steps and cannot see time, so a delay of one typical duration counts as so many steps.
const (
	planSpaceMakespanWeight = 1
	// A forward search's delay is a mean over the goals, most of which a step does not touch.
	forwardMakespanWeight = 4
)

func (r *run) separation() ground.Ticks {
	if r.Separation.Sign() <= 0 {
		return ground.TicksOf(deorder.DefaultSeparation)
	}
	return max(ground.TicksOf(r.Separation), 1)
}

// horizon is when a plan must have ended to be better than the one to beat, or 0 if that is not known.
func (a *attempt) horizon() ground.Ticks {
	const decimals = 6 // of a tick
	metric := a.source.Metric
	if a.best == nil || metric.Time.Sign() <= 0 || metric.Expression != nil {
		return 0
	}
	makespan := a.best.Cost.Sub(metric.Constant).Rat()
	makespan.Quo(makespan, metric.Time.Rat())
	return max(ground.TicksOf(decimal.FromRat(makespan, decimals))-1, 1)
}

func (a *attempt) hasDeadline() bool {
	return a.IsTemporal() && (a.horizon() > 0 || a.timedLiterals() > 0)
}

// typicalDuration is a mean in which each schema has the same weight.
func typicalDuration(task *ground.Task) float64 {
	sums := make([]float64, len(task.Source.Actions))
	counts := make([]float64, len(task.Source.Actions))
	for i := range task.Actions {
		a := &task.Actions[i]
		if a.Snap() == ground.Start {
			sums[a.Call.Action] += float64(max(a.Timing.Min, a.Timing.Usual))
			counts[a.Call.Action]++
		}
	}
	total := 1.0 // so that the mean is never 0
	schemas := 0.0
	for schema, count := range counts {
		if count > 0 {
			total += sums[schema] / count
			schemas++
		}
	}
	return total / max(schemas, 1)
}

// timeFilter returns a filter for one search of the compressed task, or nil if any sequence can be scheduled.
func (a *attempt) timeFilter(makespanWeight float64) forward.Filter {
	horizon := a.horizon()
	if !a.IsTemporal() || a.temporal.Classical && horizon == 0 {
		return nil
	}
	line := timeline.New(a.Uncompressed(), a.separation())
	if horizon > 0 {
		line.Horizon = horizon
	}
	hasDeadline := a.hasDeadline()
	typical := typicalDuration(a.Uncompressed())
	var happenings []ground.ActionID
	return func(sequence []ground.ActionID) (float32, search.Work) {
		happenings = a.temporal.Expand(happenings[:0], sequence)
		line.Work = 0
		late := ground.Ticks(0)
		if !line.Fits(happenings) {
			late = ground.Never
		} else if hasDeadline {
			late = line.Finish()
		}
		if late == ground.Never {
			return float32(math.Inf(1)), search.Work(line.Work)
		}
		return float32(float64(late) / typical * makespanWeight), search.Work(line.Work)
	}
}

// canBeScheduled returns a test of whole plans of the compressed task, or nil if all pass.
func (r *run) canBeScheduled() func([]ground.ActionID) bool {
	if !r.IsTemporal() || r.temporal.Classical {
		return nil
	}
	line := timeline.New(r.Uncompressed(), r.separation())
	return func(sequence []ground.ActionID) bool { return line.Fits(r.temporal.Expand(nil, sequence)) }
}
