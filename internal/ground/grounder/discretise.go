package grounder

import (
	"slices"

	"regpocl/internal/base/decimal"
	"regpocl/internal/ground"
	"regpocl/internal/pddl"
)

// If a step's effects read a duration that the planner may choose, the step is
// ground once for each of a few durations. This file chooses them.

// discretise lists durations of many sizes within a range, longest first. A plan can make up others by repeating a step.
func discretise(least, most, grain ground.Ticks) []ground.Ticks {
	// A range without an upper bound is cut off at this multiple of its lower bound, or of 1.
	const unboundedSpan = 128
	if most == ground.Never {
		most = unboundedSpan * min(max(least, ground.TicksPerUnit), ground.MaxTicks/unboundedSpan)
	}
	durations := roundNumbers(least, most, grain)
	for _, share := range []float64{1, 0.75, 0.5, 0.375, 0.25, 0.125, 1.0 / 16, 1.0 / 32, 1.0 / 128} {
		if duration := min(ground.Ticks(share*float64(most)), most); duration > least {
			durations = append(durations, duration)
		}
	}
	if least > 0 {
		durations = append(durations, least)
	}
	slices.Sort(durations)
	slices.Reverse(durations)
	return slices.Compact(durations)
}

// mostRoundNumbers bounds the ground actions that one call gets for them.
const mostRoundNumbers = 16

// roundNumbers lists the multiples of the grain that are above least and up to most. A condition that
// leaves only one duration usually asks for one of those. If they are too many, it tries the whole numbers.
func roundNumbers(least, most, grain ground.Ticks) (durations []ground.Ticks) {
	if (most-least)/grain > mostRoundNumbers {
		grain = ground.TicksPerUnit
	}
	if (most-least)/grain > mostRoundNumbers {
		return nil
	}
	for duration := most - most%grain; duration > least; duration -= grain {
		durations = append(durations, duration)
	}
	return durations
}

// grain is the greatest common divisor of 1 and the numbers in the task's values, comparisons, effects and durations.
func (b *builder) grain() ground.Ticks {
	if b.knownGrain != 0 {
		return b.knownGrain
	}
	grain := ground.Ticks(ground.TicksPerUnit)
	include := func(n decimal.Number) {
		for rest := ground.TicksOf(decimal.Max(n, n.Neg())); rest != 0; {
			grain, rest = rest, grain%rest
		}
	}
	includeConstants := func(x *pddl.Expression) {
		eachLeaf(x, pddl.Constant, func(constant *pddl.Expression) { include(constant.Number) })
	}
	for _, v := range b.source.Values {
		include(v.Number)
	}
	eachTested(b.source, includeConstants)
	eachUpdate(b.source, func(_ *pddl.Action, u *pddl.Update) { includeConstants(&u.Value) })
	b.knownGrain = grain
	return grain
}
