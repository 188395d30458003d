// This file keeps the times of a temporal plan's steps consistent.

package pocl

import (
	"regpocl/internal/ground"
	"regpocl/internal/ground/timeline"
)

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

// network is a plan's simple temporal network. It has a point for each step, and an edge for each
// ordering and each bound on a duration. A plan without time has a nil network, which allows everything.
type network struct {
	points     timeline.Network[StepID]
	plan       *Plan
	separation ground.Ticks
	slack      ground.Ticks // what every lag gives way by: 0, but for AnySeparation
}

// newNetwork also gives the plan a step for each timed literal, fixed in time.
func newNetwork(p *Plan, time Time) *network {
	if p.task.Snaps == nil {
		return nil
	}
	if time.Horizon <= 0 {
		time.Horizon = ground.Never
	}
	n := &network{plan: p, separation: time.Separation, slack: min(time.Separation, 0)}
	n.points.Add(0, 0)
	n.points.Add(0, time.Horizon)
	for _, id := range p.task.Snaps.Literals {
		p.task.Source.Poll()
		at := p.steps[p.pushStep(id, OpenCondition{})].Timing.Min
		n.points.Add(at, at)
	}
	p.order.chain(Goal+1, StepID(len(p.steps)-1), p.task.Source.Poll)
	return n
}

func (n *network) mark() timeline.Mark {
	if n == nil {
		return timeline.Mark{}
	}
	return n.points.Mark()
}

func (n *network) undo(mark timeline.Mark) {
	if n != nil {
		n.points.Undo(mark)
	}
}

func (n *network) earliest(s StepID) ground.Ticks {
	if n == nil {
		return 0
	}
	return n.points.Earliest(s)
}

// mayPrecede looks only at the two steps' bounds, so it errs towards yes.
func (n *network) mayPrecede(a, b StepID) bool {
	return n == nil || n.points.Earliest(a)+n.slack <= n.points.Latest(b)
}

// precede adds the edge of an ordering. A start and its own end need no separation, nor do two timed literals.
func (n *network) precede(a, b StepID, mayCoincide bool) bool {
	if a == Start || b == Goal {
		return true
	}
	first, second := n.plan.steps[a].Snap(), n.plan.steps[b].Snap()
	if mayCoincide || first == ground.Start && b == a+1 || first == ground.TimedLiteral && second == ground.TimedLiteral {
		return n.require(a, b, n.slack)
	}
	return n.require(a, b, n.separation)
}

// require puts to at least lag after from.
func (n *network) require(from, to StepID, lag ground.Ticks) bool {
	consistent, work := n.points.Require(from, to, lag)
	n.plan.Charge(work)
	return consistent
}

// lateness is the mean of when all steps can have ended, and when those of the present stage can.
func (n *network) lateness() ground.Ticks {
	p, stage := n.plan, ground.Ticks(0)
	for s := p.stage.firstStep; int(s) < len(p.steps); s++ {
		stage = max(stage, n.points.Earliest(s))
	}
	return (p.task.Snaps.Elapsed(stage) + p.task.Snaps.Elapsed(n.points.Earliest(Goal))) / 2
}
