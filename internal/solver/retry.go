package solver

import (
	"context"
	"errors"
	"math"

	"regpocl/internal/base/decimal"
	"regpocl/internal/search"
	"regpocl/internal/search/forward"
	"regpocl/internal/search/improve"
)

// retry is anytime search where the metric is not just a sum of costs. It runs the portfolio again and again,
// with other seeds and more patience. Given a deadline by the best plan, each search drops what would miss it.
func (r *run) retry(ctx context.Context, best Solution) error {
	again := *r
	again.budget = 100 * millisecond
	for idle := 0; idle < mostIdle; again.Seed++ {
		again.toBeat, again.counted = &best, r.Counted()
		result, err := again.search(ctx)
		_, exhausted := errors.AsType[*UnsolvableError](err)
		switch {
		case result.Status == search.Solved:
			if best, err = again.conclude(result.By, result.Engine); err == nil {
				idle, err = 0, r.deliver(best)
			}
			if err != nil {
				return err
			}
		case exhausted:
			idle = mostIdle
		case !errors.Is(err, ErrGaveUp), r.NodeLimit > 0 && r.Counted().Generated >= r.NodeLimit:
			return err
		case result.Work < again.budget:
			idle++
		default:
			again.budget += again.budget / 4
		}
	}
	return improve.ErrNoMoreAttempts
}

// mostIdle is how many runs in a row may end of themselves, without a better plan: one for each weight.
var mostIdle = len(weights)

// guidedConfig makes a retry look for cheap plans too, as far as the actions' costs stand for the metric.
func (r *run) guidedConfig(filter forward.Filter) forward.Config {
	config := forward.Config{Seed: r.Seed, Filter: filter}
	if r.toBeat != nil && !r.IsTemporal() {
		if config.Weight = weights[r.Seed%uint64(len(weights))]; config.Weight > 0 {
			config.Bound = r.Task.Cost(r.toBeat.sequence)
		}
		if r.Task.Numbers.Rewards { // any bound keeps the states that have spent something on a reward
			config.Bound = decimal.Int(math.MaxInt64)
		}
	}
	return config
}
