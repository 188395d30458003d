package solver

import (
	"math"

	"regpocl/internal/base/decimal"
	"regpocl/internal/ground"
	"regpocl/internal/ground/timeline"
	"regpocl/internal/plan/deorder"
	"regpocl/internal/search"
	"regpocl/internal/search/forward"
	"regpocl/internal/search/relaxed"
)

// Estimates count steps and cannot see time, so a delay of one typical duration counts as so many steps.
const (
	refinerHurry = 1
	// A forward search's delay is a mean over the goals, most of which a step does not touch.
	forwardHurry = 4
)

func (r *run) separation() ground.Ticks {
	if r.Separation.Sign() <= 0 {
		return ground.TicksOf(deorder.DefaultSeparation)
	}
	return max(ground.TicksOf(r.Separation), 1)
}

// horizon is when a plan must have ended to be better than the one to beat, or 0 if that is not known.
func (r *run) horizon() ground.Ticks {
	metric := r.Task.Source.Metric
	if r.toBeat == nil || metric.Time.Sign() <= 0 || metric.Expression != nil {
		return 0
	}
	time := r.toBeat.Cost.Sub(metric.Constant).Rat()
	return max(ground.TicksOf(decimal.FromRat(time.Quo(time, metric.Time.Rat()), 6))-1, 1)
}

func (r *run) hasDeadline() bool {
	return r.IsTemporal() && (r.horizon() > 0 || len(r.Uncompressed().Snaps.Literals) > 0)
}

// refinable is the graph for plan-space search. Only over happenings does that see time, so in
// looking for a better plan those take turns with the squeezed task, which is the quicker.
func (r *run) refinable() *relaxed.Graph {
	if r.IsTemporal() && r.toBeat != nil && r.Seed%2 == 0 {
		return r.happeningsGraph()
	}
	return r.Graph
}

// typicalDuration gives each schema the same say.
func typicalDuration(task *ground.Task) float64 {
	sums, counts := make([]float64, len(task.Source.Actions)), make([]float64, len(task.Source.Actions))
	for i := range task.Actions {
		if a := &task.Actions[i]; a.Snap() == ground.Start {
			sums[a.Call.Action] += float64(max(a.Timing.Min, a.Timing.Usual))
			counts[a.Call.Action]++
		}
	}
	total, schemas := 1.0, 0.0
	for schema, count := range counts {
		if count > 0 {
			total, schemas = total+sums[schema]/count, schemas+1
		}
	}
	return total / max(schemas, 1)
}

// inTime returns a filter for one search of the squeezed task, or nil if any sequence can be scheduled.
func (r *run) inTime(hurry float64) forward.Filter {
	horizon := r.horizon()
	if r.squeezed.Classical && horizon == 0 {
		return nil
	}
	line := timeline.New(r.squeezed.Happenings, r.separation())
	if horizon > 0 {
		line.Horizon = horizon
	}
	hasDeadline := r.hasDeadline()
	typical := typicalDuration(r.squeezed.Happenings)
	var happenings []ground.ActionID
	return func(sequence []ground.ActionID) (float32, search.Work) {
		happenings, line.Work = r.squeezed.Expand(happenings[:0], sequence), 0
		late := ground.Ticks(0)
		if !line.Fits(happenings) {
			late = ground.Never
		} else if hasDeadline {
			late = line.Finish()
		}
		if late == ground.Never {
			return float32(math.Inf(1)), search.Work(line.Work)
		}
		return float32(float64(late) / typical * hurry), search.Work(line.Work)
	}
}

// fits is inTime for whole plans.
func (r *run) fits() func([]ground.ActionID) bool {
	if !r.IsTemporal() || r.squeezed.Classical {
		return nil
	}
	line := timeline.New(r.squeezed.Happenings, r.separation())
	return func(sequence []ground.ActionID) bool { return line.Fits(r.squeezed.Expand(nil, sequence)) }
}
