package solver

import (
	"context"
	"fmt"
	"slices"

	"regpocl/internal/base/plural"
	"regpocl/internal/ground"
	"regpocl/internal/learn"
	"regpocl/internal/search"
	"regpocl/internal/search/forward"
	"regpocl/internal/search/improve"
)

// improve delivers ever cheaper plans.
func (r *run) improve(ctx context.Context, first Solution) error {
	anytime := r.anytime(ctx, &first)
	anytime.Bound = r.raiseBound
	err := anytime.Run(ctx, first.sequence)
	if err == nil {
		r.raiseBound(first.Cost)
	}
	return err
}

// anytime returns the search for cheaper plans in r.Task. It delivers each, and keeps it in best.
func (r *run) anytime(ctx context.Context, best *Solution) *improve.Anytime {
	anytime := &improve.Anytime{Task: r.Task, Improvers: r.withProver(ctx, r.improvers(), len(best.sequence)), Jobs: r.Jobs, Found: r.foundPlan}
	anytime.Deliver = func(by string, sequence []ground.ActionID) error {
		better, err := r.finish(by, sequence)
		if err != nil || !better.Cost.Less(best.Cost) { // finishing may have made the last plan cheaper than its sequence
			return err
		}
		*best = better
		return r.deliver(better)
	}
	anytime.Count = func(c search.Counters) (err error) {
		r.update(func(s *Stats) {
			s.Expanded += c.Expanded
			if s.Generated += c.Generated; r.NodeLimit > 0 && s.Generated >= r.NodeLimit {
				err = fmt.Errorf("%w after generating %s", ErrGaveUp, plural.Count(s.Generated, "node"))
			}
		})
		return err
	}
	return anytime
}

// weights are those of the successive searches for a cheaper plan; 0 is greedy.
var weights = []float64{0, 5, 3, 2, 1.5, 1}

// improvers lists the ways to look for a cheaper plan that the options allow.
func (r *run) improvers() []improve.Improver {
	var improvers []improve.Improver
	if r.mayRefine() {
		patience := 100 * millisecond
		if r.PlanSpace != nil && !r.PlanSpace.Agenda {
			patience = 30 * second
		}
		improvers = append(improvers, improve.Improver{Name: "pocl-restart", Attempt: r.refineAgain, Budget: patience})
	}
	if r.Mode == POCL || r.PlanSpace != nil {
		return improvers
	}
	task, size := r.Task, 1000
	return append(improvers,
		improve.Improver{Name: "forward-neighbourhood", Budget: 1 << 60, Attempt: func(_ int, best []ground.ActionID) search.Engine {
			size = min(size*3/2, maxNeighbourhoodWords/(len(task.Init)+8))
			return forward.NewNeighbourhood(task, best, size)
		}},
		improve.Improver{Name: "forward-weighted", Budget: 2 * second, Attempt: func(n int, best []ground.ActionID) search.Engine {
			return forward.NewLazyGreedy(r.Graph, forward.Config{
				Weight: weights[min(n, len(weights)-1)], Bound: task.Cost(best), Seed: r.Seed + uint64(n),
			})
		}})
}

// maxNeighbourhoodWords keeps a neighbourhood within about 512 MiB.
const maxNeighbourhoodWords = 64 << 20

// refineAgain runs the plan-space search with another order of goals or, if it has no agenda, with a lower weight.
func (r *run) refineAgain(n int, _ []ground.ActionID) search.Engine {
	recipe := ModelConfig(learn.Builtin())
	if r.PlanSpace != nil {
		recipe = *r.PlanSpace
	} else if r.hasLearnedRefiner() && r.Model.Search.Agenda && n%2 == 0 {
		recipe = ModelConfig(r.Model)
	}
	recipe.Seed = r.Seed + uint64(n) + 1
	if !recipe.Agenda {
		lower := slices.DeleteFunc(slices.Clone(weights[1:]), func(w float64) bool { return w >= recipe.Weight && !recipe.Greedy })
		if n >= len(lower) {
			return nil
		}
		recipe.Weight, recipe.Greedy = lower[n], false
	}
	config, _ := recipe.Config() // the first search has run with it
	return recipe.Start(r.Graph, config)
}
