package refute

import (
	"slices"

	"regpocl/internal/base/work"
	"regpocl/internal/ground/refute/interval"
)

// reachability is what may happen in a view. Whatever it lacks never does.
type reachability struct {
	*view
	// states are those between happenings, and last those of them in which a plan could end.
	states, last []valuation
	applied      map[*happening]bool
}

// relaxation merges all states into one, whose atoms and ranges only grow. It is quick at any size.
type relaxation struct {
	*reachability
	merged valuation
	// produced holds each fluent's values as the updates gave them, before any widening.
	produced []interval.Range
	// limits are what a range is widened to once it has grown too often. They are proved by the round before.
	limits  []interval.Range
	growths []int

	before, after valuation
	changed       bool
}

const (
	// growthsBeforeWidening is how often a range may grow before it is widened.
	growthsBeforeWidening = 3
	// relaxedRounds is how often the relaxation is run, each time within the limits that the last has found.
	relaxedRounds = 3
)

// relax returns nil if it would take more than so much work.
func relax(v *view, budget int64) (found *reachability, spent int64) {
	happenings := v.happenings()
	touched := make([][]fluentID, len(happenings))
	for i, h := range happenings {
		touched[i] = h.touchedFluents()
	}
	limits := slices.Repeat([]interval.Range{interval.All}, len(v.fluents))
	for range relaxedRounds {
		r := &relaxation{
			reachability: &reachability{view: v, applied: map[*happening]bool{}}, limits: limits, growths: make([]int, len(v.fluents)),
			merged: v.initial(), before: v.initial(), after: v.initial(), produced: v.initial().values, changed: true,
		}
		r.before.atoms = r.merged.atoms
		for r.changed {
			r.changed = false
			spent += int64(work.RefuteTest*v.derive(r.merged) + work.RefuteRelaxed*len(happenings))
			if spent > budget {
				return found, spent
			}
			for i, h := range happenings {
				r.try(h, touched[i])
			}
		}
		r.states = []valuation{r.merged}
		r.last = r.states
		found, limits = r.reachability, r.produced
		if slices.Equal(r.produced, r.merged.values) {
			break
		}
	}
	return found, spent
}

// touchedFluents lists those that a happening may read or write.
func (h *happening) touchedFluents() (list []fluentID) {
	add := func(f fluentID) { list = append(list, f) }
	for _, c := range h.needs {
		c.visit(func(literal) {}, add)
	}
	for _, e := range h.effects {
		e.when.visit(func(literal) {}, add)
		for _, u := range e.updates {
			add(u.fluent)
			u.value.visit(add)
		}
	}
	if h.step != nil {
		for _, bound := range h.step.bounds {
			add(h.step.duration.fluent)
			bound.value.visit(add)
		}
	}
	slices.Sort(list)
	return slices.Compact(list)
}

func (r *relaxation) mayApply(h *happening) bool {
	s := h.step
	switch {
	case s == nil:
		return true
	case s.defect != "" || allIn(h.needs, r.merged) == no:
		return false
	case h == s.start:
		return true
	}
	// Widening may have taken the least duration below 0.
	mayTakeNoTime := s.duration.in(r.merged.values).Lo <= 0
	return r.applied[s.start] && (mayTakeNoTime || allIn(s.invariant, r.merged) != no)
}

func (r *relaxation) try(h *happening, touched []fluentID) {
	if !r.mayApply(h) {
		return
	}
	for _, f := range touched {
		r.before.values[f] = r.merged.values[f]
	}
	if !h.prepare(r.before.values) {
		return
	}
	for _, f := range touched {
		r.after.values[f] = r.before.values[f]
	}
	if !h.update(r.before, r.after.values) {
		return
	}
	r.changed = r.changed || !r.applied[h]
	r.applied[h] = true
	for _, e := range h.effects {
		if e.when.in(r.before) != no {
			r.merge(e)
		}
	}
	if s := h.step; s != nil && s.bounds != nil {
		r.grow(s.duration.fluent)
	}
}

func (r *relaxation) merge(e effect) {
	for _, l := range e.writes {
		if r.merged.atoms[l.atom] == truthOf(!l.positive) {
			r.merged.atoms[l.atom], r.changed = maybe, true
		}
	}
	for _, u := range e.updates {
		r.grow(u.fluent)
	}
}

// grow adds a fluent's value after a happening to its range.
func (r *relaxation) grow(f fluentID) {
	value := r.after.values[f].Intersect(r.limits[f])
	if value.IsEmpty() {
		return
	}
	old := r.merged.values[f]
	grown := old.Union(value)
	r.produced[f] = r.produced[f].Union(value)
	if grown == old {
		return
	}
	r.growths[f]++
	if r.growths[f] > growthsBeforeWidening && grown.Lo < old.Lo {
		grown.Lo = r.limits[f].Lo
	}
	if r.growths[f] > growthsBeforeWidening && grown.Hi > old.Hi {
		grown.Hi = r.limits[f].Hi
	}
	r.merged.values[f], r.changed = grown, true
}

// refutes reports whether no plan can end with all of these conditions true.
func (r *reachability) refutes(goals ...*condition) bool { return !holdInAny(goals, r.last) }

func holdInAny(conditions []*condition, states []valuation) bool {
	return slices.ContainsFunc(states, func(v valuation) bool { return allIn(conditions, v) != no })
}
