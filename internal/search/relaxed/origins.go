package relaxed

import (
	"slices"

	"regpocl/internal/base/hashed"
	"regpocl/internal/ground"
	"regpocl/internal/search"
)

// origins leads from a factored graph back to the real operators.
type origins struct {
	firstFactor ground.Fact
	needs       []term   // by gate; a factor comes last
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
	sum, o := uint64(0), p.origins
	needs := o.needs[p.Supporter[f]]
	for last := len(needs) - 1; last >= 0 && needs[last] >= o.firstFactor; last = len(needs) - 1 {
		sum += needs[:last].signature()
		needs = o.needs[p.Supporter[needs[last]]]
	}
	sum += needs.signature()
	key := hashed.Mix(sum, uint64(f))
	found, known := p.found[key]
	if p.Work += 50; !known {
		p.Task.Source.Poll()
		achievers := p.Task.Achievers[f]
		i := slices.IndexFunc(achievers, func(real ground.OperatorID) bool { return o.signatures[real] == sum })
		found, p.Work = achievers[i], p.Work+search.Work(2*i)
		p.found[key] = found
	}
	return found
}
