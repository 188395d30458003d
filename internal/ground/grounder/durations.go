package grounder

import (
	"slices"

	"regpocl/internal/base/decimal"
	"regpocl/internal/ground"
	"regpocl/internal/ground/clause"
	"regpocl/internal/ground/numeric"
	"regpocl/internal/pddl"
)

// This file grounds the duration constraints of a call.

// timedWay is one way to time a call.
type timedWay struct {
	ground.Timing
	// duration is what the step's effects take ?duration to be.
	duration numeric.Expression
	// pre are the conditions under which the bounds leave a duration.
	pre []ground.Fact
	// waivesOverAll says that the step lasts no time, and so does without its conditions over all.
	waivesOverAll bool
}

// timingsOf lists the ways to time a call. There is one, unless effects depend on
// a duration that the planner may choose, or the step could gain by lasting no time.
func (b *builder) timingsOf(call pddl.Call, d *pddl.Durative, in scope) []timedWay {
	matters := b.task.Numbers != nil && usesDuration(&b.source.Actions[call.Action])
	if b.task.Numbers != nil && slices.ContainsFunc(d.Duration, func(bound pddl.DurationBound) bool { return !b.isStatic(&bound.Value) }) {
		return b.changingTimings(call, d, matters, in)
	}
	bounds, err := b.durations.Duration(call)
	if err != nil {
		b.unvalued = append(b.unvalued, Unvalued{call, "duration is of no use: " + err.Error()})
		return nil
	}
	least, most := ground.TicksOf(bounds.Min), ground.TicksOf(bounds.Max)
	if bounds.Unbounded || most == ground.MaxTicks {
		most = ground.Never
	}
	var ways []timedWay
	if least == 0 && b.waivers[call.Action] {
		ways = append(ways, waivingWay(most > 0, nil))
		if most == 0 {
			return ways
		}
	}
	if !matters || least == most {
		return append(ways, timedWay{Timing: ground.Timing{Min: least, Max: most}, duration: numeric.ExactConstant(bounds.Min).Rounded()})
	}
	for _, duration := range choices(least, most, b.grain()) {
		ways = append(ways, chosenWay(duration, nil))
	}
	return ways
}

func chosenWay(duration ground.Ticks, pre []ground.Fact) timedWay {
	return timedWay{Timing: ground.Timing{Min: duration, Max: duration, Chosen: true}, duration: numeric.ExactConstant(duration.Number()).Rounded(), pre: pre}
}

// waivingWay is the way to last no time. It is chosen unless the action allows no other duration.
func waivingWay(chosen bool, pre []ground.Fact) timedWay {
	way := chosenWay(0, pre)
	way.Chosen, way.waivesOverAll = chosen, true
	return way
}

// changingTimings is for bounds that read fluents. If the choice matters, it is between
// the two ends of the range, and the round numbers up to where the range ends at first.
func (b *builder) changingTimings(call pddl.Call, d *pddl.Durative, matters bool, in scope) []timedWay {
	briefest := decimal.New(1, 3)
	bounds := &ground.ChangingBounds{}
	shortest := timedWay{Timing: ground.Timing{Max: ground.Never, Changing: bounds}, duration: numeric.ExactConstant(briefest).Rounded()}
	longest, isRange := timedWay{Timing: ground.Timing{Max: ground.Never, Changing: bounds, Longest: true}}, false
	for i := range d.Duration {
		bound := &d.Duration[i]
		q, usual := b.express(&bound.Value, in, false).Rounded(), ground.EstimateTicks(b.atFirst(&bound.Value, in))
		if bound.Relation != pddl.AtMost {
			bounds.Lower = append(bounds.Lower, q)
			if usual >= shortest.Usual {
				shortest.duration, shortest.Usual = q, usual
			}
		}
		if bound.Relation != pddl.AtLeast {
			bounds.Upper = append(bounds.Upper, q)
			longest.duration, longest.Usual, isRange = q, usual, bound.Relation == pddl.AtMost
		}
	}
	pre, possible := b.condition(clause.True(leavesDuration(d)), in)
	if !possible {
		return nil
	}
	shortest.pre, longest.pre = pre, pre
	ways := []timedWay{shortest}
	if isRange && matters {
		ways = []timedWay{longest, shortest}
		for _, duration := range roundNumbers(0, longest.Usual, b.grain()) {
			if pre, possible := b.condition(clause.True(allows(d, duration)), in); possible {
				ways = append(ways, chosenWay(duration, pre))
			}
		}
	}
	if !b.waivers[call.Action] {
		return ways
	}
	if zero, possible := b.condition(clause.True(compareBounds(d, pddl.AtMost, pddl.AtMost)), in); possible {
		ways = append(ways, waivingWay(true, ground.Union(pre, zero)))
	}
	return ways
}

// leavesDuration returns the condition that no upper bound is negative, or less than a lower bound.
func leavesDuration(d *pddl.Durative) *pddl.Formula {
	all := compareBounds(d, pddl.AtLeast, pddl.AtLeast)
	for i, lower := range d.Duration {
		for k, upper := range d.Duration {
			if i != k && lower.Relation != pddl.AtMost && upper.Relation != pddl.AtLeast {
				all.Parts = append(all.Parts, comparison(lower.Value, pddl.AtMost, upper.Value))
			}
		}
	}
	return all
}

// allows returns the condition that a duration is within the bounds.
func allows(d *pddl.Durative, duration ground.Ticks) *pddl.Formula {
	all := &pddl.Formula{Op: pddl.And}
	for _, bound := range d.Duration {
		chosen := pddl.Expression{Pos: bound.Value.Pos, Op: pddl.Constant, Number: duration.Number()}
		all.Parts = append(all.Parts, comparison(chosen, bound.Relation, bound.Value))
	}
	return all
}

// compareBounds returns the condition that every bound, but for those of one kind, stands in a relation to 0.
func compareBounds(d *pddl.Durative, except, relation pddl.Relation) *pddl.Formula {
	all := &pddl.Formula{Op: pddl.And}
	for _, bound := range d.Duration {
		if bound.Relation != except {
			all.Parts = append(all.Parts, comparison(bound.Value, relation, pddl.Expression{Op: pddl.Constant}))
		}
	}
	return all
}

func comparison(left pddl.Expression, relation pddl.Relation, right pddl.Expression) pddl.Formula {
	return pddl.Formula{Pos: left.Pos, Op: pddl.Compare, Comparison: &pddl.Comparison{Relation: relation, Left: left, Right: right}}
}

// keepDuration has a start that changes what its own duration reads put the duration by, for the end's effects.
func (b *builder) keepDuration(start *ground.Action) {
	read := numeric.Variable(-1)
	b.duration.EachVariable(func(v numeric.Variable, _ bool) {
		if slices.ContainsFunc(start.Updates(), func(u ground.Update) bool { return u.Variable == v }) {
			read = v
		}
	})
	if read < 0 || !usesDuration(&b.source.Actions[start.Call.Action]) {
		return
	}
	// It is filed under a function that no task has.
	id, isNew := b.variables.Intern(pddl.FunctionID(-1-start.Call.Action), start.Call.Args)
	if n := b.task.Numbers; isNew {
		n.Variables = append(n.Variables, numeric.VariableInfo{Function: n.Variables[read].Function, Args: n.Variables[read].Args})
	}
	start.SetUpdates(append(start.Updates(), ground.Update{Effect: numeric.Effect{Variable: id, Assigns: true, Value: b.duration}, Pos: start.Updates()[0].Pos}))
	b.duration = numeric.ExactVariable(id).Rounded()
}

func readsDuration(x pddl.Expression) bool {
	return x.Op == pddl.StepDuration || slices.ContainsFunc(x.Parts, readsDuration)
}

func usesDuration(a *pddl.Action) bool {
	return slices.ContainsFunc(Effects(a), func(e *pddl.Effect) bool {
		return slices.ContainsFunc(e.Updates, func(u pddl.Update) bool { return readsDuration(u.Value) })
	})
}
