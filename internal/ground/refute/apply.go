package refute

import (
	"slices"

	"regpocl/internal/ground/refute/interval"
	"regpocl/internal/pddl"
)

// This file applies a happening to a valuation, for both the relaxation and the exploration.

// durationGrain is what a plan rounds its durations to: 10 to the -pddl.TimePlaces.
const durationGrain = interval.One / 1e6

// allowedDurations returns those that the step's bounds may allow.
func (s *step) allowedDurations(values []interval.Range) interval.Range {
	allowed := interval.Between(0, interval.Infinity)
	for _, bound := range s.bounds {
		value := bound.value.in(values).Outwards(durationGrain)
		switch {
		case value.IsEmpty():
			return interval.None
		case bound.relation == pddl.AtLeast:
			value.Hi = interval.Infinity
		case bound.relation == pddl.AtMost:
			value.Lo = -interval.Infinity
		}
		allowed = allowed.Intersect(value)
	}
	return allowed
}

// prepare narrows the values to those in which the happening's conditions may hold, and notes the duration
// that a start may have. It reports whether there is one.
func (h *happening) prepare(values []interval.Range) bool {
	for _, c := range h.needs {
		if c.kind == isComparison {
			c.comparison.assume(values)
		}
	}
	s := h.step
	if s == nil || h != s.start || s.bounds == nil {
		return true
	}
	allowed := s.allowedDurations(values)
	// Earlier copies may still be running, so their durations stay in the range.
	values[s.duration.fluent] = values[s.duration.fluent].Union(allowed).Intersect(interval.All)
	return !allowed.IsEmpty()
}

// write makes the happening's changes to atoms. An add wins over a delete.
func (h *happening) write(before valuation, after []truth) {
	for _, positive := range [...]bool{false, true} {
		for _, e := range h.effects {
			fires := e.when.in(before)
			for _, l := range e.writes {
				switch {
				case l.positive != positive:
				case positive:
					after[l.atom] = max(after[l.atom], fires)
				default:
					after[l.atom] = min(after[l.atom], fires.not())
				}
			}
		}
	}
}

// update makes the happening's changes to fluents, and reports whether they can be made. After starts as a copy of the values before.
func (h *happening) update(before valuation, after []interval.Range) bool {
	var made []update
	for _, e := range h.effects {
		fires := e.when.in(before)
		if fires == no {
			continue
		}
		for _, u := range e.updates {
			result := u.result(after[u.fluent], u.value.in(before.values))
			switch {
			case fires == maybe:
				after[u.fluent] = after[u.fluent].Union(result)
			case result.IsEmpty() || slices.ContainsFunc(made, u.clashesWith):
				return false
			default:
				after[u.fluent] = result.Intersect(interval.All)
				made = append(made, u)
			}
		}
	}
	return true
}

func (u update) clashesWith(other update) bool {
	return u.fluent == other.fluent && (!u.op.IsAdditive() || !other.op.IsAdditive())
}

func (u update) result(old, amount interval.Range) interval.Range {
	switch u.op {
	case pddl.Assign:
		return amount
	case pddl.Increase:
		return old.Add(amount)
	case pddl.Decrease:
		return old.Sub(amount)
	case pddl.ScaleUp:
		return old.Mul(amount)
	default:
		return old.Div(amount)
	}
}

// initial returns the initial state, without its derived atoms.
func (m *model) initial() valuation {
	v := valuation{make([]truth, len(m.atoms)), make([]interval.Range, len(m.fluents))}
	for a := range m.atoms {
		v.atoms[a] = truthOf(m.atoms[a].initial)
	}
	for f := range m.fluents {
		v.values[f] = m.fluents[f].initial
	}
	return v
}

// derive sets the derived atoms, and returns how many rules it tried.
func (m *model) derive(v valuation) (tried int) {
	for _, rules := range m.strata {
		for _, r := range rules {
			v.atoms[r.head] = no
		}
		for changed := true; changed; tried += len(rules) {
			changed = false
			for _, r := range rules {
				if t := r.body.in(v); t > v.atoms[r.head] {
					v.atoms[r.head], changed = t, true
				}
			}
		}
	}
	return tried
}
