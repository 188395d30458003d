package grounder

import (
	"slices"

	"regpocl/internal/base/decimal"
	"regpocl/internal/ground"
	"regpocl/internal/pddl"
)

// If a step's effects read a duration that the planner may choose, the step is
// ground once for each of a few durations. This file chooses them.

// choices lists durations of many sizes within a range, longest first. A plan can make up others by repeating a step.
func choices(least, most, grain ground.Ticks) []ground.Ticks {
	const unboundedSpan = 128
	if most == ground.Never {
		most = unboundedSpan * min(max(least, ground.TicksPerUnit), ground.MaxTicks/unboundedSpan)
	}
	durations := roundNumbers(least, most, grain)
	for _, part := range []float64{1, 0.75, 0.5, 0.375, 0.25, 0.125, 1.0 / 16, 1.0 / 32, 1.0 / 128} {
		if duration := min(ground.Ticks(part*float64(most)), most); duration > least {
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
	if b.knownGrain == 0 {
		b.knownGrain = findGrain(b.source)
	}
	return b.knownGrain
}

func findGrain(source *pddl.Task) ground.Ticks {
	grain := ground.Ticks(ground.TicksPerUnit)
	divide := func(n decimal.Number) {
		for rest := ground.TicksOf(decimal.Max(n, n.Neg())); rest != 0; {
			grain, rest = rest, grain%rest
		}
	}
	var walk func(x *pddl.Expression)
	walk = func(x *pddl.Expression) {
		if x.Op == pddl.Constant {
			divide(x.Number)
		}
		for i := range x.Parts {
			walk(&x.Parts[i])
		}
	}
	for _, v := range source.Values {
		divide(v.Number)
	}
	EachComparison(source, func(c *pddl.Comparison) {
		walk(&c.Left)
		walk(&c.Right)
	})
	for i := range source.Actions {
		a := &source.Actions[i]
		for _, e := range Effects(a) {
			for _, u := range e.Updates {
				walk(&u.Value)
			}
		}
		if a.Durative != nil {
			for _, bound := range a.Durative.Duration {
				walk(&bound.Value)
			}
		}
	}
	return grain
}
