package grounder

import (
	"slices"

	"regpocl/internal/base/decimal"
	"regpocl/internal/ground"
	"regpocl/internal/ground/clause"
	"regpocl/internal/ground/numeric"
	"regpocl/internal/ground/reach"
	"regpocl/internal/pddl"
)

// This file grounds the duration constraints of a call.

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

// saveDuration deals with a start that changes a fluent which its own duration reads. The end's effects
// could then no longer work out ?duration, so the start stores it in an extra variable for them to read.
func (b *builder) saveDuration(start *ground.Action) {
	changed := slices.IndexFunc(start.Updates(), func(u ground.Update) bool { return b.duration.Reads(u.Variable) })
	if changed < 0 || !usesDuration(&b.source.Actions[start.Call.Action]) {
		return
	}
	// The variable's key is a negative function id, which no fluent has. In messages it takes the changed fluent's name.
	saved, isNew := b.variables.Intern(pddl.FunctionID(-1-start.Call.Action), start.Call.Args)
	if isNew {
		numbers := b.task.Numbers
		fluent := numbers.Variables[start.Updates()[changed].Variable]
		numbers.Variables = append(numbers.Variables, numeric.VariableInfo{Function: fluent.Function, Args: fluent.Args})
	}
	save := ground.Update{Effect: numeric.Effect{Variable: saved, Assigns: true, Value: b.duration}, Pos: start.Updates()[0].Pos}
	start.SetUpdates(append(start.Updates(), save))
	b.duration = numeric.ExactVariable(saved).Rounded()
}

func readsDuration(x pddl.Expression) bool {
	return x.Has(func(part *pddl.Expression) bool { return part.Op == pddl.StepDuration })
}

func usesDuration(a *pddl.Action) bool {
	return slices.ContainsFunc(reach.Effects(a), func(e *pddl.Effect) bool {
		return slices.ContainsFunc(e.Updates, func(u pddl.Update) bool { return readsDuration(u.Value) })
	})
}

// durationOption is one way to settle the duration of a call. Each gets a start and an end of its own.
type durationOption struct {
	ground.Timing
	// duration is what the step's effects take ?duration to be.
	duration numeric.Expression
	// pre are the conditions under which the bounds allow the duration.
	pre []ground.Fact
	// waivesOverAll says that the step lasts no time, and so does without its conditions over all.
	waivesOverAll bool
}

// durationOptions lists the options of a call. There is one, unless effects depend on
// a duration that the planner may choose, or the step could gain by lasting no time.
func (b *builder) durationOptions(call pddl.Call, d *pddl.Durative, in scope) []durationOption {
	isRead := b.task.Numbers != nil && usesDuration(&b.source.Actions[call.Action])
	if b.task.Numbers != nil && slices.ContainsFunc(d.Duration, func(bound pddl.DurationBound) bool { return !b.isStatic(&bound.Value) }) {
		return b.changingOptions(call, d, isRead, in)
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
	var options []durationOption
	if least == 0 && b.waivers[call.Action] {
		options = append(options, zeroDuration(most > 0, nil))
		if most == 0 {
			return options
		}
	}
	if !isRead || least == most {
		return append(options, durationOption{Timing: ground.Timing{Min: least, Max: most}, duration: numeric.ExactConstant(bounds.Min).Rounded()})
	}
	for _, duration := range discretise(least, most, b.grain()) {
		options = append(options, chosenDuration(duration, nil))
	}
	return options
}

func chosenDuration(duration ground.Ticks, pre []ground.Fact) durationOption {
	return durationOption{
		Timing:   ground.Timing{Min: duration, Max: duration, Chosen: true},
		duration: numeric.ExactConstant(duration.Number()).Rounded(),
		pre:      pre,
	}
}

// zeroDuration is the option to last no time. It counts as chosen unless the action allows no other duration.
func zeroDuration(chosen bool, pre []ground.Fact) durationOption {
	option := chosenDuration(0, pre)
	option.Chosen = chosen
	option.waivesOverAll = true
	return option
}

// changingOptions is for bounds that read fluents. If effects read the duration, the options are
// the two ends of the range, and the round numbers up to where the range ends in the initial state.
func (b *builder) changingOptions(call pddl.Call, d *pddl.Durative, isRead bool, in scope) []durationOption {
	bounds := &ground.ChangingBounds{}
	shortest := durationOption{Timing: ground.Timing{Max: ground.Never, Changing: bounds}}
	longest := durationOption{Timing: ground.Timing{Max: ground.Never, Changing: bounds, Longest: true}}
	// Without a lower bound, the shortest step is taken to last 0.001, so that its effects still count for something.
	shortest.duration = numeric.ExactConstant(decimal.New(1, 3)).Rounded()
	isRange := false
	for _, bound := range d.Duration {
		value := b.express(&bound.Value, in, false).Rounded()
		usual := ground.EstimateTicks(b.atFirst(&bound.Value, in))
		if bound.Relation != pddl.AtMost {
			bounds.Lower = append(bounds.Lower, value)
			if usual >= shortest.Usual {
				shortest.duration, shortest.Usual = value, usual
			}
		}
		if bound.Relation != pddl.AtLeast {
			bounds.Upper = append(bounds.Upper, value)
			longest.duration, longest.Usual = value, usual
			isRange = bound.Relation == pddl.AtMost
		}
	}
	pre, possible := b.condition(clause.True(leavesDuration(d)), in)
	if !possible {
		return nil
	}
	shortest.pre, longest.pre = pre, pre
	options := []durationOption{shortest}
	if isRange && isRead {
		options = []durationOption{longest, shortest}
		for _, duration := range roundNumbers(0, longest.Usual, b.grain()) {
			if allowed, possible := b.condition(clause.True(allows(d, duration)), in); possible {
				options = append(options, chosenDuration(duration, allowed))
			}
		}
	}
	if b.waivers[call.Action] {
		if zero, possible := b.condition(clause.True(compareBounds(d, pddl.AtMost, pddl.AtMost)), in); possible {
			options = append(options, zeroDuration(true, ground.Union(pre, zero)))
		}
	}
	return options
}
