package pocl

import (
	"math/rand/v2"

	"regpocl/internal/search"
)

// flaw is a place in the plan's list of threats, or of open conditions.
type flaw struct {
	isThreat bool
	at       int32
}

// selection is the best flaw so far under one criterion.
type selection struct {
	flaw
	found bool
	key   float32 // lower is better
	age   int32   // higher is newer
}

func (s *selection) offer(f flaw, key float32, age int32) {
	if !s.found || key < s.key || key == s.key && age > s.age {
		*s = selection{f, true, key, age}
	}
}

// selectFlaw picks a flaw of a plan that has one. Ties go to threats, then to the newest.
func (p *Plan) selectFlaw(strategy Strategy, random *rand.Rand) flaw {
	var best selection
	for i := 0; !best.found; i++ {
		c := &strategy[i]
		if c.types&openTypes != 0 {
			p.offerOpenConditions(c, &best, random)
		}
		if c.types&threatTypes != 0 {
			p.offerThreats(c, &best, random)
		}
	}
	return best.flaw
}

func (p *Plan) offerThreats(c *criterion, best *selection, random *rand.Rand) {
	p.work += search.Work(10 * len(p.threats.list))
	for i, t := range p.threats.list {
		types := plainThreat
		if t.effect != unconditional {
			types = conditionalThreat
		}
		if ways, _ := p.resolvers(t); c.types&types != 0 && ways.len() <= c.most {
			age := int32(len(p.open)) + t.age
			best.offer(flaw{true, int32(i)}, c.commonKey(age, ways.len(), random), age)
		}
	}
}

func (c *criterion) commonKey(age int32, refinements int, random *rand.Rand) float32 {
	switch c.order {
	case oldestFirst:
		return float32(age)
	case atRandom:
		return random.Float32()
	case leastRefinements:
		return float32(refinements)
	case mostRefinements:
		return -float32(refinements)
	default:
		return 0
	}
}

func (p *Plan) offerOpenConditions(c *criterion, best *selection, random *rand.Rand) {
	counts := c.most != unbounded || c.order == leastRefinements || c.order == mostRefinements
	local := true
	for i := len(p.open) - 1; i >= 0; i-- {
		oc := p.open[i]
		if local = local && oc.Step == p.open[len(p.open)-1].Step; !local && c.types&openTypes == localOpen {
			return
		}
		p.work += 10
		if !p.isOfType(oc, c.types, local) {
			continue
		}
		refinements := 0
		if counts {
			if refinements = p.countReuses(oc) + len(p.task.Achievers[oc.Fact]); refinements > c.most {
				continue
			}
		}
		key := c.commonKey(int32(i), refinements, random)
		if c.order >= newStepFirst {
			key = p.conditionKey(oc, c.order)
		}
		best.offer(flaw{false, int32(i)}, key, int32(i))
	}
}

func (p *Plan) isOfType(c OpenCondition, types flawTypes, local bool) bool {
	return types&anyOpen != 0 ||
		types&localOpen != 0 && local ||
		types&staticOpen != 0 && len(p.task.Achievers[c.Fact]) == 0 ||
		types&unsafeOpen != 0 && p.isUnsafe(c)
}

// isUnsafe reports whether a step that clobbers c's fact may precede c's step.
func (p *Plan) isUnsafe(c OpenCondition) bool {
	clobberers, present := p.clobberers(c.Fact, p.about(c.Fact)), p.order.from(Start)
	for w, later := range p.order.from(c.Step) {
		if clobberers[w]&present[w]&^later != 0 {
			return true
		}
	}
	return false
}

func (p *Plan) countReuses(c OpenCondition) int {
	n := 0
	p.eachReuse(c, func(stepEffect) { n++ })
	return n
}

func (p *Plan) conditionKey(c OpenCondition, order flawOrder) float32 {
	switch order {
	case newStepFirst:
		return float32(min(p.countReuses(c), 1))
	case reuseFirst:
		return -float32(min(p.countReuses(c), 1))
	case mostCost:
		return -p.table.Best(c.Fact).Cost
	case leastCost:
		return p.table.Best(c.Fact).Cost
	case mostWork:
		return -p.table.Best(c.Fact).Work
	default:
		return p.table.Best(c.Fact).Work
	}
}

// eachReuse visits the effects of the plan's steps that could support c.
func (p *Plan) eachReuse(c OpenCondition, visit func(stepEffect)) {
	fs := p.about(c.Fact)
	if p.plain {
		for s := range fs.producers.All() {
			if p.order.mayPrecede(s, c.Step) {
				visit(stepEffect{s, unconditional})
			}
		}
	} else {
		p.eachUsable(c, func(s StepID) bool { visit(stepEffect{s, unconditional}); return true })
	}
	for _, e := range fs.mayAdd {
		if p.order.mayPrecede(e.step, c.Step) && (p.plain || !p.clobberedBetween(e.step, c, fs)) {
			visit(e)
		}
	}
}
