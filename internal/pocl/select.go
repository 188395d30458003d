// This file selects the flaw to resolve, by a Strategy.

package pocl

import (
	"math/rand/v2"

	"regpocl/internal/base/work"
)

// Flaw is a place in a plan's list of threats, or of open conditions.
type Flaw struct {
	IsThreat bool
	At       int32
}

// selection is the best flaw so far under one criterion.
type selection struct {
	criterion
	plan   *Plan
	random *rand.Rand

	best  Flaw
	found bool
	key   float32 // lower is better
	age   int32   // higher is newer
}

// selectFlaw picks a flaw of a plan that has one. Ties go to threats, then to the newest.
func (strategy Strategy) selectFlaw(p *Plan, random *rand.Rand) Flaw {
	s := selection{plan: p, random: random}
	for i := 0; !s.found; i++ {
		s.criterion = strategy[i]
		if s.types&openTypes != 0 {
			s.offerOpenConditions()
		}
		if s.types&threatTypes != 0 {
			s.offerThreats()
		}
	}
	return s.best
}

func (s *selection) offerThreats() {
	p := s.plan
	p.Charge(work.PlanFlaw * p.Threats())
	for i, t := range p.links.threats {
		types := plainThreat
		if t.IsConditional() {
			types = conditionalThreat
		}
		if ways, _ := p.links.resolvers(t); s.types&types != 0 && ways.len() <= s.most {
			s.offer(Flaw{true, int32(i)}, int32(len(p.Open()))+t.age, ways.len())
		}
	}
}

func (s *selection) offerOpenConditions() {
	p, open := s.plan, s.plan.Open()
	counts := s.most != unbounded || s.order == leastRefinements || s.order == mostRefinements
	local := true
	for i := len(open) - 1; i >= 0; i-- {
		c := open[i]
		local = local && c.Step == open[len(open)-1].Step
		if !local && s.types&openTypes == localOpen {
			return
		}
		p.work += work.PlanFlaw
		if !s.admits(c, local) {
			continue
		}
		refinements := 0
		if counts {
			refinements = s.countReuses(c) + len(p.task.Achievers[c.Fact])
		}
		if refinements <= s.most {
			s.offer(Flaw{false, int32(i)}, int32(i), refinements)
		}
	}
}

// admits reports whether c is of one of the criterion's types.
func (s *selection) admits(c OpenCondition, local bool) bool {
	return s.types&anyOpen != 0 ||
		s.types&localOpen != 0 && local ||
		s.types&staticOpen != 0 && len(s.plan.task.Achievers[c.Fact]) == 0 ||
		s.types&unsafeOpen != 0 && s.plan.index.isUnsafe(c)
}

func (s *selection) countReuses(c OpenCondition) int {
	n := 0
	s.plan.eachReuse(c, func(stepEffect) { n++ })
	return n
}

func (s *selection) offer(f Flaw, age int32, refinements int) {
	var key float32
	switch s.order {
	case oldestFirst:
		key = float32(age)
	case atRandom:
		key = s.random.Float32()
	case leastRefinements, mostRefinements:
		key = float32(refinements)
	case newStepFirst, reuseFirst:
		key = float32(min(s.countReuses(s.plan.Open()[f.At]), 1))
	case leastCost, mostCost:
		key = s.plan.table.Best(s.plan.Open()[f.At].Fact).Cost
	case leastWork, mostWork:
		key = s.plan.table.Best(s.plan.Open()[f.At].Fact).Work
	}
	key *= flawOrders[s.order].sign
	if !s.found || key < s.key || key == s.key && age > s.age {
		s.best, s.found, s.key, s.age = f, true, key, age
	}
}
