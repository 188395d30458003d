package selftrain

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"reflect"
	"slices"

	"regpocl/internal/learn"
)

// Comparison sets the portfolio, or a candidate for it, beside plain solve on the validation set.
type Comparison struct {
	Solved, PlainSolved, Of int
	// Work and Cost are geometric means of the ratio to plain solve's, over the problems that both solve.
	Work, Cost float64
}

func (c Comparison) String() string {
	text := fmt.Sprintf("solves %d of %d, and plain solve %d", c.Solved, c.Of, c.PlainSolved)
	if c.Work == 0 {
		return text
	}
	return text + fmt.Sprintf("; where both do, it takes %.2f times the work and its plans cost %.2f times as much", c.Work, c.Cost)
}

// Gains reports whether the candidate is clearly the better.
func (c Comparison) Gains() bool {
	return c.Solved > c.PlainSolved || c.Solved == c.PlainSolved && c.Work > 0 && math.Log(c.Work)+costWeight*math.Log(c.Cost) < -margin
}

func (t *Trainer) compare(c *candidate) Comparison {
	comparison := Comparison{Solved: t.coverage(c), PlainSolved: t.coverage(t.plain), Of: len(t.validation)}
	var both, work, cost float64
	for _, in := range t.validation {
		if own, plain := c.results[in], t.plain.results[in]; own.solved && plain.solved {
			both++
			work += math.Log(float64(own.work+startUp) / float64(plain.work+startUp))
			cost += math.Log(costRatio(own.cost, plain.cost))
		}
	}
	if both > 0 {
		comparison.Work, comparison.Cost = math.Exp(work/both), math.Exp(cost/both)
	}
	return comparison
}

const (
	// Small problems cannot prove a search good or bad on large ones, so no share is extreme.
	leastShare, mostShare = 1.0 / 16, 1
	// A search that is level with plain solve gets this share, which doubles for each unit of loss by which it leads.
	levelShare = 0.25
	// A search whose plans cost more than toleratedCost times plain solve's is delayed by about
	// delaySeconds, so that it answers only where plain solve is slow.
	toleratedCost, delaySeconds = 1.02, 1
	// The best forward searches often fail on different problems, so more than one is kept.
	maxForwardMembers = 2
	// startUp is the work of starting the planner. It is added to both sides of a ratio, since the user waits for it too.
	startUp = 10_000_000
)

// withPortfolio returns a copy of a model for this domain, with its goal order and these members.
func (t *Trainer) withPortfolio(base *learn.Model, members []learn.Member) *learn.Model {
	model := *base
	model.Domain, model.GoalOrder, model.Portfolio = t.domain, t.rules, members
	return &model
}

// choosePortfolio puts the best learned searches ahead of the ordinary ones, evaluates that portfolio, and publishes it.
func (t *Trainer) choosePortfolio(ctx context.Context) error {
	for _, c := range append([]*candidate{t.plain}, t.forward...) {
		if err := t.evaluate(ctx, c, nil, t.budget); err != nil {
			return err
		}
	}
	model := t.withPortfolio(t.planSpace.model, t.members())
	last := t.portfolio
	t.portfolio = newCandidate("the portfolio", model, "")
	if len(model.Portfolio) == 0 {
		t.portfolio.results = t.plain.results
	} else if reflect.DeepEqual(model, last.model) {
		t.portfolio.results = last.results
	}
	if err := t.evaluate(ctx, t.portfolio, nil, t.budget); err != nil {
		return err
	}
	outcome := Outcome{model, t.compare(t.portfolio), t.round, len(t.solved())}
	tell(t.Detail, "the portfolio: %v", outcome.Comparison)
	t.outcome.Store(&outcome)
	return nil
}

// members returns the best plan-space search and the best forward ones. The further one
// is ahead of plain solve the more share it gets, but at most half of a better one's.
func (t *Trainer) members() []learn.Member {
	byLoss := func(a, b *candidate) int { return cmp.Compare(t.loss(a), t.loss(b)) }
	best := slices.SortedStableFunc(slices.Values(t.forward), byLoss)
	best = slices.CompactFunc(best, func(a, b *candidate) bool { return reflect.DeepEqual(a.model, b.model) })
	best = append(best[:min(maxForwardMembers, len(best))], t.planSpace)
	slices.SortStableFunc(best, byLoss)

	members := []learn.Member{}
	ceiling := float64(mostShare)
	for _, c := range best {
		comparison := t.compare(c)
		// The plan-space search stays for `--search pocl`, which it must serve however well the others do.
		if comparison.Solved == 0 || 2*comparison.Solved < comparison.PlainSolved && c != t.planSpace {
			continue
		}
		lead := math.Round(t.loss(t.plain) - t.loss(c))
		m := c.model.Portfolio[0]
		m.Share = max(min(levelShare*math.Exp2(lead), ceiling), leastShare)
		ceiling = m.Share / 2
		if comparison.Cost > toleratedCost {
			m.Delay = delaySeconds
		}
		members = append(members, m)
	}
	return members
}
