// This file ranks the achievers of an open condition, so that a lazy search can build the best few
// first. That is partial expansion (Yoshizumi, Miura and Ishida, 2000), by a guess at each child's rank.

package pocl

import (
	"slices"

	"regpocl/internal/base/work"
	"regpocl/internal/ground"
)

const (
	firstTier     = 4   // how many new steps an expansion builds at first; each later tier doubles the total
	maxPrice      = 1e6 // keeps guesses finite, so that they can be subtracted
	consumedPrice = 0.1 // for reading a consumed fact, which serves only a step that fits in before the consumer
)

// achieverRanking sorts the achievers of an open condition by a guess that is
// far cheaper than building the child: the cost of the preconditions that the plan lacks.
type achieverRanking struct {
	plan     *Plan
	families map[ground.Fact][]family

	// The rest is about the latest ranking, whose number is round.
	round     int
	consumer  StepID
	prices    []price // by fact
	best      []rankedAchiever
	operators []ground.OperatorID
}

type rankedAchiever struct {
	operator ground.OperatorID
	guess    float32
}

func (a rankedAchiever) before(b rankedAchiever) bool {
	return a.guess < b.guess || a.guess == b.guess && a.operator < b.operator
}

// price is what a precondition adds to a guess.
type price struct {
	round             int
	toRead, toDestroy float32
}

// tier returns one tier of c's achievers, best first, and how much worse than
// its best the next tier looks, if there is more.
func (r *achieverRanking) tier(c OpenCondition, tier uint8) (operators []ground.OperatorID, gap float32, more bool) {
	all := r.plan.task.Achievers[c.Fact]
	if len(all) <= firstTier {
		return all, 0, false
	}
	from, to := 0, firstTier<<tier
	if tier > 0 {
		from = to / 2
	}
	r.rank(c, to+1)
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
func (r *achieverRanking) rank(c OpenCondition, n int) {
	p := r.plan
	if r.prices == nil {
		r.prices, r.families = make([]price, len(p.task.Facts)), map[ground.Fact][]family{}
	}
	r.round++
	r.consumer = c.Step
	r.best = r.best[:0]
	all := p.task.Achievers[c.Fact]
	if len(all) < manyAchievers {
		r.try(all, n)
		return
	}
	if r.families[c.Fact] == nil {
		r.families[c.Fact] = newFamilies(p.task, all)
		p.Charge(work.AchieverGrouping * len(all))
	}
	for _, f := range r.families[c.Fact] {
		p.work += work.AchieverFamily
		atBest := rankedAchiever{f.members[0], float32(f.effort) / float32(p.task.Unit)}
		if f.shared.destroyed {
			atBest.guess += r.priceOf(f.shared.fact).toDestroy
		} else if f.shared.fact != ground.NoFact {
			atBest.guess += r.priceOf(f.shared.fact).toRead
		}
		if len(r.best) < n || atBest.before(r.best[n-1]) {
			r.try(f.members, n)
		}
	}
}

// try inserts into best those of the operators that are among the n likeliest so far.
func (r *achieverRanking) try(operators []ground.OperatorID, n int) {
	for _, o := range operators {
		a := rankedAchiever{o, r.guess(&r.plan.task.Operators[o])}
		at := len(r.best)
		for at > 0 && a.before(r.best[at-1]) {
			at--
		}
		if at < n {
			r.best = slices.Insert(r.best[:min(len(r.best), n-1)], at, a)
		}
	}
	r.plan.Charge(work.AchieverGuess * len(operators))
}

func (r *achieverRanking) guess(op *ground.RelaxedOperator) float32 {
	guess := float32(op.Effort) / float32(r.plan.task.Unit)
	for _, f := range op.Pre {
		if price := r.priceOf(f); price.toDestroy > price.toRead && destroys(r.plan.task, op, f) {
			guess += price.toDestroy
		} else {
			guess += price.toRead
		}
	}
	return guess
}

func (r *achieverRanking) priceOf(f ground.Fact) *price {
	if r.prices[f].round != r.round {
		r.prices[f] = r.newPrice(f)
	}
	return &r.prices[f]
}

func (r *achieverRanking) newPrice(f ground.Fact) price {
	toRead, toDestroy := r.plan.index.available(f, r.consumer)
	if toDestroy || r.plan.isAssumed(f) {
		return price{round: r.round}
	}
	cost := min(r.plan.table.Anew(f).Cost, maxPrice)
	if toRead {
		return price{r.round, min(cost, consumedPrice), cost}
	}
	return price{r.round, cost, cost}
}
