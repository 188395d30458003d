package pocl

import (
	"slices"

	"regpocl/internal/ground"
	"regpocl/internal/search"
)

// firstTier is how many new steps a lazy expansion builds at first. Each later tier doubles the total.
const firstTier = 4

// achieverRanking sorts the achievers of an open condition by a guess that is
// far cheaper than building the child: the cost of the needs that the plan lacks.
type achieverRanking struct {
	best      []rankedAchiever
	operators []ground.OperatorID
	prices    []price // by fact
	round     int
}

type rankedAchiever struct {
	operator ground.OperatorID
	guess    float32
}

type price struct {
	round             int
	toRead, toDestroy float32
}

// tier returns one tier of c's achievers, best first, and how much worse than
// its best the next tier looks, if there is more.
func (r *achieverRanking) tier(p *Plan, c OpenCondition, tier uint8) (operators []ground.OperatorID, gap float32, more bool) {
	all := p.task.Achievers[c.Fact]
	if len(all) <= firstTier {
		return all, 0, false
	}
	from, to := 0, firstTier<<tier
	if tier > 0 {
		from = to / 2
	}
	r.rank(p, c, to+1)
	r.operators = r.operators[:0]
	for _, a := range r.best[from:min(to, len(all))] {
		r.operators = append(r.operators, a.operator)
	}
	if len(all) <= to {
		return r.operators, 0, false
	}
	return r.operators, r.best[to].guess - r.best[from].guess, true
}

// rank sets best to the n likeliest achievers.
func (r *achieverRanking) rank(p *Plan, c OpenCondition, n int) {
	if r.prices == nil {
		r.prices = make([]price, len(p.task.Facts))
	}
	r.round++
	r.best = r.best[:0]
	for _, o := range p.task.Achievers[c.Fact] {
		guess := r.guess(p, &p.task.Operators[o], c.Step)
		at := len(r.best)
		for at > 0 && guess < r.best[at-1].guess {
			at--
		}
		if at < n {
			r.best = slices.Insert(r.best[:min(len(r.best), n-1)], at, rankedAchiever{o, guess})
		}
	}
	p.work += search.Work(30 * len(p.task.Achievers[c.Fact]))
}

func (r *achieverRanking) guess(p *Plan, op *ground.Operator, consumer StepID) float32 {
	// The cap keeps the guess finite, so that guesses can be subtracted.
	const hopeless = 1e6
	// A spent producer serves only a step that fits in before its consumer.
	const spentPrice = 0.1
	guess := float32(op.Effort) / float32(p.task.Unit)
	for _, f := range op.Needs {
		price := &r.prices[f]
		if price.round != r.round {
			toRead, toDestroy := p.available(f, consumer)
			if p.task.IsCompared(f) {
				toRead, toDestroy = true, true
			}
			price.round, price.toRead, price.toDestroy = r.round, 0, 0
			if !toDestroy {
				price.toDestroy = min(p.table.Anew(f).Cost, hopeless)
			}
			if !toRead {
				price.toRead = price.toDestroy
			} else if !toDestroy {
				price.toRead = min(price.toDestroy, spentPrice)
			}
		}
		if price.toDestroy > price.toRead && op.Action != ground.NoAction && slices.Contains(p.task.Actions[op.Action].Del, f) {
			guess += price.toDestroy
		} else {
			guess += price.toRead
		}
	}
	return guess
}
