package deorder

import (
	"cmp"
	"slices"

	"regpocl/internal/base/decimal"
	"regpocl/internal/plan"
	"regpocl/internal/plan/semantics"
)

// timedPlan writes up a schedule, whose happenings become the ends of steps.
type timedPlan struct {
	*scheduler
	*plan.Plan
	starts []int               // of the steps, by time
	ids    map[int]plan.StepID // by happening
}

func (s *scheduler) plan() (*plan.Plan, error) {
	p := &timedPlan{
		scheduler: s,
		Plan:      &plan.Plan{Domain: s.task.Domain, Problem: s.task.Problem, Temporal: true, Separation: s.separation},
		ids:       map[int]plan.StepID{start: plan.Start, len(s.in.Steps): plan.Goal},
	}
	p.addSteps()
	p.addLinks()
	p.addOrderings()
	cost, err := s.past.last.Cost(p.Makespan)
	if err != nil {
		return nil, err
	}
	p.Cost, p.Maximise, p.Flex = cost, s.task.Metric.Maximise, p.flex()
	p.Traces = s.past.traces(func(i int) (decimal.Number, plan.StepID) { return s.times[i], p.ids[i] })
	return p.Plan, nil
}

// end returns the last happening of the step that starts at i.
func (p *timedPlan) end(i int) int {
	if p.in.Steps[i].Kind == semantics.Start {
		return p.in.Steps[i].Other
	}
	return i
}

func (p *timedPlan) addSteps() {
	for i := range p.in.Steps {
		if kind := p.in.Steps[i].Kind; kind == semantics.Start || kind == semantics.Instant {
			p.starts = append(p.starts, i)
			p.Makespan = decimal.Max(p.Makespan, p.times[p.end(i)])
		}
	}
	slices.SortStableFunc(p.starts, func(a, b int) int { return p.times[a].Cmp(p.times[b]) })
	latest := p.latestTimes(p.Makespan)
	for id, i := range p.starts {
		p.ids[i], p.ids[p.end(i)] = plan.StepID(id), plan.StepID(id)
		step := named(p.task, p.in.Steps[i].Call)
		step.Cost, step.After = p.past.cost(p.task, i), []plan.StepID{}
		if p.end(i) != i {
			step.Cost = step.Cost.Add(p.past.cost(p.task, p.end(i)))
		}
		step.Start, step.Duration, step.Slack = p.times[i], p.times[p.end(i)].Sub(p.times[i]), latest[i].Sub(p.times[i])
		step.ZeroLength = p.end(i) != i && step.Duration.Sign() == 0
		p.Steps = append(p.Steps, step)
	}
}

// point returns the step of a happening, and which end it is. A timed literal is listed when it is first mentioned.
func (p *timedPlan) point(i int) (plan.StepID, plan.Moment) {
	id, known := p.ids[i]
	switch {
	case !known:
		id = plan.LiteralID(len(p.TimedLiterals))
		p.ids[i] = id
		p.TimedLiterals = append(p.TimedLiterals, plan.TimedLiteral{Time: p.times[i], Fact: p.in.StepString(i)})
	case id >= 0 && p.in.Steps[i].Kind == semantics.End:
		return id, plan.AtEnd
	}
	return id, plan.AtStart
}

func (p *timedPlan) addLinks() {
	consumer := func(l link) int {
		if l.span != nil {
			return l.span.owner
		}
		return l.to
	}
	links := slices.Concat(p.links.into...)
	// As a uint, the goal's id is the greatest.
	slices.SortStableFunc(links, func(a, b link) int { return cmp.Compare(uint(p.ids[consumer(a)]), uint(p.ids[consumer(b)])) })
	listed := make(map[plan.Link]bool, len(links))
	for _, l := range links {
		written := plan.Link{Fact: p.in.Facts.String(l.literal)}
		written.From, written.FromAt = p.point(l.from)
		written.To, written.ToAt = p.point(consumer(l))
		if l.span != nil {
			written.ToAt = plan.OverAll
		}
		if listed[written] {
			continue
		}
		for _, threat := range p.order.adjacentThreats(l) {
			// Nothing need keep a step's own end away, nor one timed literal from another.
			demoted := threat < l.from
			if demoted && p.isGiven(threat, l.from) || !demoted && p.isGiven(l.to, threat) {
				continue
			}
			id, at := p.point(threat)
			p.Protections = append(p.Protections, plan.Protection{Link: len(p.Links), Threat: id, ThreatAt: at, Demoted: demoted})
		}
		listed[written] = true
		p.Links = append(p.Links, written)
	}
}

func (p *timedPlan) addOrderings() {
	for i, parents := range p.order.parents {
		for _, parent := range parents {
			if !p.isGiven(parent, i) {
				p.Orderings = append(p.Orderings, p.ordering(parent, i))
			}
		}
	}
	slices.SortStableFunc(p.Orderings, func(a, b plan.Ordering) int {
		return cmp.Or(cmp.Compare(a.Before, b.Before), cmp.Compare(a.After, b.After))
	})
	listed := map[[2]int]bool{}
	for _, t := range p.turns {
		if pair := [2]int{t.before, t.after}; !listed[pair] && !p.order.closure.Precedes(t.before, t.after) {
			written := plan.Turn{Ordering: p.ordering(t.before, t.after)}
			if t.over != noFact {
				written.Fact = p.in.Facts.String(t.over.Is(true))
			}
			listed[pair] = true
			p.Turns = append(p.Turns, written)
		}
	}
	for i := range p.Steps {
		slices.Sort(p.Steps[i].After)
	}
}

// ordering writes one, and notes the wait or the deadline that it is.
func (p *timedPlan) ordering(before, after int) (o plan.Ordering) {
	p.in.Poll()
	o.Before, o.BeforeAt = p.point(before)
	o.After, o.AfterAt = p.point(after)
	if k, isLiteral := o.After.Literal(); isLiteral {
		p.TimedLiterals[k].Deadline = true
	} else if o.Before >= 0 && p.end(before) == before && o.AfterAt == plan.AtStart {
		p.Steps[o.After].After = append(p.Steps[o.After].After, o.Before)
	}
	return o
}

// flex is the share of step pairs of which neither is ordered to end before the other starts.
func (p *timedPlan) flex() float64 {
	ends := func(i int) bool {
		return p.in.Steps[i].Kind == semantics.End || p.in.Steps[i].Kind == semantics.Instant
	}
	starts := func(i int) bool {
		return p.in.Steps[i].Kind == semantics.Start || p.in.Steps[i].Kind == semantics.Instant
	}
	return plan.Flex(len(p.starts), p.order.closure.Pairs(ends, starts))
}
