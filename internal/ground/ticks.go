package ground

import (
	"math"

	"regpocl/internal/base/decimal"
	"regpocl/internal/pddl"
)

// This file has the unit of time.

// Ticks count time, in the units that durations are rounded to.
type Ticks int64

const (
	// TicksPerUnit is 10 to the power of pddl.TimePlaces.
	TicksPerUnit = 1e6
	// MaxTicks is the most that a duration or the time of a literal counts for, so that adding one to a time
	// cannot overflow. It is 2.3e12 units, which leaves room for Unix time stamps in milliseconds.
	MaxTicks Ticks = 1 << 61
	// Never is later than any time.
	Never Ticks = 1 << 62
)

// TicksOf rounds a time to the nearest tick, from 0 up to MaxTicks.
func TicksOf(time decimal.Number) Ticks {
	// A float64 tells all ticks apart up to here, so the usual time needs no arithmetic in fractions.
	const small = 1e8
	time = time.Round(pddl.TimePlaces)
	if x := time.Float(); x < small {
		return EstimateTicks(x)
	}
	if !time.Less(MaxTicks.Number()) {
		return MaxTicks
	}
	return Ticks(time.Mul(decimal.Int(TicksPerUnit)).Rat().Num().Int64())
}

// EstimateTicks is TicksOf for a time that was computed in floats. NaN counts as 0.
func EstimateTicks(time float64) Ticks {
	if time > 0 {
		return Ticks(min(math.Round(time*TicksPerUnit), float64(MaxTicks)))
	}
	return 0
}

// Number is the time in the task's own units.
func (t Ticks) Number() decimal.Number { return decimal.New(int64(t), pddl.TimePlaces) }
