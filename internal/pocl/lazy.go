package pocl

import (
	"slices"

	"regpocl/internal/ground"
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
	families  map[ground.Fact][]family
}

type rankedAchiever struct {
	operator ground.OperatorID
	guess    float32
}

func (a rankedAchiever) before(b rankedAchiever) bool {
	return a.guess < b.guess || a.guess == b.guess && a.operator < b.operator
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
		r.prices, r.families = make([]price, len(p.task.Facts)), map[ground.Fact][]family{}
	}
	r.round++
	r.best = r.best[:0]
	all := p.task.Achievers[c.Fact]
	if len(all) < manyAchievers {
		r.try(p, all, c.Step, n)
		return
	}
	if r.families[c.Fact] == nil {
		r.families[c.Fact] = newFamilies(p.task, all)
		p.Charge(100 * len(all))
	}
	for _, f := range r.families[c.Fact] {
		atBest := rankedAchiever{f.members[0], float32(f.effort) / float32(p.task.Unit)}
		if p.work += 20; f.shared.fact != ground.NoFact {
			atBest.guess += r.priceOf(p, f.shared.fact, c.Step).to(f.shared)
		}
		if len(r.best) < n || atBest.before(r.best[n-1]) {
			r.try(p, f.members, c.Step, n)
		}
	}
}

func (r *achieverRanking) try(p *Plan, operators []ground.OperatorID, consumer StepID, n int) {
	for _, o := range operators {
		a, at := rankedAchiever{o, r.guess(p, &p.task.Operators[o], consumer)}, len(r.best)
		for at > 0 && a.before(r.best[at-1]) {
			at--
		}
		if at < n {
			r.best = slices.Insert(r.best[:min(len(r.best), n-1)], at, a)
		}
	}
	p.Charge(30 * len(operators))
}

func (r *achieverRanking) guess(p *Plan, op *ground.RelaxedOperator, consumer StepID) float32 {
	guess := float32(op.Effort) / float32(p.task.Unit)
	for _, f := range op.Pre {
		if price := r.priceOf(p, f, consumer); price.toDestroy > price.toRead {
			guess += price.to(needOf(p.task, op, f))
		} else {
			guess += price.toRead
		}
	}
	return guess
}

func (r *achieverRanking) priceOf(p *Plan, f ground.Fact, consumer StepID) *price {
	if r.prices[f].round != r.round {
		r.prices[f] = newPrice(p, f, consumer, r.round)
	}
	return &r.prices[f]
}

func newPrice(p *Plan, f ground.Fact, consumer StepID, round int) price {
	// The cap keeps the guess finite, so that guesses can be subtracted.
	const hopeless = 1e6
	// A spent producer serves only a step that fits in before its consumer.
	const spentPrice = 0.1
	toRead, toDestroy := p.available(f, consumer)
	if toDestroy || p.task.IsNumericCondition(f) || p.isDenial(f) && p.derivedStart().Has(f) {
		return price{round: round}
	}
	cost := min(p.table.Anew(f).Cost, hopeless)
	if toRead {
		return price{round, min(cost, spentPrice), cost}
	}
	return price{round, cost, cost}
}

func (p *price) to(n need) float32 {
	if n.destroyed {
		return p.toDestroy
	}
	return p.toRead
}
