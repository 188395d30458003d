package pocl

import (
	"slices"

	"regpocl/internal/ground"
)

// In a temporal task a durative action is two steps, its start and its end, which are added
// together. A condition over all is a condition of the start, and a causal link from there
// to the end protects it. The timed literals are steps of every plan, fixed in time.

// Time is what a search needs for a temporal task.
type Time struct {
	// Separation is the least time from one step to the next.
	Separation ground.Ticks
	// Horizon, if positive, is when every step must have ended.
	Horizon ground.Ticks
	// MakespanWeight is what a plan's rank rises by for each tick that its steps end later.
	MakespanWeight float64
}

// AnySeparation makes a search miss no plan, however close its steps and however their
// durations were rounded. Its running out of plans is then a proof.
const AnySeparation ground.Ticks = -1

// lateness is the mean of when all steps can have ended, and when those of the agenda's stage can.
func (p *Plan) lateness() ground.Ticks {
	stage := ground.Ticks(0)
	for s := p.settled; int(s) < len(p.steps); s++ {
		stage = max(stage, p.clock.Earliest(s))
	}
	time := p.task.Snaps
	return (time.Elapsed(stage) + time.Elapsed(p.clock.Earliest(Goal))) / 2
}

// precede puts a before b, which the order must allow, and reports whether time does.
// If loose, they may be at the same time.
func (p *Plan) precede(a, b StepID, loose bool) bool {
	p.order.add(a, b)
	if p.clock == nil || a == Start || b == Goal {
		return true
	}
	if loose || p.steps[a].Snap() == ground.Start && b == a+1 || p.steps[a].Snap() == ground.TimedLiteral && p.steps[b].Snap() == ground.TimedLiteral {
		return p.clock.require(a, b, min(p.separation, 0))
	}
	return p.clock.require(a, b, p.separation)
}

// mayPrecede reports whether a could be put before b, as far as a glance at their times tells.
func (p *Plan) mayPrecede(a, b StepID) bool {
	return p.order.mayPrecede(a, b) && (p.clock == nil || p.clock.Earliest(a)+min(p.separation, 0) <= p.clock.Latest(b))
}

// isOverAll reports whether a step is a start or an end with f as a condition over all, which may change as it happens.
func (p *Plan) isOverAll(s StepID, f ground.Fact) bool {
	timing := p.steps[s].Timing
	return timing != nil && slices.Contains(timing.Invariant, f)
}

// addTimed adds the step of an operator of a temporal task and, if it has one, its other end.
func (p *Plan) addTimed(op *ground.RelaxedOperator, c OpenCondition) bool {
	a := &p.task.Actions[op.Action]
	first, last := op.Action, op.Action
	switch a.Snap() {
	case ground.TimedLiteral:
		return false // the plan has it already
	case ground.Start:
		last = a.Timing.Other
	case ground.End:
		first = a.Timing.Other
	}
	start := p.pushStep(first, c)
	p.clock.push(0, ground.Never)
	end, producer := start, start
	if last != first {
		end = p.pushStep(last, c)
		if p.clock.push(0, ground.Never); last == op.Action {
			producer = end
		}
		if !p.span(start, end) {
			return false
		}
	}
	if !p.clock.require(end, Goal, 0) || !p.addLink(producer, c) {
		return false
	}
	// The start's conditions come last, so that flaw strategies take them for the newest.
	for s := end; s >= start; s-- {
		if !p.findThreatsBy(s) {
			return false
		}
		for _, f := range p.steps[s].Pre {
			// What the start needs over all, or gives for that, the end has already.
			given := s != start && (f == a.Timing.Running || p.isOverAll(s, f))
			if !given && !p.addOpen(OpenCondition{f, s}) {
				return false
			}
		}
	}
	return p.require(producer, p.effectCondition(op)...) && (start == end || p.keepAll(start, p.steps[start].Timing.Invariant))
}

// effectCondition is the condition of the effect that an operator stands for.
func (p *Plan) effectCondition(op *ground.RelaxedOperator) []ground.Fact {
	for i := range p.task.Actions[op.Action].Effects {
		if e := &p.task.Actions[op.Action].Effects[i]; len(e.Add) > 0 && &e.Add[0] == &op.Add[0] {
			return e.Cond
		}
	}
	return nil
}

// span holds a start and its end a duration apart.
func (p *Plan) span(start, end StepID) bool {
	timing, slack := p.steps[start].Timing, min(p.separation, 0)
	return p.addLink(start, OpenCondition{timing.Running, end}) && p.clock.require(start, end, timing.Min+slack) &&
		(timing.Max == ground.Never || p.clock.require(end, start, slack-timing.Max))
}

// keepAll makes facts hold from just after a start until its end.
func (p *Plan) keepAll(start StepID, facts []ground.Fact) bool {
	a := p.steps[start].Action
	for _, f := range facts {
		if p.task.IsNumericCondition(f) && slices.Contains(a.Timing.Invariant, f) {
			continue // it is opened where it fails
		}
		if slices.Contains(a.Del, f) || !slices.Contains(a.Add, f) && !p.require(start, f) {
			return false
		}
		for i := range a.Effects {
			if e := &a.Effects[i]; slices.Contains(e.Del, f) && (e.Off == ground.NoFact || !p.require(start, e.Off)) {
				return false
			}
		}
		if !p.addLink(start, OpenCondition{f, start + 1}) {
			return false
		}
	}
	return true
}

// isKept reports whether an open disjunction must hold over all, and so must the disjunct that is chosen.
func (p *Plan) isKept(c OpenCondition) bool {
	return p.steps[c.Step].Snap() == ground.Start &&
		slices.ContainsFunc(p.links, func(l link) bool { return l.fact == c.Fact && l.from == c.Step && l.to == c.Step+1 })
}
