package reach

import (
	"math"
	"math/rand/v2"
	"slices"

	"regpocl/internal/ground"
	"regpocl/internal/ground/query"
)

// This file estimates how large a task will be, while it is being grounded.

// forecast estimates the number of ground actions while reachability runs, by random walks down the joins that
// are still to come (Knuth, 1975). Those see only the atoms published so far, so it errs towards too few.
type forecast struct {
	running       *trigger
	depth, before int         // the probe that its join began with, and the actions before it
	waiting       ground.Fact // the first atom that has not been joined

	size                int
	nextLook, nextPause int
}

const (
	// firstLook is the size from which a forecast takes next to no time beside grounding.
	firstLook = 20_000
	// firstPause is the size from which grounding takes a noticeable part of a second.
	firstPause = 200_000
	// stepsPerAction is how many steps of matching take as long as all that is done for one ground action.
	stepsPerAction = 32
	// growthDivisor spaces the forecasts, and the pauses: the size must grow by a quarter between two.
	growthDivisor = 4
	// hopeless is a forecast too far beyond the limit to be chance.
	hopeless = 2 * MaxInstances
)

// begin notes that the join of a trigger is about to run, from a depth.
func (r *Instances) begin(t *trigger, depth int) {
	r.work.At = t.origin
	r.forecast.running = t
	r.forecast.depth = depth
	r.forecast.before = r.Calls.Len()
}

// review is called now and then during reachability. It refuses a hopeless task at once, and pauses a large one.
func (r *Instances) review() {
	f := &r.forecast
	calls := r.Calls.Len()
	if calls >= max(f.nextLook, firstLook) {
		f.nextLook = calls + calls/growthDivisor
		f.size = r.estimate()
	}
	if f.size > hopeless {
		r.work.Limit(f.size, MaxInstances, "ground actions")
	}
	size := max(f.size, calls, r.work.ticks/stepsPerAction)
	if r.work.Pause != nil && size >= max(f.nextPause, firstPause) {
		f.nextPause = size + size/growthDivisor
		if err := r.work.Pause(size); err != nil {
			panic(bailout{err})
		}
	}
}

// estimate returns the expected number of ground actions. It takes the least of a few means, so that one lucky walk does not count.
func (r *Instances) estimate() int {
	const batches, walks = 4, 64
	f := &r.forecast
	random := rand.New(rand.NewPCG(0, 0))
	least := math.Inf(1)
	for range batches {
		sum := 0.0
		for range walks {
			r.work.poll()
			running := f.running.join.walk(f.depth, slices.Clone(f.running.binding), random)
			sum += f.running.share*running + r.walkFromWaiting(random)
		}
		least = min(least, sum/walks)
	}
	return f.before + int(min(least, 2*hopeless))
}

// walkFromWaiting begins with a random atom that has not been joined, and a random one of its triggers.
func (r *Instances) walkFromWaiting(random *rand.Rand) float64 {
	atoms := r.Atoms.Len() - int(r.forecast.waiting)
	if atoms == 0 {
		return 0
	}
	atom := r.forecast.waiting + ground.Fact(random.IntN(atoms))
	triggers := r.triggers[r.Atoms.Head(atom)]
	if len(triggers) == 0 {
		return 0
	}
	t := &triggers[random.IntN(len(triggers))]
	b := slices.Clone(t.binding)
	first := &t.join.probes[0]
	if !t.join.match(first, atom, b) || !t.join.passesAll(first, b) {
		return 0
	}
	return float64(atoms*len(triggers)) * t.share * t.join.walk(1, b, random)
}

// walk takes a random candidate of each probe. If that leads to a solution, it returns the product of their numbers.
func (j *Join) walk(depth int, b query.Binding, random *rand.Rand) float64 {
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
func (j *Join) choose(p *probe, b query.Binding, random *rand.Rand) int {
	switch {
	case p.equals != nil:
		b[p.variable] = b.Value(p.equals)
		if j.domains[p.variable].Has(b[p.variable]) {
			return 1
		}
	case p.atom == nil:
		if members := slices.Collect(j.domains[p.variable].All()); len(members) > 0 {
			b[p.variable] = members[random.IntN(len(members))]
			return len(members)
		}
	case p.index == nil:
		if j.db.Find(p.atom, b) != ground.NoFact {
			return 1
		}
	default:
		if atoms := p.index.lookup(p.atom.Args, b); len(atoms) > 0 && j.match(p, atoms[random.IntN(len(atoms))], b) {
			return len(atoms)
		}
	}
	return 0
}
