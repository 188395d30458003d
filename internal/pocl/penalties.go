// This file penalises detours. Plan space is infinite, and much of it is detours. They are
// ranked late and never pruned, since going there and back is sometimes the only way.

package pocl

import "regpocl/internal/base/work"

// loopPenalty is added to the estimate for each step that loops.
const loopPenalty = 2

// loops reports whether the newest step, whose open conditions these are, lacks support for a fact
// that it was added to achieve, directly or by way of other steps. The plan is then probably looping.
func (p *Plan) loops(conditions []OpenCondition) bool {
	for s := StepID(len(p.steps) - 1); s > Goal; s = p.steps[s].reason.Step {
		purpose := p.steps[s].reason.Fact
		for _, c := range conditions {
			if c.Fact == purpose && !p.Usable(c) {
				return true
			}
		}
	}
	return false
}

// repeats counts the plans that have had the same work left: the same facts
// without usable support, and as many other flaws. Such plans are not duplicates,
// but they tend to fail alike, and there can be exponentially many.
type repeats struct {
	off    bool
	plans  int
	counts map[uint64]int32
}

// unpenalised is how many plans a search generates before repeats count. Until then
// it is probably on its way, and the penalty would only make its plan worse.
const unpenalised = 100

// penalty counts a plan, and returns the steps to add to its estimate.
func (r *repeats) penalty(p *Plan) float64 {
	r.plans++
	if r.off || r.plans <= unpenalised {
		return 0
	}
	if r.counts == nil {
		r.counts = map[uint64]int32{}
	}
	// The facts are hashed with SplitMix64's multipliers, and summed to ignore their order. A collision only adds a penalty.
	key := uint64(len(p.Open()))<<32 + uint64(p.Threats())
	for _, c := range p.Open() {
		if !p.Usable(c) {
			x := (uint64(c.Fact) + 1) * 0x9e3779b97f4a7c15
			key += (x ^ x>>31) * 0xbf58476d1ce4e5b9
		}
	}
	p.Charge(work.PlanSignature + work.PlanFlaw*len(p.Open()))
	r.counts[key]++
	return float64(r.counts[key] - 1)
}
