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

// Comparison sets a candidate beside plain solve, on the exam.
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
	comparison := Comparison{Solved: c.solved(t.exam), PlainSolved: t.plain.solved(t.exam), Of: len(t.exam)}
	both, work, cost := 0.0, 0.0, 0.0
	for _, e := range t.exam {
		if own, plain := c.results[e], t.plain.results[e]; own.solved && plain.solved {
			both++
			work += math.Log(float64(own.work+startUp) / float64(plain.work+startUp))
			cost += math.Log(ratio(own.cost, plain.cost))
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
	// A search whose plans are this much dearer than plain solve's waits for about so many seconds,
	// so that it answers only where that is slow.
	dearer, wait = 1.02, 1
	// startUp is the work of starting the planner. A ratio of less would tell the user nothing.
	startUp = 10_000_000
)

// withPortfolio returns a copy of a model for this domain, with its goal order and these members.
func (t *Trainer) withPortfolio(base *learn.Model, members []learn.Member) *learn.Model {
	model := *base
	model.Domain, model.GoalOrder, model.Portfolio = t.domain, t.rules, members
	return &model
}

// choosePortfolio puts the best learned searches ahead of the ordinary ones, has that sit the exam, and publishes it.
func (t *Trainer) choosePortfolio(ctx context.Context) error {
	for _, c := range append([]*candidate{t.plain}, t.rankers...) {
		if err := t.sit(ctx, c, nil, t.budget); err != nil {
			return err
		}
	}
	model, last := t.withPortfolio(t.refiner.model, t.members()), t.portfolio
	t.portfolio = newCandidate("the portfolio", model, "")
	if len(model.Portfolio) == 0 {
		t.portfolio.results = t.plain.results
	} else if reflect.DeepEqual(model, last.model) {
		t.portfolio.results = last.results
	}
	if err := t.sit(ctx, t.portfolio, nil, t.budget); err != nil {
		return err
	}
	outcome := Outcome{model, t.compare(t.portfolio), t.round, len(t.solvedLessons())}
	t.detail("the portfolio: %v", outcome.Comparison)
	t.publish(outcome)
	return nil
}

// members are the best plan-space search and the best two forward ones, which fail on different
// problems. The further one is ahead of plain solve the more share it gets, but at most half of a better one's.
func (t *Trainer) members() []learn.Member {
	byLoss := func(a, b *candidate) int { return cmp.Compare(t.meanLoss(a), t.meanLoss(b)) }
	rankers := slices.CompactFunc(slices.SortedStableFunc(slices.Values(t.rankers), byLoss), func(a, b *candidate) bool {
		return reflect.DeepEqual(a.model, b.model)
	})
	entrants := append(rankers[:min(2, len(rankers))], t.refiner)
	slices.SortStableFunc(entrants, byLoss)

	members, share := []learn.Member{}, math.Inf(1)
	for _, c := range entrants {
		comparison := t.compare(c)
		// The plan-space search stays for `--search pocl`, which it must serve however well the others do.
		if comparison.Solved == 0 || 2*comparison.Solved < comparison.PlainSolved && c != t.refiner {
			continue
		}
		m, lead := c.model.Portfolio[0], t.meanLoss(t.plain)-t.meanLoss(c)
		share = max(min(math.Exp2(math.Round(lead))/4, share/2, mostShare), leastShare)
		if m.Share = share; comparison.Cost > dearer {
			m.Delay = wait
		}
		members = append(members, m)
	}
	return members
}
