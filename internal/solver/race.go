// This file runs a portfolio, keeps the Monitor up to date meanwhile, and says why it found no plan.

package solver

import (
	"context"
	"fmt"

	"regpocl/internal/base/plural"
	"regpocl/internal/search"
	"regpocl/internal/search/portfolio"
)

// search races the selected searches for a first plan, within a budget unless that is 0.
func (r *run) search(ctx context.Context, budget search.Work) (portfolio.Result, error) {
	attempts := r.lineUp(ctx, nil)
	for _, a := range attempts {
		if a.row.findsFirstPlans() {
			return r.race(ctx, attempts, r.members(attempts), budget)
		}
	}
	return portfolio.Result{}, r.refusal()
}

// race runs the members, which are those of the attempts, until one has a plan. Otherwise the error says why none has.
func (r *run) race(ctx context.Context, attempts []*attempt, members []portfolio.Member, budget search.Work) (portfolio.Result, error) {
	result, err := r.runPortfolio(ctx, members, budget)
	if err != nil && ctx.Err() == nil {
		return result, err
	}
	result = withCloseCall(result, attempts)
	nodes := plural.Count(result.Counters.Generated, "node")
	switch {
	case result.Status == search.Solved:
		return result, nil
	case err != nil:
		return result, err
	case result.Status == search.Unsolvable:
		return result, &UnsolvableError{"search tried every possibility, in " + plural.Count(result.Counters.Expanded, "expansion")}
	case r.lastCloseCall() != nil:
		return result, fmt.Errorf("%w, with only plans like this one: %v", ErrGaveUp, r.lastCloseCall())
	case r.PlanSpace.climbs() && !r.isAtNodeLimit():
		return result, fmt.Errorf("%w after generating %s: hill climbing never backtracks, so there may still be a plan", ErrGaveUp, nodes)
	case r.isChecked() && r.NodeLimit == 0:
		return result, fmt.Errorf("%w after generating %s: no search found a plan, but none could rule one out", ErrGaveUp, nodes)
	}
	return result, fmt.Errorf("%w after generating %s", ErrGaveUp, nodes)
}

// runPortfolio is portfolio.Run under the run's limits. Its nodes are added to those that were counted before.
func (r *run) runPortfolio(ctx context.Context, members []portfolio.Member, budget search.Work) (portfolio.Result, error) {
	count := func(c search.Counters) {
		r.update(func(s *Stats) {
			s.Generated = r.counted.Generated + c.Generated
			s.Expanded = r.counted.Expanded + c.Expanded
		})
	}
	options := portfolio.Options{Jobs: r.Jobs, WorkLimit: budget, Progress: count, Found: r.foundPlan}
	if r.NodeLimit > 0 {
		options.NodeLimit = max(r.NodeLimit-r.counted.Generated, 1)
	}
	result, err := portfolio.Run(ctx, members, options)
	count(result.Counters)
	return result, err
}

// continued returns a run whose nodes add to those so far.
func (r *run) continued() *run {
	next := *r
	next.counted = r.Counted()
	return &next
}

func (r *run) isAtNodeLimit() bool { return r.NodeLimit > 0 && r.Counted().Generated >= r.NodeLimit }

// observer returns what tells the Monitor, after each turn, how far the attempt's search has come.
func (a *attempt) observer() func(portfolio.Search) error {
	reported := 0
	return func(s portfolio.Search) error {
		if a.afterTurn != nil {
			a.afterTurn()
		}
		if bounded, is := s.(lowerBounded); is {
			a.raiseBound(bounded.LowerBound())
		}
		record := goalRecordOf(s)
		if record != nil && record.Changes > reported {
			reported = record.Changes
			a.noteGoals(record)
		}
		return nil
	}
}
