package patterns

import (
	"math/bits"
	"slices"

	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/search"
	"regpocl/internal/search/optimal/units"
)

// This file finds patterns by counterexample-guided abstraction refinement.

// The first projections have at most fewestArcs. Later ones may have one more for each workPerArc invested, so
// that the largest takes a small part of the time so far, up to a size that is some megabytes.
const (
	fewestArcs = 1000
	workPerArc = 5000
	mostArcs   = 1 << 20
)

// grow adds the patterns on the way from the next goal to one of a random size. Many
// small projections suit some tasks and a few large ones others, so all sizes get a turn.
func (h *Heuristic) grow(state ground.FactSet) {
	turn, arcs, costs := h.grown%len(h.goals), fewestArcs, h.costs
	if turn == 0 {
		h.random.Shuffle(len(h.goals), func(i, k int) { h.goals[i], h.goals[k] = h.goals[k], h.goals[i] })
	}
	h.grown++
	if h.grown > len(h.goals) {
		// The powers of two up to the limit are about equally likely.
		limit := int(min(2*fewestArcs+h.Invested()/workPerArc, mostArcs))
		arcs = limit >> h.random.IntN(bits.Len(uint(limit/fewestArcs)))
	}
	// Under the costs that a partition has left, a pattern grows towards what the others miss.
	if h.left != nil && h.random.IntN(2) == 0 {
		costs = h.left
	}
	h.refine(h.goals[turn], state, costs, arcs)
}

// refine grows a pattern from one goal. It tries the projection's cheapest plan in the real task, and
// adds the variable of a fact for lack of which that fails (Rovner, Sievers and Helmert, 2019).
func (h *Heuristic) refine(goal ground.Fact, state ground.FactSet, costs []units.Cost, arcs int) {
	pattern := []variableID{h.of(goal)}
	tried := slices.Clone(pattern)
	p := h.addCandidate(pattern, max(arcs, len(h.task.Actions))) // a goal alone is always worth having
	for failures := 0; p != nil && failures < mostFailures; {
		flaws := h.flaws(p, state, costs, tried)
		if len(flaws) == 0 {
			return
		}
		v := h.of(flaws[h.random.IntN(len(flaws))])
		tried = append(tried, v)
		pattern = append(slices.Clone(p.pattern), v)
		slices.Sort(pattern)
		if larger := h.addCandidate(pattern, arcs); larger != nil {
			p = larger
		} else {
			failures++
		}
	}
}

// mostFailures is how many variables may prove too large for a pattern. Each wastes the work of a whole projection.
const mostFailures = 2

// flaws lists what is missing where a projection's plan first fails, but for the facts of some variables.
func (h *Heuristic) flaws(p *projection, from ground.FactSet, costs []units.Cost, ignored []variableID) []ground.Fact {
	state, next := slices.Clone(from), h.task.NewFactSet()
	missing := func(list, needs []ground.Fact) []ground.Fact {
		for _, f := range needs {
			if !state.Has(f) && h.task.IsBasic(f) && !slices.ContainsFunc(h.ofFact[f], func(a assignment) bool { return slices.Contains(ignored, a.variable) }) {
				list = append(list, f)
			}
		}
		return list
	}
	h.values = h.read(h.values, from)
	s := p.state(h.values)
	if s == noState {
		return nil
	}
	h.measure(p, costs, s)
	var fewest, lacks []ground.Fact
	for step := h.onward[s]; step.from != noState; step = h.onward[step.from] {
		best, actions := ground.NoAction, p.labels[step.label]
		first := h.random.IntN(len(actions))
		for i := 0; i < len(actions) && (best == ground.NoAction || len(fewest) > 0); i++ {
			a := actions[(first+i)%len(actions)]
			if costs[a] != h.labelCost[step.label] {
				continue
			}
			lacks = missing(lacks[:0], h.task.Actions[a].Pre)
			if best == ground.NoAction || len(lacks) < len(fewest) {
				best = a
				fewest, lacks = lacks, fewest
			}
		}
		h.work += search.Work(work.PDBLabel + work.PDBAction*len(actions))
		if len(fewest) > 0 {
			return fewest
		}
		h.task.Actions[best].Change(state, next)
		state, next = next, state
	}
	return missing(nil, h.task.Goal)
}
