package refute

import (
	"cmp"
	"fmt"
	"slices"

	"regpocl/internal/ground/refute/interval"
)

// Twenty jobs that do not fit a deadline, or twenty purchases that pass a budget, have a million states.
// This file proves such tasks unsolvable by adding up what the steps that every plan must have will use.

// landmark is a set of steps of which every plan has one, since one must be the first to give some literal.
type landmark struct {
	goal  *condition
	steps []*step
	// deadline is when that step must have ended.
	deadline interval.Bound
}

// mostLandmarks bounds the effort of adding up.
const mostLandmarks = 2000

// findShortage is for the result of a relaxation. It returns nil if it has no proof.
func (r *reachability) findShortage() *Reason {
	t := r.newTracer()
	landmarks := t.findLandmarks()
	for _, f := range r.trackedFluents {
		for _, way := range []direction{down, up} {
			if reason := t.shortageOf(f, way, landmarks); reason != nil {
				return reason
			}
		}
	}
	for _, locks := range t.findLocks() {
		if reason := t.shortageOfTime(locks, landmarks); reason != nil {
			return reason
		}
	}
	return nil
}

// findLandmarks goes back from the goals by way of the literals that all the steps of a landmark need.
func (t *tracer) findLandmarks() (found []landmark) {
	seen := map[literal]bool{}
	add := func(c *condition, goal *condition, neededBy interval.Bound) {
		l := c.literal
		if c.kind != isLiteral || seen[l] || t.atoms[l.atom].initial == l.positive || t.atoms[l.atom].bodies != nil || anyMayGive(t.timed, l) {
			return
		}
		seen[l] = true
		mark := landmark{goal: goal}
		for _, h := range t.achievers[l] {
			if !t.completes(h.step) {
				continue
			}
			deadline := t.deadlineOf(h.step)
			if h.happening == h.step.last() {
				deadline = min(deadline, neededBy)
			}
			mark.steps, mark.deadline = append(mark.steps, h.step), max(mark.deadline, deadline)
		}
		if len(mark.steps) > 0 && len(found) < mostLandmarks {
			found = append(found, mark)
		}
	}
	for _, goal := range t.goals {
		add(goal, goal, interval.Infinity)
	}
	for i := 0; i < len(found); i++ {
		mark := found[i]
		for _, c := range slices.Concat(mark.steps[0].start.needs, mark.steps[0].laterNeeds()) {
			lacks := func(s *step) bool {
				return !hasLiteral(s.start.needs, c.literal) && !hasLiteral(s.laterNeeds(), c.literal)
			}
			if c.kind == isLiteral && !slices.ContainsFunc(mark.steps, lacks) {
				add(c, mark.goal, mark.deadline)
			}
		}
	}
	return found
}

// laterNeeds lists the conditions that must hold just before the step's end.
func (s *step) laterNeeds() []*condition {
	switch {
	case s.end == nil:
		return nil
	case s.mayTakeNoTime():
		return s.end.needs
	}
	return slices.Concat(s.invariant, s.end.needs)
}

func hasLiteral(conditions []*condition, l literal) bool {
	return slices.ContainsFunc(conditions, func(c *condition) bool { return c.kind == isLiteral && c.literal == l })
}

// deadlineOf is the time by which a step must end, since timed literals then take one of its conditions away for good.
func (t *tracer) deadlineOf(s *step) interval.Bound {
	deadline := interval.Infinity
	for _, c := range s.laterNeeds() {
		deadline = min(deadline, t.lastTimeOf(c))
	}
	if s.end != nil && s.bounds == nil {
		for _, c := range s.start.needs {
			deadline = min(deadline, interval.Between(0, t.lastTimeOf(c)).Add(s.duration.constant).Hi)
		}
	}
	return deadline
}

func (t *tracer) lastTimeOf(c *condition) interval.Bound {
	if c.kind != isLiteral || len(t.achievers[c.literal]) > 0 {
		return interval.Infinity
	}
	for _, h := range slices.Backward(t.timed) {
		if h.mayGive(c.literal) {
			break
		}
		if h.mayGive(c.literal.negated()) {
			return h.time.Hi
		}
	}
	return interval.Infinity
}

// demand is the least that a landmark's step uses of something.
type demand struct {
	landmark
	amount interval.Bound
}

// demands lists landmarks that share no step, so that each stands for another step of the plan.
func demands(landmarks []landmark, uses func(*step) interval.Bound) (found []demand) {
	taken := map[*step]bool{}
	for _, mark := range landmarks {
		least := interval.Infinity
		for i := 0; i < len(mark.steps) && least > 0; i++ {
			least = min(least, uses(mark.steps[i]))
		}
		if least == 0 || slices.ContainsFunc(mark.steps, func(s *step) bool { return taken[s] }) {
			continue
		}
		for _, s := range mark.steps {
			taken[s] = true
		}
		found = append(found, demand{mark, least})
	}
	return found
}

// plus adds two lower bounds that are not negative.
func plus(a, b interval.Bound) interval.Bound { return min(a+b, interval.Infinity-1) }

// excess returns the goals of the fewest demands that come to more than a supply, and their sum. There are none if all fit.
func (t *tracer) excess(all []demand, supply interval.Bound) (goals []string, sum interval.Bound) {
	largestFirst := slices.SortedStableFunc(slices.Values(all), func(a, b demand) int { return cmp.Compare(b.amount, a.amount) })
	named := map[*condition]bool{}
	for _, d := range largestFirst {
		sum = plus(sum, d.amount)
		named[d.goal] = true
		if sum > supply {
			return t.spellEach(slices.DeleteFunc(slices.Clone(t.goals), func(goal *condition) bool { return !named[goal] })), sum
		}
	}
	return nil, sum
}

// shortageOf is for a fluent that steps move only one way, and whose range ends there.
func (t *tracer) shortageOf(f fluentID, way direction, landmarks []landmark) *Reason {
	info, values := t.fluents[f], t.rangeOfFluent(f)
	movesBack := func(h indexedEffect) bool { return h.mayMove(f, -way) }
	if !info.initial.IsPoint() || slices.ContainsFunc(t.changers[f], movesBack) {
		return nil
	}
	supply, limit := info.initial.Sub(values).Hi, fmt.Sprint("below ", values.Lo)
	if way == up {
		supply, limit = values.Sub(info.initial).Hi, fmt.Sprint("above ", values.Hi)
	}
	goals, sum := t.excess(demands(landmarks, func(s *step) interval.Bound { return s.leastChange(f) }), supply)
	if goals == nil {
		return nil
	}
	moves := map[direction]string{down: "lower", up: "raise"}[way]
	return &Reason{goals, fmt.Sprintf("the steps that are needed %s %s by at least %v, but it starts at %v, cannot go %s, and nothing %s it",
		moves, info.name, sum, info.initial.Lo, limit, (-way).verb())}
}

// leastChange is for a fluent that only constant amounts change, all in one direction.
func (s *step) leastChange(f fluentID) (sum interval.Bound) {
	for _, h := range s.happenings() {
		for _, e := range h.effects {
			for _, u := range e.updates {
				if amount := u.value.constant; u.fluent == f && e.when == always {
					sum = plus(sum, max(amount.Lo, -amount.Hi))
				}
			}
		}
	}
	return sum
}

// takes reports whether a step has an atom to itself: it needs it and deletes it at its start.
func (s *step) takes(lock atomID) bool {
	return s.end != nil && hasLiteral(s.start.needs, literal{lock, true}) && s.start.surelyGives(literal{lock, false})
}

// findLocks lists, by predicate, the atoms that only the ends of the steps that take them give back. Those steps run one at a time.
func (t *tracer) findLocks() [][]atomID {
	locks := make([][]atomID, len(t.source.Predicates))
	for _, a := range t.trackedAtoms {
		held := literal{a, true}
		givesFreely := func(e indexedEffect) bool { return e.happening != e.step.end || !e.step.takes(a) }
		if len(t.achievers[held]) > 0 && !slices.ContainsFunc(t.achievers[held], givesFreely) && !anyMayGive(t.timed, held) {
			p := t.atoms[a].predicate
			locks[p] = append(locks[p], a)
		}
	}
	return slices.DeleteFunc(locks, func(atoms []atomID) bool { return len(atoms) == 0 })
}

// shortageOfTime tries the locks of one predicate together, as a team that shares the work, and then each alone.
func (t *tracer) shortageOfTime(locks []atomID, landmarks []landmark) *Reason {
	const mostAlone = 50
	landmarks = slices.DeleteFunc(slices.Clone(landmarks), func(mark landmark) bool { return mark.deadline == interval.Infinity })
	reason := t.overload(locks, landmarks)
	for i := 0; reason == nil && len(locks) > 1 && i < min(len(locks), mostAlone); i++ {
		reason = t.overload(locks[i:i+1], landmarks)
	}
	return reason
}

func (t *tracer) overload(locks []atomID, landmarks []landmark) *Reason {
	all := demands(landmarks, func(s *step) interval.Bound {
		if s.bounds != nil || !slices.ContainsFunc(s.start.needs, func(c *condition) bool {
			return c.kind == isLiteral && slices.Contains(locks, c.literal.atom) && s.takes(c.literal.atom)
		}) {
			return 0
		}
		return s.duration.constant.Lo
	})
	slices.SortStableFunc(all, func(a, b demand) int { return cmp.Compare(a.deadline, b.deadline) })
	team := interval.Between(0, interval.Bound(len(locks))*interval.One)
	var busy interval.Bound
	for i, d := range all {
		busy = plus(busy, d.amount)
		supply := interval.Between(0, d.deadline).Mul(team).Hi
		if busy <= supply {
			continue
		}
		goals, sum := t.excess(all[:i+1], supply)
		var names []string
		for _, lock := range locks {
			names = append(names, t.atoms[lock].name)
		}
		return &Reason{goals, fmt.Sprintf("the steps that are needed take turns with %s, last at least %v in all, and must end by %v%s",
			List(names), sum, d.deadline, t.spellDeadline(d.deadline))}
	}
	return nil
}

// spellDeadline names what ends at a time, to follow that time.
func (t *tracer) spellDeadline(time interval.Bound) string {
	for _, h := range t.timed {
		for _, l := range h.effects[0].writes {
			if h.time.Hi == time && t.wanted[l.negated()] {
				return ", when " + t.spellLiteral(l.negated()) + " ends"
			}
		}
	}
	return ""
}
