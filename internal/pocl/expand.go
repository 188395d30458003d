// This file expands a node: it lists the resolvers of a flaw, and ranks and queues the children.

package pocl

import (
	"math"
	"slices"

	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/search"
)

// expand queues the children that resolve one flaw of the current plan.
func (s *Search) expand(id search.NodeID, rank search.Rank, f Flaw, tier uint8) {
	parent, p := *s.nodes.At(id), s.plan
	gap, more := s.listChildren(f, tier)
	visit := s.describeExpansion(id, rank, f, tier > 0, more)

	bestH, bestRank := float32(math.Inf(1)), search.Rank(math.MaxUint64)
	for i, r := range s.children {
		p.task.Source.Poll()
		firstNew := len(p.Open()) - 1
		if p.apply(r) {
			child := node{Refinement: r, parent: id, depth: parent.depth + 1, h: s.estimate(), loops: parent.loops}
			if r.kind == addStep && child.loops < math.MaxUint16 && p.loops(p.Open()[firstNew:]) {
				child.loops++
			}
			childRank, queued := s.enqueue(child)
			if queued {
				bestH, bestRank = min(bestH, child.h), min(bestRank, childRank)
			}
			if visit != nil {
				visit.Resolvers[i].ranked(s, child.h, childRank, queued)
			}
		}
		p.undo()
	}
	if visit != nil {
		s.Observer.Observe(visit)
	}
	if bestRank != math.MaxUint64 {
		rank = max(rank, bestRank)
		if s.Corrector != nil && tier == 0 {
			s.Corrector.Observe(float64(parent.h), float64(bestH))
		}
	}
	if more {
		rest := node{Refinement: Refinement{flaw: f.At}, parent: id, tier: tier + 1}
		s.queue.Push(s.nodes.Add(rest), search.NewRank(rank.First()+gap*s.weight(), math.MaxFloat32))
	}
}

// listChildren sets s.children. If it holds some back, gap is how much worse they look.
func (s *Search) listChildren(f Flaw, tier uint8) (gap float32, more bool) {
	p := s.plan
	s.children = s.children[:0]
	if f.IsThreat {
		for ways, _ := p.links.resolvers(p.links.threats[f.At]); ways != 0; ways &= ways - 1 {
			s.children = append(s.children, Refinement{kind: ways.first(), flaw: f.At})
		}
		return 0, false
	}
	c := p.Open()[f.At]
	if p.IsNegation(c.Fact) {
		p.derivation.eachRefutation(c, func(needed ground.Fact) {
			s.children = append(s.children, Refinement{kind: refute, flaw: f.At, with: int32(needed)})
		})
		return 0, false
	}
	how, operators := addStep, p.task.Achievers[c.Fact]
	if p.task.IsNumericCondition(c.Fact) {
		holds := tier == 0 && p.resources.eachReordering(c, func(first, then StepID) {
			s.children = append(s.children, Refinement{reorder, f.At, int32(first), effectID(then)})
		})
		if holds {
			return 0, false
		}
	} else if !p.task.IsBasic(c.Fact) {
		how = choose
	}
	if s.Lazy {
		operators, gap, more = s.achievers.tier(c, tier)
	}
	// Of equally ranked children the last is expanded first.
	for _, o := range slices.Backward(operators) {
		s.children = append(s.children, Refinement{kind: how, flaw: f.At, with: int32(o)})
	}
	if tier == 0 {
		p.eachReuse(c, func(e stepEffect) {
			s.children = append(s.children, Refinement{reuseStep, f.At, int32(e.Step), e.effect})
		})
	}
	return gap, more
}

// maxEstimate keeps a huge estimate from overflowing into a claim that the plan is a dead end.
const maxEstimate = 1e30

func (s *Search) estimate() float32 {
	if s.plan.isSolution() {
		return 0
	}
	s.plan.Charge(work.PlanEstimate + work.PlanOpenCondition*len(s.plan.Open()))
	h := s.Heuristic.Estimate(s.plan)
	if math.IsInf(h, 1) {
		return float32(h)
	}
	if s.plan.resources != nil {
		h += s.plan.resources.shortfall()
	}
	return float32(min(h, maxEstimate))
}

func (s *Search) weight() float32 {
	if s.Greedy {
		return 1
	}
	return float32(s.Weight)
}

// enqueue ranks and queues the current plan, unless it is a dead end. Ties go to the least work left.
func (s *Search) enqueue(n node) (rank search.Rank, queued bool) {
	h := float64(n.h)
	if math.IsInf(h, 1) {
		return 0, false
	}
	if s.Corrector != nil {
		h = s.Corrector.Correct(h)
	}
	if !s.plan.isSolution() {
		h += loopPenalty*float64(n.loops) + s.repeats.penalty(s.plan)
	}
	value := float32(h) * s.weight()
	if !s.Greedy {
		value += float32(s.plan.Effort())
	}
	if s.noise > 0 {
		value += s.noise * s.random.Float32()
	}
	if s.plan.network != nil {
		value += float32(s.Time.MakespanWeight * float64(s.plan.network.lateness()))
	}
	rank = search.NewRank(value, float32(s.plan.OpenWork()))
	s.queue.Push(s.nodes.Add(n), rank)
	s.counters.Generated++
	return rank, true
}
