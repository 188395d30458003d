package randomtask

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

func (p *planter) stepsOf(a *plantedAction) []*plantedStep {
	return slices.DeleteFunc(slices.Clone(p.steps), func(s *plantedStep) bool { return s.plantedAction != a })
}

// truths lists conditions that hold in all of some states. The comparisons are as tight as can be.
func (p *planter) truths(states []plantedState) (conditions []string) {
	for atom := range p.atoms {
		holds := states[0].atoms[atom]
		if !slices.ContainsFunc(states, func(s plantedState) bool { return s.atoms[atom] != holds }) {
			conditions = append(conditions, literalText(atom, holds))
		}
	}
	for fluent := range p.fluents {
		var values []amount
		for _, s := range states {
			values = append(values, s.values[fluent])
		}
		conditions = append(conditions, fmt.Sprintf("(>= (f%d) %v)", fluent, slices.Min(values)), fmt.Sprintf("(<= (f%d) %v)", fluent, slices.Max(values)))
	}
	return conditions
}

// addConditions gives each action some of what holds at the starts of its steps, between their ends, and at their ends.
func (p *planter) addConditions() {
	for _, a := range p.actions {
		var starts, between, ends []plantedState
		for _, s := range p.stepsOf(a) {
			starts = append(starts, p.states[s.before[startSnap]])
			if !a.instant {
				between = append(between, p.states[s.before[startSnap]+1:s.before[endSnap]+1]...)
				ends = append(ends, p.states[s.before[endSnap]])
			}
		}
		p.require(a, "at start", starts, 0.35)
		if !a.instant {
			p.require(a, "over all", between, 0.35)
			p.require(a, "at end", ends, 0.15)
		}
	}
}

func (p *planter) require(a *plantedAction, when string, states []plantedState, probability float64) {
	for _, condition := range p.truths(states) {
		if p.chance(probability) {
			a.conditions = append(a.conditions, a.timed(when, condition))
		}
	}
}

// addWindows has timed literals let some actions start, run or end only about when the plan's steps do.
func (p *planter) addWindows() {
	for _, a := range p.actions {
		if !p.chance(0.3) {
			continue
		}
		when := []string{"at start", "over all", "at end"}[p.IntN(3)]
		var times []amount
		for _, s := range p.stepsOf(a) {
			if when != "at end" {
				times = append(times, s.start)
			}
			if when != "at start" {
				times = append(times, s.start+s.duration)
			}
		}
		// The plan's times are multiples of 5, so these fall on none of them.
		opens, closes := slices.Min(times)-2-5*amount(p.IntN(10)), slices.Max(times)+2+5*amount(p.IntN(10))
		window := "(open-" + a.name + ")"
		p.predicates, a.conditions = append(p.predicates, window), append(a.conditions, a.timed(when, window))
		if opens > 0 && p.chance(0.6) {
			p.init = append(p.init, fmt.Sprintf("(at %v %s)", opens, window))
		} else {
			p.init = append(p.init, window)
		}
		p.init = append(p.init, fmt.Sprintf("(at %v (not %s))", closes, window))
	}
}

// goal returns much of what the plan has changed and some of what it has not, or nothing if it has changed too little.
func (p *planter) goal() string {
	first, last := p.states[0], p.final()
	var changed, kept []string
	for atom := range p.atoms {
		if text := literalText(atom, last.atoms[atom]); first.atoms[atom] != last.atoms[atom] {
			changed = append(changed, text)
		} else if p.chance(0.3) {
			kept = append(kept, text)
		}
	}
	for fluent := range p.fluents {
		relation := map[int]string{-1: "<=", 0: "=", 1: ">="}[cmp.Compare(last.values[fluent], first.values[fluent])]
		if p.chance(0.25) {
			relation = "="
		}
		if text := fmt.Sprintf("(%s (f%d) %v)", relation, fluent, last.values[fluent]); first.values[fluent] != last.values[fluent] {
			changed = append(changed, text)
		} else if p.chance(0.3) {
			kept = append(kept, text)
		}
	}
	if len(changed) < 2 {
		return ""
	}
	return strings.Join(append(changed, kept...), " ")
}
