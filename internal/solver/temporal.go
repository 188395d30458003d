package solver

import (
	"context"
	"errors"
	"math"

	"regpocl/internal/base/decimal"
	"regpocl/internal/ground"
	"regpocl/internal/ground/timeline"
	"regpocl/internal/plan/deorder"
	"regpocl/internal/pocl"
	"regpocl/internal/search"
	"regpocl/internal/search/forward"
	"regpocl/internal/search/improve"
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
	if r.toBeat == nil || metric.Time.Sign() <= 0 || metric.Cost.Sign() < 0 {
		return 0
	}
	time := r.toBeat.Cost.Sub(metric.Constant).Rat()
	return max(ground.TicksOf(decimal.FromRat(time.Quo(time, metric.Time.Rat()), 6))-1, 1)
}

func (r *run) hasDeadline() bool {
	return r.IsTemporal() && (r.horizon() > 0 || len(r.Whole().Time.Literals) > 0)
}

// refinable is the graph for plan-space search. Only over happenings does that see time, so in
// looking for a better plan those take turns with the squeezed task, which is the quicker.
func (r *run) refinable() *relaxed.Graph {
	if r.toBeat != nil && r.Seed%2 == 0 {
		return r.happeningsGraph()
	}
	return r.Graph
}

// startRefiner begins a plan-space search. Over happenings, one without an agenda can prove that there is no plan.
func (r *run) startRefiner(graph *relaxed.Graph, recipe Recipe, config pocl.Config) (search.Engine, PlanSpaceSearch) {
	proves := graph.Task.Time != nil && !recipe.Agenda && (graph.Task.Time.Exact || r.toBeat != nil)
	if graph.Task.Time != nil {
		config.Time = pocl.Time{Separation: r.separation(), Horizon: r.horizon(), Hurry: refinerHurry / typicalDuration(graph.Task)}
		if proves && r.toBeat == nil {
			config.Time.Separation = pocl.AnySeparation
		}
	}
	engine := recipe.Start(graph, config)
	if !r.IsTemporal() {
		return engine, engine
	}
	return &scheduled{Engine: engine, run: r, task: graph.Task, proves: proves}, engine
}

// typicalDuration gives each schema the same say.
func typicalDuration(task *ground.Task) float64 {
	sums, counts := make([]float64, len(task.Source.Actions)), make([]float64, len(task.Source.Actions))
	for i := range task.Actions {
		if a := &task.Actions[i]; a.Part() == ground.Start {
			sums[a.Call.Action] += float64(a.Timing.Min)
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

// forward returns the New of a forward search, which in a temporal task is of the squeezed one.
func (r *run) forward(hurry float64, start func(*relaxed.Graph, forward.Filter) search.Engine) func() search.Engine {
	return func() search.Engine {
		if !r.IsTemporal() {
			return start(r.Graph, nil)
		}
		return &scheduled{Engine: start(r.squeezedGraph(), r.inTime(hurry)), run: r, task: r.squeezed.Task}
	}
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
	if r.squeezed.Classical {
		return nil
	}
	line := timeline.New(r.squeezed.Happenings, r.separation())
	return func(sequence []ground.ActionID) bool { return line.Fits(r.squeezed.Expand(nil, sequence)) }
}

// hasten gives an agenda that sees time a moment to beat a plan that was found without.
func (r *run) hasten(ctx context.Context, best Solution) (Solution, error) {
	again := *r
	again.Mode, again.Member, again.Model, again.Seed = POCL, "pocl-agenda", nil, 0
	again.toBeat, again.budget, again.counted = &best, polishWork, r.Counted()
	result, err := again.search(ctx)
	if result.Status != search.Solved {
		return best, context.Cause(ctx)
	}
	if err != nil {
		return best, err
	}
	return again.conclude(result.By, result.Engine)
}

// shorten delivers ever better temporal plans. It runs the portfolio again and again, with other
// seeds and more patience, and each search gives up on whatever cannot end before the best plan does.
func (r *run) shorten(ctx context.Context, best Solution) error {
	again := *r
	again.budget = 100 * millisecond
	for ; len(best.Steps) > 0; again.Seed++ {
		again.toBeat, again.counted = &best, r.Counted()
		result, err := again.search(ctx)
		if r.NodeLimit > 0 && r.Counted().Generated >= r.NodeLimit && result.Status != search.Solved {
			return err
		} else if _, exhausted := errors.AsType[*UnsolvableError](err); exhausted || errors.Is(err, ErrGaveUp) && result.Work < again.budget {
			break
		} else if errors.Is(err, ErrGaveUp) {
			again.budget += again.budget / 4
			continue
		} else if err != nil {
			return err
		}
		better, err := again.conclude(result.By, result.Engine)
		if err == nil {
			best, err = better, r.deliver(better)
		}
		if err != nil {
			return err
		}
	}
	return improve.ErrNoMoreAttempts
}
