package ground

import (
	"math"
	"slices"

	"regpocl/internal/pddl"
)

// timedWay is one way to time a call in a numeric task.
type timedWay struct {
	Timing
	duration Quantity
	// pre are the conditions under which the duration is positive.
	pre []Fact
}

// timingsOf lists the ways to time a call. There is one, unless effects depend on a duration that the planner may choose.
func (b *builder) timingsOf(call pddl.Call, d *pddl.Durative, in scope) []timedWay {
	matters := usesDuration(&b.source.Actions[call.Action])
	if slices.ContainsFunc(d.Duration, func(bound pddl.DurationBound) bool { return !b.isStatic(&bound.Value) }) {
		return b.changingTimings(d, matters, in)
	}
	timing, possible := b.staticTiming(call)
	if !possible {
		return nil
	}
	if !matters || timing.Min == timing.Max {
		return []timedWay{{Timing: timing, duration: Quantity{Constant: timing.Min.Number().Float()}}}
	}
	var ways []timedWay
	for _, duration := range choices(timing.Min, timing.Max) {
		chosen := Timing{Min: duration, Max: duration, Chosen: true}
		ways = append(ways, timedWay{Timing: chosen, duration: Quantity{Constant: duration.Number().Float()}})
	}
	return ways
}

// choices lists durations of many sizes within a range. A plan can make up others by repeating a step.
func choices(least, most Ticks) (durations []Ticks) {
	const unboundedSpan = 128
	if most == Never {
		most = min(unboundedSpan*max(least, ticksPerUnit), longest)
	}
	for _, part := range []float64{1, 0.75, 0.5, 0.375, 0.25, 0.125, 1.0 / 16, 1.0 / 32, 1.0 / 128} {
		if duration := Ticks(part * float64(most)); duration > least {
			durations = append(durations, duration)
		}
	}
	if least > 0 {
		durations = append(durations, least)
	}
	return durations
}

// changingTimings is for bounds that read fluents. If the choice matters, it is between the two ends of the range.
func (b *builder) changingTimings(d *pddl.Durative, matters bool, in scope) []timedWay {
	const briefest = 0.001
	shortest := timedWay{Timing: Timing{Max: Never}, duration: Quantity{Constant: briefest}}
	longest, isRange := timedWay{Timing: Timing{Max: Never, Longest: true}}, false
	for i := range d.Duration {
		bound := &d.Duration[i]
		q, usual := b.fold(&bound.Value, in, false), ticksOf(b.atFirst(&bound.Value, in))
		if bound.Relation != pddl.AtMost && usual >= shortest.Usual {
			shortest.duration, shortest.Usual = q, usual
		}
		if bound.Relation == pddl.AtLeast {
			continue
		}
		longest.duration, longest.Usual, isRange = q, usual, bound.Relation == pddl.AtMost
		positive := Comparison{Quantity: q, Strict: true, Pos: bound.Value.Pos, Text: "(> " + b.source.ExpressionString(bound.Value, in.binding) + " 0)"}
		if !q.IsConstant() {
			shortest.pre = append(shortest.pre, b.compared(positive, nil))
		} else if !(q.Constant > 0) {
			return nil
		}
	}
	if longest.pre = shortest.pre; isRange && matters {
		return []timedWay{longest, shortest}
	}
	return []timedWay{shortest}
}

// keepDuration has a start that changes what its own duration reads put the duration by, for the end's effects.
func (b *builder) keepDuration(start *Action) {
	read := Variable(-1)
	b.duration.eachVariable(func(v Variable, _ bool) {
		if slices.ContainsFunc(start.Updates(), func(u Update) bool { return u.Variable == v }) {
			read = v
		}
	})
	if read < 0 || !usesDuration(&b.source.Actions[start.Call.Action]) {
		return
	}
	// It is filed under a function that no task has.
	id, isNew := b.variables.insert(pddl.FunctionID(-1-start.Call.Action), start.Call.Args)
	if n := b.task.Numbers; isNew {
		n.Variables = append(n.Variables, VariableInfo{Function: n.Variables[read].Function, Args: n.Variables[read].Args})
	}
	start.setUpdates(append(start.Updates(), Update{Variable: Variable(id), Assigns: true, Value: b.duration, Pos: start.Updates()[0].Pos}))
	b.duration = Quantity{Terms: []Term{{Variable(id), 1}}}
}

func ticksOf(time float64) Ticks {
	if time > 0 {
		return Ticks(min(math.Round(time*ticksPerUnit), float64(longest)))
	}
	return 0
}

func readsDuration(x pddl.Expression) bool {
	return x.Op == pddl.StepDuration || slices.ContainsFunc(x.Parts, readsDuration)
}

func usesDuration(a *pddl.Action) bool {
	return slices.ContainsFunc(Effects(a), func(e *pddl.Effect) bool {
		return slices.ContainsFunc(e.Updates, func(u pddl.Update) bool { return readsDuration(u.Value) })
	})
}
