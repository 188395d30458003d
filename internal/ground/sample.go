package ground

import (
	"math"
	"math/rand/v2"
	"slices"
)

// estimate guesses the solutions that the probes from depth on give, by random walks down
// the join (Knuth, 1975). It takes the least of a few means, and so errs towards too few.
func (j *join) estimate(depth int, b binding) float64 {
	const batches, walks = 4, 64
	random, least := rand.New(rand.NewPCG(0, 0)), math.Inf(1)
	b = slices.Clone(b)
	for range batches {
		sum := 0.0
		for range walks {
			sum += j.walk(depth, b, random)
		}
		least = min(least, sum/walks)
	}
	return least
}

// walk takes any candidate of each probe. If that leads to a solution, it returns the product of their numbers.
func (j *join) walk(depth int, b binding, random *rand.Rand) float64 {
	ways := 1.0
	for ; depth < len(j.probes); depth++ {
		p := &j.probes[depth]
		candidates := j.choose(p, b, random)
		if candidates == 0 || !j.passesAll(p, b) {
			return 0
		}
		ways *= float64(candidates)
	}
	return ways
}

// choose binds a probe's variables to one of its candidates. It returns how many there are, or 0 if that one fails.
func (j *join) choose(p *probe, b binding, random *rand.Rand) int {
	switch {
	case p.equals != nil:
		if b[p.variable] = b.value(p.equals); j.domains[p.variable].Has(b[p.variable]) {
			return 1
		}
	case p.atom == nil:
		if members := slices.Collect(j.domains[p.variable].All()); len(members) > 0 {
			b[p.variable] = members[random.IntN(len(members))]
			return len(members)
		}
	case p.index == nil:
		if j.db.find(p.atom, b) != noTuple {
			return 1
		}
	default:
		if atoms := p.index.lookup(p.atom.Args, b); len(atoms) > 0 && j.match(p, atoms[random.IntN(len(atoms))], b) {
			return len(atoms)
		}
	}
	return 0
}
