package solver

import (
	"context"
	"errors"

	"regpocl/internal/ground"
	"regpocl/internal/search"
	"regpocl/internal/search/improve"
	"regpocl/internal/search/relaxed"
)

// Trial is how a search for a first plan went.
type Trial struct {
	Status search.Status
	Plan   []ground.ActionID
	Work   search.Work
}

// Try is Solve for a task that is already ground, on one core and within a budget.
// Its outcome is the same in every run.
func Try(ctx context.Context, graph *relaxed.Graph, options Options, budget search.Work) (Trial, error) {
	r := &run{Options: options, Monitor: NewMonitor(), graph: graph, budget: budget}
	first, err := r.search(ctx)
	trial := Trial{Status: first.Status, Work: first.Work}
	if first.Status != search.Solved {
		if _, proved := errors.AsType[*UnsolvableError](err); proved || errors.Is(err, ErrGaveUp) {
			err = nil
		}
		return trial, err
	}
	best, err := r.firstPlan(ctx, first)
	trial.Plan = best.sequence
	return trial, err
}

var errSpent = errors.New("the budget is spent")

// Cheapen returns the cheapest plan that anytime search finds within a budget, and whether it is optimal.
func Cheapen(ctx context.Context, graph *relaxed.Graph, plan []ground.ActionID, seed uint64, budget search.Work) (best []ground.ActionID, optimal bool, err error) {
	r := &run{Options: Options{Mode: Forward, Seed: seed}, graph: graph}
	best = plan
	anytime := improve.Anytime{
		Task: graph.Task, Improvers: r.improvers(),
		Deliver: func(_ string, better []ground.ActionID) error { best = better; return nil },
		Count: func(c search.Counters) error {
			if budget -= c.Work; budget <= 0 {
				return errSpent
			}
			return nil
		},
	}
	if err = anytime.Run(ctx, plan); errors.Is(err, errSpent) {
		return best, false, nil
	}
	return best, err == nil, err
}
