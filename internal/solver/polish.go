// This file spends a moment on improving the first plan. Where an agenda succeeds at once, it does so
// in milliseconds, and the order of the goals decides much of the plan's quality. So a few more orders are tried.

package solver

import (
	"context"
	"slices"

	"regpocl/internal/base/fault"
	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/plan/deorder"
	"regpocl/internal/search"
	"regpocl/internal/search/improve"
	"regpocl/internal/search/portfolio"
)

// The other orders get twice the work of the first, within these limits.
const (
	mostGoalOrders = 10
	leastPolish    = 15 * millisecond
	mostPolish     = 100 * millisecond
)

// polish returns the plan of a race's winner, or a better one. An experiment gets just the plan that it asked for.
func (r *run) polish(ctx context.Context, won portfolio.Result) (Solution, error) {
	_, reorders := unwrap(won.Search).(reorderer)
	isExperiment := r.PlanSpace != nil || r.NodeLimit > 0
	if !reorders || isExperiment || won.Counters.Work > r.headStart() {
		return r.conclude(won)
	}
	if c, is := won.Search.(*checked); is {
		return r.polishMetric(ctx, won.By, c)
	}
	return r.polishClassical(ctx, won.By, won.Search.(search.Engine))
}

// otherOrders runs a reorderer again, and yields at each solution. Its first had so many steps.
func (r *run) otherOrders(ctx context.Context, engine search.Engine, steps int) func(func() bool) {
	return func(yield func() bool) {
		finishing := work.FinishStep * search.Work(steps)
		each := engine.Counters().Work + finishing
		left := min(max(leastPolish, 2*each), mostPolish)
		for tries := min(mostGoalOrders, len(r.Task.Goal)-1); tries > 0 && left >= each && ctx.Err() == nil; tries-- {
			unwrap(engine).(reorderer).Again()
			start := engine.Counters().Work
			status := search.Running
			for status == search.Running && engine.Counters().Work < start+2*each && ctx.Err() == nil {
				status = engine.Step()
			}
			left -= engine.Counters().Work - start + finishing
			if status == search.Solved && !yield() {
				return
			}
		}
	}
}

// polishClassical returns the plan with the least product of cost and makespan, of those that cost no more than the first.
func (r *run) polishClassical(ctx context.Context, by string, agenda search.Engine) (Solution, error) {
	product := func(sequence []ground.ActionID) float64 {
		cost, makespan, _ := deorder.Measure(r.source, r.Task.Calls(sequence)) // a fault makes it the best, and shows below
		return cost.Float() * makespan.Float()
	}
	first := improve.DropUseless(r.Task, agenda.Solution())
	best := first
	least := -1.0 // until there is another plan to compare
	for range r.otherOrders(ctx, agenda, len(first)) {
		other := improve.DropUseless(r.Task, agenda.Solution())
		if r.Task.Cost(first).Less(r.Task.Cost(other)) || slices.Equal(other, best) {
			continue
		}
		if least < 0 {
			least = product(first)
		}
		if p := product(other); p < least {
			best = other
			least = p
		}
	}
	return r.finish(by, best)
}

// polishMetric returns the temporal or numeric plan with the best metric.
func (r *run) polishMetric(ctx context.Context, by string, agenda *checked) (Solution, error) {
	best := agenda.solution(by)
	if best.CloseCall != nil { // the agenda has already looked further
		return best, nil
	}
	for range r.otherOrders(ctx, agenda, len(best.Steps)) {
		if r.source.Metric.Better(agenda.answer.Cost, best.Cost) {
			best = agenda.solution(by)
		}
	}
	if refinesCompressed(agenda.attempt) && !r.isLong() {
		return r.continued().polishMakespan(ctx, best)
	}
	return best, nil
}

// polishMakespan gives an agenda over snap actions, which sees time, a moment to beat a plan that was found without.
func (r *run) polishMakespan(ctx context.Context, best Solution) (Solution, error) {
	all := selection{rows: table()}
	a := &attempt{run: r, ctx: ctx, row: *all.row(agendaMember), best: &best}
	better := best
	// Setting that search up takes long in a large task, and the plan in hand must not wait for it.
	done := fault.Begin(ctx, func() (err error) {
		won, _ := r.race(ctx, []*attempt{a}, []portfolio.Member{{Name: agendaMember, Share: 1, New: a.start}}, leastPolish)
		if won.Status == search.Solved {
			better, err = r.conclude(won)
		}
		return err
	})
	select {
	case err := <-done:
		return better, err
	case <-ctx.Done():
		return best, nil
	}
}
