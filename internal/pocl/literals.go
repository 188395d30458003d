package pocl

import "regpocl/internal/ground"

// startClock gives a plan without steps its network and its timed literals.
func (p *Plan) startClock(time Time) {
	p.clock, p.separation = &network{work: &p.work}, time.Separation
	if time.Horizon <= 0 {
		time.Horizon = ground.Never
	}
	p.clock.push(0, 0)
	p.clock.push(0, time.Horizon)
	for _, id := range p.task.Snaps.Literals {
		p.task.Source.Poll()
		s := p.pushStep(id, OpenCondition{})
		p.clock.push(p.steps[s].Timing.Min, p.steps[s].Timing.Min)
	}
	p.order.chain(Goal+1, StepID(len(p.steps)-1), p.task.Source.Poll)
	p.settle()
}
