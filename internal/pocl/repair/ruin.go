package repair

import (
	"math/rand/v2"
	"slices"

	"regpocl/internal/base/work"
	"regpocl/internal/pddl"
	"regpocl/internal/search"
)

// ruiner chooses the steps to take out of a plan whose links and tails are known.
type ruiner struct {
	*plan
	random  *rand.Rand
	removed []bool // by step
	count   int

	// These are scratch space.
	served, needed []bool
	origins        []int
	picks          []int
	nearness       []float64 // by object
}

func (r *ruiner) begin(p *plan) {
	r.plan = p
	r.removed = resized(r.removed, len(p.steps))
	r.count = 0
}

// resized returns a list of zeros, in the room of an old one.
func resized[T bool | float64](list []T, n int) []T {
	list = slices.Grow(list[:0], n)[:n]
	clear(list)
	return list
}

// remove spares the timed literals.
func (r *ruiner) remove(i int) {
	if !r.removed[i] && !r.isLiteral(i) {
		r.removed[i] = true
		r.count++
	}
}

// anyRemoved returns the operator of one of the steps that are removed or, if there is none, of any step.
func (r *ruiner) anyRemoved() operatorID {
	first := r.random.IntN(r.real)
	offset := max(slices.Index(r.removed[first:r.real], true), 0)
	if !r.removed[first+offset] {
		first, offset = 0, max(slices.Index(r.removed, true), 0)
	}
	return r.steps[first+offset].operator
}

func (p *plan) isLiteral(i int) bool {
	o := &p.operators[p.steps[i].operator]
	return p.timed && !o.isGoal() && p.actions[o.action].isLiteral
}

// objectsOf returns the arguments of the ground action that a step stands for.
func (p *plan) objectsOf(i int) []pddl.ObjectID {
	pieces := p.piecesOf(i)
	return p.task.Actions[pieces[len(pieces)-1].action].Call.Args
}

// seed picks a step to start from. Where time counts, it is more often one of the critical path.
func (r *ruiner) seed() int {
	if r.timePrice > 0 && r.random.IntN(3) > 0 {
		return r.criticalStep()
	}
	return r.random.IntN(r.real)
}

func (p *plan) isCritical(i int) bool {
	const slack = 1e-6 // for rounding
	return p.steps[i].start+p.steps[i].tail >= p.makespan*(1-slack)
}

func (r *ruiner) criticalStep() int {
	r.picks = r.picks[:0]
	for i := range r.real {
		if r.isCritical(i) {
			r.picks = append(r.picks, i)
		}
	}
	r.work += search.Work(2 * r.real)
	if len(r.picks) == 0 {
		return r.random.IntN(r.real)
	}
	return r.picks[r.random.IntN(len(r.picks))]
}

// removeAtRandom takes out steps that have nothing in common but, where time counts, the critical path.
func (r *ruiner) removeAtRandom(size int) {
	for range size {
		r.remove(r.seed())
	}
}

// removeStretch takes out steps that follow each other in the linearisation, and so are near in time.
func (r *ruiner) removeStretch(size int) {
	first := max(min(r.seed()-r.random.IntN(size), r.real-size), 0)
	for i := first; i < min(first+size, r.real); i++ {
		r.remove(i)
	}
}

// removeByObject takes out what is done with one object for a while.
func (r *ruiner) removeByObject(size int) {
	seed := r.seed()
	objects := r.objectsOf(seed)
	if len(objects) == 0 {
		r.remove(seed)
		return
	}
	object := objects[r.random.IntN(len(objects))]
	r.removeAround(seed, size, func(i int) bool { return slices.Contains(r.objectsOf(i), object) })
}

// removeAlong takes out a run of the steps that change one variable, such as all that is done with one block.
func (r *ruiner) removeAlong(size int) {
	seed := r.seed()
	supplied := r.suppliedBy(seed)
	if supplied == nil {
		r.remove(seed)
		return
	}
	r.removeAround(seed, size, func(i int) bool {
		return r.uses(i, supplied.variable) && r.recordOf(i, supplied.variable).role&supplies != 0
	})
}

// suppliedBy returns any access by which a step changes a variable on purpose, or nil.
func (r *ruiner) suppliedBy(i int) *record {
	records := r.recordsOf(i)
	offset := r.random.IntN(len(records) + 1)
	for k := range records {
		record := &records[(k+offset)%len(records)]
		if record.role&supplies != 0 && record.before.bits != record.after.bits {
			return record
		}
	}
	return nil
}

// removeAround takes out a run of the steps that belong, with the seed among them.
func (r *ruiner) removeAround(seed, size int, belongs func(int) bool) {
	r.remove(seed)
	before := r.random.IntN(size)
	after := size - 1 - before
	i, k := seed-1, seed+1
	for ; i >= 0 && before > 0; i-- {
		if belongs(i) {
			r.remove(i)
			before--
		}
	}
	for ; k < r.real && after+before > 0; k++ {
		if belongs(k) {
			r.remove(k)
			after--
		}
	}
	r.work += work.RepairPass * search.Work(k-i)
}

// removeStrings takes out a few runs of steps that lie near each other, each along the variable that
// its steps share (Christiaens and Vanden Berghe, Transportation Science 54, 2020).
func (r *ruiner) removeStrings(size int) {
	const mostStrings = 4
	length := 1 + size/(1+r.random.IntN(mostStrings))
	for _, i := range r.stepsNear(r.seed()) {
		if r.count >= size {
			return
		}
		if r.removed[i] {
			continue
		}
		v := r.threadOf(i)
		r.removeAround(i, min(1+r.random.IntN(length), size-r.count), func(k int) bool { return r.uses(k, v) })
	}
}

// removeNearest takes out the steps that are nearest to one, wherever in the plan they are.
func (r *ruiner) removeNearest(size int) {
	near := r.stepsNear(r.seed())
	for _, i := range near[:min(size, len(near))] {
		r.remove(i)
	}
}
