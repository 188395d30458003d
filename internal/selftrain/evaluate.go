package selftrain

import (
	"context"
	"math"
	"sync"

	"regpocl/internal/learn"
	"regpocl/internal/search"
	"regpocl/internal/solver"
)

// candidate is a configuration of the planner, with its results so far on the validation set.
type candidate struct {
	name   string
	model  *learn.Model // nil for plain solve
	member string       // the one search to run, or empty for the whole portfolio

	mu      sync.Mutex // guards results during an evaluation
	results map[*instance]result
}

type result struct {
	solved bool
	work   search.Work // that it took, or that did not suffice
	cost   float64
}

func newCandidate(name string, model *learn.Model, member string) *candidate {
	return &candidate{name: name, model: model, member: member, results: map[*instance]result{}}
}

// try searches an instance, which keeps what that shows: a better plan, or that it has none.
func (c *candidate) try(ctx context.Context, in *instance, budget search.Work) (r result, cheaper bool, err error) {
	trial, err := solver.Try(ctx, in.task, solver.Options{Mode: solver.Auto, Model: c.model, Member: c.member}, budget)
	if trial.Status == search.Solved && err == nil {
		return result{true, trial.Work, trial.Loss()}, in.offer(trial), nil
	}
	if trial.Status == search.Unsolvable {
		in.useless = errUnsolvable
	}
	return result{work: budget}, false, err
}

const (
	// A failure counts as ten times the budget, as in the score PAR10, and as a plan 30% worse than the best.
	failureWork, failureCost = 10, 1.3
	// Differences in work below minWork are lost in the time that grounding takes.
	minWork = 300_000
	// With this costWeight, a candidate with 15% cheaper plans scores the same as one that searches twice as fast.
	costWeight = 5
	// So that one odd plan cannot decide, its cost counts as at most maxCostLoss times the best,
	// and as within a factor of maxCostRatio of plain solve's.
	maxCostLoss, maxCostRatio = 2, 4.0
	// A challenger's loss must be less than the incumbent's by this margin, or the difference may be luck.
	margin = 0.1
	// A challenger's search is cut off at capFactor times the incumbent's work, which is known as adaptive capping.
	capFactor = 20
)

// loss is the mean, over the validation set, of a weighted sum of the logarithms of work and plan cost.
func (t *Trainer) loss(c *candidate) (mean float64) {
	for _, in := range t.validation {
		work, cost := failureWork*t.budget, failureCost
		if r := c.results[in]; r.solved {
			work = r.work + minWork
			cost = min(costRatio(r.cost, in.best.Loss()), maxCostLoss)
		}
		mean += (math.Log(float64(work)) + costWeight*math.Log(cost)) / float64(len(t.validation))
	}
	return mean
}

// costRatio is above 1 if cost is worse than other. Costs may be 0 or, where a metric is maximised, negative.
func costRatio(cost, other float64) float64 {
	if cost == other {
		return 1
	}
	if best := min(cost, other); best < 0 {
		// Each is measured by how far it falls short of the better one.
		cost = 1 + (cost-best)/-best
		other = 1 + (other-best)/-best
	}
	return min(max(cost/other, 1/maxCostRatio), maxCostRatio)
}

// coverage counts the validation problems that a candidate has solved.
func (t *Trainer) coverage(c *candidate) (n int) {
	for _, in := range t.validation {
		if c.results[in].solved {
			n++
		}
	}
	return n
}

// evaluate runs a candidate on each validation problem that it has neither solved nor had so large a budget for.
// The incumbent, if not nil, caps the budget by its own results.
func (t *Trainer) evaluate(ctx context.Context, c, incumbent *candidate, budget search.Work) error {
	return t.smallestFirst(ctx, t.validation, func(in *instance) (failed bool, err error) {
		if useful, err := in.prepare(ctx); !useful {
			return false, err
		}
		allowed := budget
		c.mu.Lock()
		if incumbent != nil && incumbent.results[in].solved {
			allowed = min(allowed, capFactor*(incumbent.results[in].work+minWork))
		}
		r := c.results[in]
		c.mu.Unlock()
		if r.solved || r.work >= allowed {
			return !r.solved, nil
		}
		r, _, err = c.try(ctx, in, allowed)
		c.mu.Lock()
		defer c.mu.Unlock()
		c.results[in] = r
		return !r.solved && in.useless == nil, err
	})
}

// challenge returns the better of two candidates, of which the incumbent has been evaluated.
func (t *Trainer) challenge(ctx context.Context, incumbent, challenger *candidate, budget search.Work) (*candidate, error) {
	if err := t.evaluate(ctx, challenger, incumbent, budget); err != nil {
		return incumbent, err
	}
	tell(t.Detail, "%s: %v; loss %.2f against %.2f", challenger.name, t.compare(challenger), t.loss(challenger), t.loss(incumbent))
	if t.loss(challenger) < t.loss(incumbent)-margin {
		return challenger, nil
	}
	return incumbent, nil
}
