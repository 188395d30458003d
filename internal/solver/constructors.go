// This file has the constructors that the table names, and the conditions on when they run.

package solver

import (
	"cmp"
	"math"
	"slices"

	"regpocl/internal/base/decimal"
	"regpocl/internal/ground"
	"regpocl/internal/learn"
	"regpocl/internal/learn/goalorder"
	"regpocl/internal/pocl"
	"regpocl/internal/search/forward"
	"regpocl/internal/search/lifted"
	"regpocl/internal/search/optimal"
	"regpocl/internal/search/portfolio"
	"regpocl/internal/search/serial"
	"regpocl/internal/tdtune"
)

// weights are those of the successive searches for a cheaper plan; 0 is greedy.
var weights = []float64{0, 5, 3, 2, 1.5, 1}

func startPlanSpace(a *attempt) portfolio.Search { return a.startConfig(*a.row.config, a.seed) }

func (a *attempt) startConfig(c PlanSpaceConfig, seed uint64) portfolio.Search {
	c.Seed = seed
	config, _ := c.Config() // selectRows has checked it
	graph := a.graph()
	if graph.Task.Snaps != nil {
		config.Time = pocl.Time{Separation: a.separation(), Horizon: a.horizon(), MakespanWeight: planSpaceMakespanWeight / typicalDuration(graph.Task)}
		if a.best == nil && refinesExactly(a) { // a proof must hold for any separation
			config.Time.Separation = pocl.AnySeparation
		}
	}
	engine := c.Start(graph, config)
	if a.row.reports && a.best == nil {
		a.update(func(s *Stats) { s.InitialH = finite(engine.RootEstimate()) })
		if tuner, tunes := config.Corrector.(*tdtune.Tuner); tunes {
			a.afterTurn = func() { a.update(func(s *Stats) { s.MeanStepError = finite(tuner.MeanError()) }) }
		}
	}
	return engine
}

// restartPlanSpace runs a plan-space search with another order of goals or, if it has no agenda, with a lower weight.
func restartPlanSpace(a *attempt) portfolio.Search {
	c := ModelConfig(learn.Builtin())
	if a.PlanSpace != nil {
		c = *a.PlanSpace
	} else if hasPlanSpaceSearch(a.Model) && a.Model.Search.Agenda && a.number%2 == 0 {
		c = ModelConfig(a.Model)
	}
	if !c.Agenda {
		lower := slices.DeleteFunc(slices.Clone(weights[1:]), func(w float64) bool { return w >= c.Weight && !c.Greedy })
		if a.number >= len(lower) {
			return nil
		}
		c.Weight = lower[a.number]
		c.Greedy = false
	}
	return a.startConfig(c, a.seed+1) // the first plan had the seed itself
}

// refinesExactly reports whether a plan-space search misses no temporal plan, or none that it is to find.
func refinesExactly(a *attempt) bool {
	task := a.task()
	return task.Snaps != nil && !a.row.config.Agenda && (task.Snaps.Exact || a.best != nil && task.Numbers == nil)
}

// refinesCompressed reports whether the planSpaceView is a compressed temporal task.
func refinesCompressed(a *attempt) bool { return a.IsTemporal() && a.Task.Snaps == nil }

// suitsForwardSearch reports whether plan-space search would only keep forward search waiting.
func suitsForwardSearch(a *attempt) bool { return a.Uncompressed().HasDerived() || hasManyLiterals(a) }

// hasManyLiterals reports whether plan-space search would cost too much to set up. Each timed literal
// is a step of every plan, so with this many a search holds tens of megabytes before it has begun.
func hasManyLiterals(a *attempt) bool {
	const mostLiterals = 4096
	return a.timedLiterals() > mostLiterals
}

// searchesAllStates reports whether a forward search misses no plan, as it may if the task is compressed or bounded.
func searchesAllStates(a *attempt) bool { return !a.IsTemporal() && a.best == nil }

// startGuided also heeds the costs when it improves a numeric plan, as far as they stand for the metric.
func startGuided(a *attempt) portfolio.Search {
	config := forward.Config{Seed: a.seed, Filter: a.timeFilter(0)}
	if a.best != nil && !a.IsTemporal() {
		config.Weight = weights[a.number%len(weights)]
		if a.Task.Numbers.Rewards { // any bound keeps the states that have spent something on a reward
			config.Bound = decimal.Int(math.MaxInt64)
		} else if config.Weight > 0 {
			config.Bound = a.Task.Cost(a.bestSequence())
		}
	}
	return forward.NewLazyGreedy(a.graph(), config)
}

func startEarly(a *attempt) portfolio.Search {
	return forward.NewLazyGreedy(a.graph(), forward.Config{Seed: a.seed, Filter: a.timeFilter(forwardMakespanWeight)})
}

func startWidth(a *attempt) portfolio.Search {
	return forward.NewBestFirstWidth(a.graph(), a.timeFilter(0))
}

func startLookahead(a *attempt) portfolio.Search { return forward.NewLookahead(a.graph(), a.seed) }

// startReseeded is the guided search and the lookahead search by turns.
func startReseeded(a *attempt) portfolio.Search {
	seed := a.seed + 1 // the ordinary searches have the seed itself
	if (seed-a.Seed)%2 == 0 {
		return forward.NewLookahead(a.graph(), seed)
	}
	return forward.NewLazyGreedy(a.graph(), forward.Config{Seed: seed})
}

// reseededCopies is one for each further core. Under a limit on nodes they would only take from the others.
func reseededCopies(o Options) int {
	const most = 16 // which bounds their memory on a machine with very many cores
	if o.NodeLimit > 0 {
		return 0
	}
	return min(o.Jobs-1, most)
}

func startOverlap(a *attempt) portfolio.Search {
	return forward.NewOverlap(a.graph(), a.separation(), cmp.Or(a.horizon(), ground.Never))
}

func startSerial(a *attempt) portfolio.Search {
	if a.IsTemporal() {
		return serial.NewTemporal(a.temporal.Compressed, a.separation())
	}
	return serial.New(a.Task)
}

// scalesWithoutSerial reports whether the task is short, or is compressed to a classical one, in which an agenda can set its stages aside.
func scalesWithoutSerial(a *attempt) bool {
	return !a.isLong() || a.Task.Snaps == nil && a.Task.Numbers == nil
}

func startRanked(a *attempt) portfolio.Search {
	task := a.task()
	ranking := a.row.learned.Ranking.ForStates(task, goalorder.Later(task, a.Model.GoalOrder))
	return forward.NewRankedGreedy(task, ranking, a.timeFilter(0))
}

func startLifted(a *attempt) portfolio.Search { return lifted.NewSearch(a.ctx, a.source, nil, a.seed) }

func startLiftedRanked(a *attempt) portfolio.Search {
	rank := func(task *ground.Task) lifted.Ranking {
		return a.row.learned.Ranking.ForStates(task, goalorder.Later(task, a.Model.GoalOrder))
	}
	return lifted.NewSearch(a.ctx, a.source, rank, a.seed)
}

// startNeighbourhood searches half as many states again as the attempt before.
func startNeighbourhood(a *attempt) portfolio.Search {
	const (
		firstStates = 1500
		growth      = 1.5
		mostWords   = 64 << 20 // 512 MiB
		nodeWords   = 8        // for each state, beside its facts
	)
	mostStates := mostWords / (len(a.Task.Init) + nodeWords)
	states := min(firstStates*math.Pow(growth, float64(a.number)), float64(mostStates))
	return forward.NewNeighbourhood(a.Task, a.bestSequence(), int(states))
}

func startWeighted(a *attempt) portfolio.Search {
	weight := weights[min(a.number, len(weights)-1)]
	return forward.NewLazyGreedy(a.graph(), forward.Config{Weight: weight, Bound: a.Task.Cost(a.bestSequence()), Seed: a.seed})
}

func startOptimal(a *attempt) portfolio.Search { return optimal.New(a.ctx, a.Task) }
