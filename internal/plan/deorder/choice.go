package deorder

import (
	"math"
	"slices"

	"regpocl/internal/plan/deorder/internal/margin"
)

// This file chooses among the resolvers of a flaw.

// delay ranks the ways to meet a condition. Above unordered, it is the time at
// which the step could then start.
type delay int

const (
	linked     delay = -1 // adds nothing to the plan
	unordered  delay = 0  // adds links but no ordering
	impossible delay = math.MaxInt
)

// mostWeighed is how many of the earliest and of the latest steps are weighed in choosing a producer, and how many
// threats of one step before it is confronted. To weigh all would be quadratic in a plan whose steps all touch one fact.
const mostWeighed = 64

// producer picks the step that can supply a need soonest, among those after which it stayed true in the sequence.
// The conditions of their effects are weighed only if thorough is set, since estimates would otherwise recurse
// through the whole plan. A thorough call is for finding the step, and its delay may be too low.
func (k *linker) producer(n need, thorough bool) (best int, least delay) {
	first := k.since(n.literal, n.step)
	if first == start {
		return start, unordered
	}
	makers := below(k.makers[n.literal], n.step)
	makers = makers[len(below(makers, first)):]
	if thorough && len(makers) == 1 && k.in.Steps[first].Makes(n.literal).Is(true) {
		return first, unordered
	}
	// Whichever is picked must follow the steps that undid the literal before.
	cleared, undoers := 0, below(k.became[n.literal.Not()], first)
	for _, step := range undoers[max(0, len(undoers)-mostWeighed):] {
		cleared = max(cleared, k.order.Depth(step)+1)
	}
	least = impossible
	for j := 0; j < len(makers) && least > unordered; j++ {
		if j == mostWeighed {
			j = max(j, len(makers)-mostWeighed)
		}
		step := makers[j]
		when := k.in.Steps[step].Makes(n.literal)
		if !k.before(step).Holds(when) {
			continue
		}
		depth := k.order.Depth(step)
		time := max(depth, cleared)
		if thorough {
			time = max(time, int(k.estimate(openCondition{step, when, noFact})))
		}
		d := delay(time + 1)
		if time == depth && k.order.Precedes(step, n.step) {
			d = unordered
		}
		if d < least {
			best, least = step, d
		}
	}
	return best, least
}

// disjunct picks the part of a disjunction that can be met soonest.
func (k *linker) disjunct(open openCondition) (best openCondition, least delay) {
	least = impossible
	for _, part := range open.condition.Parts {
		option := openCondition{open.step, part.Not(), open.proving}
		if d := k.estimate(option); d < least {
			best, least = option, d
		}
	}
	return best, least
}

// estimate is impossible exactly when the condition did not hold in the
// sequence, or held only thanks to the fact that it is meant to prove.
func (k *linker) estimate(open openCondition) delay {
	c := open.condition
	switch {
	case c.IsFact:
		return k.estimateLiteral(open)
	case c.Negated:
		_, least := k.disjunct(open)
		return least
	}
	most := linked
	for _, part := range c.Parts {
		most = max(most, k.estimate(openCondition{open.step, part, open.proving}))
		if most == impossible {
			break
		}
	}
	return most
}

func (k *linker) estimateLiteral(open openCondition) delay {
	n, state := need{open.step, open.condition.Literal()}, k.before(open.step)
	if !state.Holds(open.condition) {
		return impossible
	}
	if k.in.Numbers.IsComparison(n.literal.Fact()) {
		return k.estimateComparison(n)
	}
	proof, derived := k.proof(n)
	switch {
	case derived && n.literal.Value() && open.proving != noFact && !state.Founds(n.literal.Fact(), open.proving):
		return impossible
	case k.met.has(n):
		return linked
	case !derived:
		_, d := k.producer(n, false)
		return d
	}
	if _, known := k.estimates[n]; !known {
		k.estimates[n] = unordered // ends a circle of false facts
		k.estimates[n] = k.estimate(proof)
	}
	return k.estimates[n]
}

// estimateComparison guesses that a comparison will follow a step, unless it holds in any order.
func (k *linker) estimateComparison(n need) delay {
	if k.met.has(n) {
		return linked
	}
	if slices.ContainsFunc(k.numbers.Margins(n.literal, n.step), func(m margin.Margin) bool { return !k.numbers.NeedsNoOrder(&m, false) }) {
		return delay(k.order.Depth(n.step) + 1)
	}
	return unordered
}

// confrontationPays reports whether confronting a threat holds its step up less
// than an ordering would hold up the later of its two steps.
func (k *linker) confrontationPays(confront openCondition, before, after int) bool {
	d := k.estimate(confront)
	if d <= unordered {
		return true
	}
	byConfronting := max(0, int(d)-k.order.Depth(confront.step))
	byOrdering := max(0, k.order.Depth(before)+1-k.order.Depth(after))
	return byConfronting < byOrdering
}
