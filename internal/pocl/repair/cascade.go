package repair

import (
	"slices"

	"regpocl/internal/base/work"
	"regpocl/internal/search"
)

// To take a step out takes others with it: those that only served it, and those that cannot do without it.

// survivors lists the operators of the steps that are left, less those that only served what was removed.
// Origins gets the step of each.
func (r *ruiner) survivors(list []operatorID) []operatorID {
	r.served, r.needed = resized(r.served, len(r.steps)), resized(r.needed, len(r.steps))
	r.origins = r.origins[:0]
	for i := len(r.steps) - 1; i >= 0; i-- {
		stays := i >= r.real || r.isLiteral(i) || !r.removed[i] && (r.needed[i] || !r.served[i] && r.servesWithoutLinks(i))
		records := r.recordsOf(i)
		for k := range records {
			if producer := records[k].producer; producer != noStep {
				r.served[producer] = true
				r.needed[producer] = r.needed[producer] || stays
			}
		}
		if stays && i < r.real {
			r.origins = append(r.origins, i)
		}
	}
	r.work += work.RepairPass * search.Work(len(r.records))
	slices.Reverse(r.origins)
	list = list[:0]
	for _, i := range r.origins {
		list = append(list, r.steps[i].operator)
	}
	return list
}

// servesWithoutLinks reports whether a step changes something of which no causal link tells: a number, a counter or a place.
func (p *plan) servesWithoutLinks(i int) bool {
	o := &p.operators[p.steps[i].operator]
	if o.free != noVariable && !p.targets[o.variants].shifts && p.variables[o.free].hasConnectors() {
		return false
	}
	sets := p.actions[o.action].sets
	refillsCounter := len(sets) == 1 && p.variables[sets[0].variable].counter
	return refillsCounter || o.moves != noVariable || o.free != noVariable || len(p.task.Actions[o.action].Updates()) > 0
}

// mostCascades bounds how often a ruin goes back for the steps that served those which could no longer be taken.
const mostCascades = 3

// ruin loads another plan with what is left. Steps that can no longer be taken go too. It reports false if a timed literal is among them.
func (r *ruiner) ruin(trial *plan, list []operatorID) ([]operatorID, bool) {
	for range mostCascades {
		list = r.survivors(list)
		trial.load(list)
		for _, place := range trial.failed {
			if r.isLiteral(r.origins[place]) {
				return list, false
			}
			r.remove(r.origins[place])
		}
		if len(trial.failed) == 0 {
			break
		}
	}
	return list, true
}
