package repair

import (
	"cmp"
	"slices"

	"regpocl/internal/base/work"
	"regpocl/internal/pddl"
	"regpocl/internal/search"
)

// Steps that are near each other are the likeliest to gain from changing places. Nearness comes from the routes of connectors, or else from objects.

// threadOf picks the variable along which a step's neighbours lie: one that connectors move for it, if there is any.
func (r *ruiner) threadOf(i int) variable {
	if place := r.placeOf(i); place != nil {
		return place.variable
	}
	records := r.recordsOf(i)
	if len(records) == 0 {
		return noVariable
	}
	return records[r.random.IntN(len(records))].variable
}

// placeOf returns a step's access of a variable that connectors move, or that it leaves free, or nil.
func (r *ruiner) placeOf(i int) *record {
	records := r.recordsOf(i)
	offset := r.random.IntN(len(records) + 1)
	for k := range records {
		record := &records[(k+offset)%len(records)]
		if record.target == noTarget {
			continue
		}
		t := r.targets[record.target]
		if r.variables[record.variable].hasConnectors() || t.variants != nil && !t.shifts {
			return record
		}
	}
	return nil
}

// stepsNear lists the steps by how near they are to one: by the routes to its place if it has one, and otherwise by the objects that they share.
func (r *ruiner) stepsNear(seed int) []int {
	const far = 1e18
	r.nearness = resized(r.nearness, len(r.task.Source.Objects))
	for o := range r.nearness {
		r.nearness[o] = far
	}
	place := r.placeOf(seed)
	if place != nil && r.variables[place.variable].size() <= largestDense {
		r.measureFrom(r.targets[place.target])
	} else {
		for _, o := range r.objectsOf(seed) {
			r.nearness[o] = r.random.Float64()
		}
	}

	type ranked struct {
		step     int
		distance float64
	}
	steps := make([]ranked, r.real)
	for i := range steps {
		steps[i] = ranked{i, far}
		for _, o := range r.placeObjects(i, place != nil) {
			steps[i].distance = min(steps[i].distance, r.nearness[o])
		}
	}
	steps[seed].distance = -1
	slices.SortFunc(steps, func(a, b ranked) int {
		if a.distance != b.distance {
			return cmp.Compare(a.distance, b.distance)
		}
		return cmp.Compare(abs(a.step-seed), abs(b.step-seed))
	})
	r.work += work.RepairSort*search.Work(r.real) + search.Work(len(r.nearness))
	near := make([]int, len(steps))
	for i := range steps {
		near[i] = steps[i].step
	}
	return near
}

func abs(x int) int { return max(x, -x) }

// placeObjects returns the objects that say where a step is. The action of a step that leaves its place free also names where it came from.
func (r *ruiner) placeObjects(i int, byPlace bool) []pddl.ObjectID {
	o := &r.operators[r.steps[i].operator]
	if byPlace && o.free != noVariable && !r.targets[o.variants].shifts {
		info := &r.variables[o.free]
		if to := valueIn(r.actions[o.action].sets, o.free); to != info.none() {
			return r.task.Facts[info.facts[to]].Args
		}
	}
	return r.objectsOf(i)
}

// measureFrom gives each object that tells the values of a target's variable apart the price of the route from there.
// Other variables, such as those of other vehicles, name their places by the same objects.
func (r *ruiner) measureFrom(t *target) {
	facts := r.variables[t.variable].facts
	for x, f := range facts {
		route := r.route(t, value(x))
		other := r.task.Facts[facts[(x+1)%len(facts)]].Args
		for _, o := range r.task.Facts[f].Args {
			if route.found && !slices.Contains(other, o) {
				r.nearness[o] = min(r.nearness[o], route.price)
			}
		}
	}
	r.work += work.RepairCandidate * search.Work(len(facts))
}
