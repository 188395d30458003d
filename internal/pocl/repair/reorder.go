package repair

import (
	"cmp"
	"slices"

	"regpocl/internal/base/work"
	"regpocl/internal/search"
)

// These moves take out orderings, or one step's choice of operator, and leave the steps in.

// promote moves a step before some that it follows only because they use the same variable, such as one machine.
// The steps that it depends on in other ways move with it. It reports false if there is no such move at the step that it picks.
func (r *ruiner) promote(size int, list []operatorID) ([]operatorID, bool) {
	step, shared := r.pickOrdering()
	if shared == nil {
		return list, false
	}
	first := int(shared.previous)
	for range r.random.IntN(size) {
		earlier := r.recordOf(first, shared.variable).previous
		if earlier == noStep || r.timePrice > 0 && !r.isCritical(int(earlier)) {
			break
		}
		first = int(earlier)
	}

	moves := r.removed
	moves[step] = true
	for i := step; i > first; i-- {
		if !moves[i] {
			continue
		}
		records := r.recordsOf(i)
		for k := range records {
			record := &records[k]
			overtakes := i == step && record.previous != noStep && r.uses(int(record.previous), shared.variable) && !r.isLink(record)
			if int(record.previous) >= first && !overtakes {
				moves[record.previous] = true
			}
		}
	}
	r.work += work.RepairPass * search.Work(r.real)
	if moves[first] {
		return list, false
	}
	list = list[:0]
	for i := range r.real {
		if i == first {
			for k := first; k <= step; k++ {
				if moves[k] {
					list = append(list, r.steps[k].operator)
				}
			}
		}
		if !moves[i] {
			list = append(list, r.steps[i].operator)
		}
	}
	return list, true
}

// isLink reports whether a step needs the one before it on a variable to come first.
func (p *plan) isLink(r *record) bool {
	return r.producer != noStep && r.producer == r.previous && !p.variables[r.variable].hasConnectors()
}

func (p *plan) recordOf(i int, v variable) *record {
	records := p.recordsOf(i)
	return &records[slices.IndexFunc(records, func(r record) bool { return r.variable == v })]
}

// pickOrdering returns a step, and its access of a variable on which it follows another without a causal link.
// Where time counts, both are on the critical path.
func (r *ruiner) pickOrdering() (step int, shared *record) {
	const tries = 6
	for range tries {
		step = r.random.IntN(r.real)
		if r.timePrice > 0 {
			step = r.criticalStep()
		}
		records := r.recordsOf(step)
		offset := r.random.IntN(len(records) + 1)
		for k := range records {
			shared = &records[(k+offset)%len(records)]
			if shared.previous == noStep || r.isLink(shared) || r.isLiteral(step) {
				continue
			}
			if r.timePrice == 0 || r.isCritical(int(shared.previous)) {
				return step, shared
			}
		}
	}
	return 0, nil
}

// substitute gives a step another operator that supplies the same, such as the same job on another machine.
func (r *ruiner) substitute(_ int, list []operatorID) ([]operatorID, bool) {
	step := r.seed()
	supplied := r.suppliedBy(step)
	if supplied == nil || r.isLiteral(step) {
		return list, false
	}
	t := r.targets[r.targetOf(assignment{supplied.variable, value(supplied.after.bits)})]
	others := r.helpful(t, value(supplied.before.bits), false)
	if len(others) < 2 {
		return list, false
	}
	list = r.appendOperators(list[:0])
	list[step] = others[r.random.IntN(len(others))]
	return list, list[step] != r.steps[step].operator
}

// shuffle lists the plan's operators in another order that its partial order allows. A sweep sees only one linearisation,
// and can put a new step only between steps that are next to each other in it.
func (r *ruiner) shuffle(list []operatorID) []operatorID {
	type keyed struct {
		step int
		key  float64
	}
	steps := make([]keyed, r.real)
	lateness := r.random.Float64()
	for i := range steps {
		s := &r.steps[i]
		key, gap := 0.0, r.random.Float64()
		if r.timed {
			key, gap = s.start+lateness*max(min(r.makespan-s.start-s.tail, r.makespan), 0), 0
		}
		records := r.recordsOf(i)
		for k := range records {
			if previous := records[k].previous; previous != noStep {
				key = max(key, steps[previous].key+gap)
			}
		}
		steps[i] = keyed{i, key}
	}
	slices.SortFunc(steps, func(a, b keyed) int {
		if a.key != b.key {
			return cmp.Compare(a.key, b.key)
		}
		return cmp.Compare(a.step, b.step)
	})
	r.work += work.RepairSort * search.Work(r.real)
	list = list[:0]
	for _, s := range steps {
		list = append(list, r.steps[s.step].operator)
	}
	return list
}
