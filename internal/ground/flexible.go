package ground

import (
	"math"
	"slices"

	"regpocl/internal/pddl"
)

// timingsOf lists the ways to time a call in a numeric task. Where effects depend on a duration
// that the planner may choose, searches are given the shortest and the longest to choose from.
// Pre are the conditions under which the duration is positive.
func (b *builder) timingsOf(call pddl.Call, d *pddl.Durative, in scope) (ways []timedWay) {
	static := !slices.ContainsFunc(d.Duration, func(bound pddl.DurationBound) bool { return !b.isStatic(&bound.Value) })
	way := timedWay{Timing: Timing{Max: Never}}
	if static {
		var possible bool
		if way.Timing, possible = b.staticTiming(call); !possible {
			return nil
		}
	}
	shortest, longest := way, way
	longest.Longest = true
	shortest.duration = Quantity{Constant: max(way.Min, 1000).Number().Float()}
	longest.duration = Quantity{Constant: way.Max.Number().Float()}
	bounded := static && way.Max != Never
	for i := 0; !static && i < len(d.Duration); i++ {
		bound := &d.Duration[i]
		q := b.fold(&bound.Value, in, false)
		if bound.Relation != pddl.AtMost {
			shortest.duration = q
			shortest.Usual = ticksOf(b.atFirst(&bound.Value, in))
		}
		if bound.Relation == pddl.AtLeast {
			continue
		}
		longest.duration, longest.Usual, bounded = q, ticksOf(b.atFirst(&bound.Value, in)), bound.Relation == pddl.AtMost
		if positive := (Comparison{Quantity: q, Strict: true, Pos: bound.Value.Pos, Text: "(> " + b.source.ExpressionString(bound.Value, in.binding) + " 0)"}); !q.IsConstant() {
			shortest.pre = append(shortest.pre, b.compared(positive, nil))
		} else if !positive.Holds(nil) {
			return nil
		}
	}
	if longest.pre = shortest.pre; bounded && way.Min != way.Max && usesDuration(&b.source.Actions[call.Action]) {
		return []timedWay{longest, shortest}
	}
	return []timedWay{shortest}
}

type timedWay struct {
	Timing
	duration Quantity
	pre      []Fact
}

func ticksOf(time float64) Ticks {
	if time > 0 {
		return Ticks(min(math.Round(time*ticksPerUnit), float64(longest)))
	}
	return 0
}

func usesDuration(a *pddl.Action) bool {
	var uses func(x pddl.Expression) bool
	uses = func(x pddl.Expression) bool { return x.Op == pddl.StepDuration || slices.ContainsFunc(x.Parts, uses) }
	return slices.ContainsFunc(Effects(a), func(e *pddl.Effect) bool {
		return slices.ContainsFunc(e.Updates, func(u pddl.Update) bool { return uses(u.Value) })
	})
}
