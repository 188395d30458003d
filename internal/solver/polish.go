package solver

import (
	"context"
	"slices"

	"regpocl/internal/base/fault"
	"regpocl/internal/ground"
	"regpocl/internal/plan/deorder"
	"regpocl/internal/pocl"
	"regpocl/internal/search"
	"regpocl/internal/search/improve"
	"regpocl/internal/search/portfolio"
)

// Where an agenda succeeds at once, it does so in milliseconds, and the order of
// the goals decides much of the plan's quality. So a few more orders are tried.
const (
	polishTries = 10
	polishWork  = 15 * millisecond
	mostPolish  = 100 * millisecond
	// finishWork is about what it takes to check and deorder one step.
	finishWork search.Work = 6000
)

// firstPlan finishes the portfolio's answer.
func (r *run) firstPlan(ctx context.Context, first portfolio.Result) (Solution, error) {
	engine := first.Engine
	if c, is := engine.(*checked); is {
		engine = c.Engine
	}
	agenda, is := engine.(*pocl.Agenda)
	switch {
	case !is || r.PlanSpace != nil || r.NodeLimit > 0 || first.Counters.Work > r.headStart():
		return r.conclude(first.By, first.Engine)
	case r.isChecked():
		return r.polishMetric(ctx, first, agenda)
	default:
		return r.polish(ctx, first.By, agenda)
	}
}

// otherOrders runs an agenda again, by way of its engine, and yields at each solution. Its first had so many steps.
func (r *run) otherOrders(ctx context.Context, engine search.Engine, agenda *pocl.Agenda, steps int) func(func() bool) {
	return func(yield func() bool) {
		finishing := finishWork * search.Work(steps)
		each := engine.Counters().Work + finishing
		left := min(max(polishWork, 2*each), mostPolish)
		for tries := min(polishTries, len(r.Task.Goal)-1); tries > 0 && left >= each && ctx.Err() == nil; tries-- {
			agenda.Again()
			start, status := engine.Counters().Work, search.Running
			for status == search.Running && engine.Counters().Work < start+2*each && ctx.Err() == nil {
				status = engine.Step()
			}
			if left -= engine.Counters().Work - start + finishing; status == search.Solved && !yield() {
				return
			}
		}
	}
}

// polish returns the plan with the least product of cost and makespan, of those that cost no more than the first.
func (r *run) polish(ctx context.Context, by string, agenda *pocl.Agenda) (Solution, error) {
	first := improve.DropUseless(r.Task, agenda.Solution())
	best, least := first, -1.0
	product := func(sequence []ground.ActionID) float64 {
		cost, makespan, _ := deorder.Measure(r.Task.Source, r.Task.Calls(sequence)) // a fault makes it the best, and shows below
		return cost.Float() * makespan.Float()
	}
	for range r.otherOrders(ctx, agenda, agenda, len(first)) {
		other := improve.DropUseless(r.Task, agenda.Solution())
		if r.Task.Cost(first).Less(r.Task.Cost(other)) || slices.Equal(other, best) {
			continue
		}
		if least < 0 {
			least = product(first)
		}
		if p := product(other); p < least {
			best, least = other, p
		}
	}
	return r.finish(by, best)
}

// polishMetric returns the temporal or numeric plan with the best metric.
func (r *run) polishMetric(ctx context.Context, first portfolio.Result, agenda *pocl.Agenda) (Solution, error) {
	engine := first.Engine.(*checked)
	best := engine.solution(first.By)
	for range r.otherOrders(ctx, engine, agenda, len(best.Steps)) {
		if r.Task.Source.Metric.Better(engine.answer.Cost, best.Cost) {
			best = engine.solution(first.By)
		}
	}
	if r.IsTemporal() && r.Task.Snaps == nil && r.toBeat == nil && !r.isLong() {
		return r.hasten(ctx, best)
	}
	return best, nil
}

// hasten gives an agenda that sees time a moment to beat a plan that was found without.
func (r *run) hasten(ctx context.Context, best Solution) (Solution, error) {
	again := *r
	again.Mode, again.Member, again.Model, again.Seed = POCL, "pocl-agenda", nil, 0
	again.toBeat, again.budget, again.counted = &best, polishWork, r.Counted()
	better := best
	// Setting that search up takes long in a large task, and the plan in hand must not wait for it.
	select {
	case err := <-fault.Begin(ctx, func() (err error) {
		if result, _ := again.search(ctx); result.Status == search.Solved {
			better, err = again.conclude(result.By, result.Engine)
		}
		return err
	}):
		return better, err
	case <-ctx.Done():
		return best, nil
	}
}
