// This file adds durative actions to a plan. Each is two consecutive steps, its start and its end.
// An invariant is a condition of the start, and a causal link from there to the end protects it.

package pocl

import (
	"slices"

	"regpocl/internal/ground"
)

// addSnapActions supports c by the step of an operator, and adds its other end if it has one.
func (n *network) addSnapActions(op *ground.RelaxedOperator, c OpenCondition) bool {
	p := n.plan
	a := &p.task.Actions[op.Action]
	push := func(id ground.ActionID) StepID {
		n.points.Add(0, ground.Never)
		return p.pushStep(id, c)
	}
	var start, end, producer StepID
	switch a.Snap() {
	case ground.TimedLiteral:
		return false // the plan has it already
	case ground.Start:
		start, end = push(op.Action), push(a.Timing.Other)
		producer = start
	case ground.End:
		start, end = push(a.Timing.Other), push(op.Action)
		producer = end
	default:
		producer = push(op.Action)
		start, end = producer, producer
	}
	if start != end && !n.addDuration(start, end) || !n.require(end, Goal, 0) || !p.links.add(producer, c) {
		return false
	}
	// The start's conditions come last, so that flaw strategies take them for the newest.
	for s := end; s >= start; s-- {
		if !p.links.findThreatsBy(s) {
			return false
		}
		for _, f := range p.steps[s].Pre {
			linkedFromStart := s != start && (f == a.Timing.Running || p.steps[s].hasInvariant(f))
			if !linkedFromStart && !p.conditions.add(OpenCondition{f, s}) {
				return false
			}
		}
	}
	return p.conditions.require(producer, effectCondition(a, op)...) && (start == end || n.maintain(start, p.steps[start].Timing.Invariant))
}

// effectCondition is the condition of the effect of a that an operator stands for.
func effectCondition(a *ground.Action, op *ground.RelaxedOperator) []ground.Fact {
	for i := range a.Effects {
		if e := &a.Effects[i]; len(e.Add) > 0 && &e.Add[0] == &op.Add[0] {
			return e.Cond
		}
	}
	return nil
}

// addDuration links a start to its end, and bounds the time between them.
func (n *network) addDuration(start, end StepID) bool {
	timing := n.plan.steps[start].Timing
	return n.plan.links.add(start, OpenCondition{timing.Running, end}) && n.require(start, end, timing.Min+n.slack) &&
		(timing.Max == ground.Never || n.require(end, start, n.slack-timing.Max))
}

// maintain makes facts hold from just after a start until its end.
func (n *network) maintain(start StepID, facts []ground.Fact) bool {
	p := n.plan
	a := p.steps[start].Action
	for _, f := range facts {
		if p.task.IsNumericCondition(f) && p.steps[start].hasInvariant(f) {
			continue // it is opened where it fails
		}
		if slices.Contains(a.Del, f) || !slices.Contains(a.Add, f) && !p.conditions.require(start, f) {
			return false
		}
		for i := range a.Effects {
			if e := &a.Effects[i]; slices.Contains(e.Del, f) && !p.conditions.disable(start, e) {
				return false
			}
		}
		if !p.links.add(start, OpenCondition{f, start + 1}) {
			return false
		}
	}
	return true
}

// hasInvariant reports whether f is a condition over all of the step's action. It may then change just as the step happens.
func (s *step) hasInvariant(f ground.Fact) bool {
	return s.Timing != nil && slices.Contains(s.Timing.Invariant, f)
}

// isInvariant reports whether an open disjunction must hold over all, as must then the disjunct that is chosen.
func (n *network) isInvariant(c OpenCondition) bool {
	return n != nil && n.plan.steps[c.Step].Snap() == ground.Start &&
		slices.ContainsFunc(n.plan.links.all, func(l Link) bool { return l.Fact == c.Fact && l.From == c.Step && l.To == c.Step+1 })
}
