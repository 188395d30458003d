package selftrain

import (
	"context"
	"math"

	"regpocl/internal/learn"
	"regpocl/internal/search"
	"regpocl/internal/solver"
)

// candidate is a way to solve, with its results so far.
type candidate struct {
	name    string
	model   *learn.Model
	options solver.Options
	results map[*exercise]result
}

type result struct {
	solved bool
	work   search.Work // that it took, or that did not suffice
	cost   float64
}

// newCandidate runs a model's portfolio, or the member of that name alone.
func newCandidate(name string, model *learn.Model, member string) *candidate {
	return &candidate{name, model, solver.Options{Mode: solver.Auto, Model: model, Member: member}, map[*exercise]result{}}
}

const (
	// A failure counts as so many budgets of work, and as a plan so much dearer than the best.
	failureWork, failureCost = 10, 1.3
	// Differences in work below leastWork are lost in the time that grounding takes.
	leastWork = 300_000
	// costWeight makes a plan that is 15% cheaper worth twice the work.
	costWeight = 5
	// A challenger's loss must be this much less, so that luck does not unseat a champion.
	margin = 0.1
)

// loss is a logarithm of work and of plan cost.
func (t *Trainer) loss(e *exercise, r result) float64 {
	if !r.solved {
		return math.Log(float64(failureWork*t.budget)) + costWeight*math.Log(failureCost)
	}
	return math.Log(float64(r.work+leastWork)) + costWeight*math.Log(min(ratio(r.cost, e.best.Loss()), 2))
}

// ratio compares costs, which may be 0 or, where a metric is maximised, below it.
func ratio(cost, other float64) float64 {
	switch {
	case cost == other:
		return 1
	case cost < 0 || other < 0:
		cost, other = 1+max(cost-other, 0)/-min(cost, other), 1+max(other-cost, 0)/-min(cost, other)
	}
	return min(max(cost/other, 0.25), 4)
}

func (t *Trainer) meanLoss(c *candidate) (mean float64) {
	for _, e := range t.exam {
		mean += t.loss(e, c.results[e]) / float64(len(t.exam))
	}
	return mean
}

func (c *candidate) solved(exam []*exercise) (n int) {
	for _, e := range exam {
		if c.results[e].solved {
			n++
		}
	}
	return n
}

// hopeless is how many times a champion's work a challenger may take on one problem.
const hopeless = 20

// sit gives a candidate the budget on each problem of the exam that it has not yet had so much for.
func (t *Trainer) sit(ctx context.Context, c, champion *candidate, budget search.Work) error {
	return t.climb(ctx, t.exam, func(e *exercise) (bool, error) {
		if useful, err := e.prepare(ctx); !useful {
			return true, err
		}
		allowed := budget
		t.mu.Lock()
		r := c.results[e]
		if champion != nil && champion.results[e].solved {
			allowed = min(allowed, hopeless*(champion.results[e].work+leastWork))
		}
		t.mu.Unlock()
		if r.solved || r.work >= allowed {
			return r.solved, nil
		}
		trial, err := solver.Try(ctx, e.graph, c.options, allowed)
		if err != nil {
			return false, err
		}
		switch r = (result{work: allowed}); trial.Status {
		case search.Solved:
			r = result{true, trial.Work, trial.Loss()}
			e.offer(trial)
		case search.Unsolvable:
			e.useless = errUnsolvable
		}
		t.mu.Lock()
		defer t.mu.Unlock()
		c.results[e] = r
		return r.solved || e.useless != nil, nil
	})
}

// challenge returns the better of two candidates. The champion has sat the exam.
func (t *Trainer) challenge(ctx context.Context, champion, challenger *candidate, budget search.Work) (*candidate, error) {
	if err := t.sit(ctx, challenger, champion, budget); err != nil {
		return champion, err
	}
	wins := t.meanLoss(challenger) < t.meanLoss(champion)-margin
	t.detail("%s: %v; loss %.2f against %.2f", challenger.name, t.compare(challenger), t.meanLoss(challenger), t.meanLoss(champion))
	if wins {
		return challenger, nil
	}
	return champion, nil
}
