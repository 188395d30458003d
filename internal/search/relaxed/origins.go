package relaxed

// This file finds the real operators of a relaxed plan that was drawn from a factored graph.

import (
	"slices"

	"regpocl/internal/base/hashed"
	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/search"
)

// origins leads from a factored graph back to the real operators.
type origins struct {
	firstFactor ground.Fact
	pre         []term   // by factored operator; a factor comes last
	signatures  []uint64 // by real operator
}

// signature is a hash that is a sum, so the parts of a term add up to it.
func (t term) signature() (sum uint64) {
	for _, f := range t {
		sum += hashed.Mix(hashed.Mix(0, uint64(f)), 0)
	}
	return sum
}

// origin is the real operator that supports a real fact in an exploration of a factored graph.
func (p *Planner) origin(f ground.Fact) ground.OperatorID {
	o := p.origins
	var sum uint64
	pre := o.pre[p.Supporter[f]]
	for len(pre) > 0 && pre[len(pre)-1] >= o.firstFactor {
		last := len(pre) - 1
		sum += pre[:last].signature()
		pre = o.pre[p.Supporter[pre[last]]]
	}
	sum += pre.signature()
	p.Work += work.RelaxedOrigin
	key := hashed.Mix(sum, uint64(f))
	found, known := p.found[key]
	if !known {
		p.Task.Source.Poll()
		achievers := p.Task.Achievers[f]
		i := slices.IndexFunc(achievers, func(real ground.OperatorID) bool { return o.signatures[real] == sum })
		p.Work += search.Work(work.RelaxedSignature * i)
		found = achievers[i]
		p.found[key] = found
	}
	return found
}
