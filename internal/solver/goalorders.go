// This file tries other orders of the goals. Where an agenda succeeds at once, it does so
// in milliseconds, and the order of the goals decides much of the plan's quality. So a few more orders are tried.

package solver

import (
	"context"
	"math"
	"slices"

	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/plan/deorder"
	"regpocl/internal/pocl/repair"
	"regpocl/internal/search"
	"regpocl/internal/search/improve"
	"regpocl/internal/search/portfolio"
)

// The other orders get twice the work of the first, within these limits.
const (
	mostGoalOrders = 10
	leastForOrders = 15 * millisecond
	mostForOrders  = 100 * millisecond
)

// bestGoalOrder returns the plan of a race's winner, or a better one. An experiment gets just the plan that it asked for.
func (r *run) bestGoalOrder(ctx context.Context, won portfolio.Result) (Solution, error) {
	_, reorders := unwrap(won.Search).(reorderer)
	isExperiment := r.PlanSpace != nil || r.NodeLimit > 0
	if !reorders || isExperiment || won.Counters.Work > r.headStart() {
		return r.conclude(won)
	}
	inserted, spent, err := r.beatByInsertion(ctx, won)
	if inserted.Plan != nil || err != nil {
		return inserted, err
	}
	if c, is := won.Search.(*checked); is {
		return r.bestMetricOrder(ctx, won.By, c, spent)
	}
	return r.bestClassicalOrder(ctx, won.By, won.Search.(search.Engine), spent)
}

// budgetForOrders is for all the other orders, if each takes so much work.
func budgetForOrders(each search.Work) search.Work {
	return min(max(leastForOrders, 2*each), mostForOrders)
}

// beatByInsertion is for a metric that is more than the number of steps, which an agenda hardly heeds. Insertion then gets
// the first turn at the budget. Its plan is returned only if it is clearly better, and otherwise what it has spent.
func (r *run) beatByInsertion(ctx context.Context, won portfolio.Result) (better Solution, spent search.Work, err error) {
	const clearGain = 0.1 // about the most that other orders gain
	a := r.attemptOf(ctx, insertionMember, nil)
	hasMetric := r.IsTemporal() || r.source.HasCosts || r.source.Metric.Expression != nil
	budget := budgetForOrders(2 * won.Counters.Work)
	if a == nil || !hasMetric || repair.SetUpWork(a.task()) > budget {
		return better, 0, nil
	}
	s, status := a.start(), search.Running
	for status == search.Running && ctx.Err() == nil {
		before := s.Counters()
		status = s.Step()
		// As long as it closes one goal after another, it will most likely close them all.
		now := s.Counters()
		if now.Work >= budget && now.Progress == before.Progress && now.Progress < 1 || now.Work >= mostForOrders {
			break
		}
	}
	spent = s.Counters().Work
	if status != search.Solved {
		return better, spent, nil
	}
	inserted := portfolio.Result{By: insertionMember, Search: s}
	if r.lossOf(inserted) >= r.lossOf(won)-clearGain*math.Abs(r.lossOf(won)) {
		return better, spent, nil
	}
	better, err = r.conclude(inserted)
	return better, spent, err
}

// lossOf is the cost of a winner's plan, or its opposite if the task wants it high. A plan that VAL would reject counts as the worst.
func (r *run) lossOf(won portfolio.Result) float64 {
	c, is := won.Search.(*checked)
	switch {
	case !is:
		return r.Task.Cost(won.Search.(search.Engine).Solution()).Float()
	case c.answer.CloseCall != nil:
		return math.MaxFloat64
	case r.source.Metric.Maximise:
		return -c.answer.Cost.Float()
	}
	return c.answer.Cost.Float()
}

// otherOrders runs a reorderer again, and yields at each solution. Its first had so many steps, and some of the budget may be spent.
func (r *run) otherOrders(ctx context.Context, engine search.Engine, steps int, spent search.Work) func(func() bool) {
	return func(yield func() bool) {
		finishing := work.FinishStep * search.Work(steps)
		each := engine.Counters().Work + finishing
		left := budgetForOrders(each) - spent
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

// bestClassicalOrder returns the plan with the least product of cost and makespan, of those that cost no more than the first.
func (r *run) bestClassicalOrder(ctx context.Context, by string, agenda search.Engine, spent search.Work) (Solution, error) {
	product := func(sequence []ground.ActionID) float64 {
		cost, makespan, _ := deorder.Measure(r.source, r.Task.Calls(sequence)) // a fault makes it the best, and shows below
		return cost.Float() * makespan.Float()
	}
	first := improve.DropUseless(r.Task, agenda.Solution())
	best := first
	least := -1.0 // until there is another plan to compare
	for range r.otherOrders(ctx, agenda, len(first), spent) {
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

// bestMetricOrder returns the temporal or numeric plan with the best metric.
func (r *run) bestMetricOrder(ctx context.Context, by string, agenda *checked, spent search.Work) (Solution, error) {
	best := agenda.solution(by)
	if best.CloseCall != nil { // the agenda has already looked further
		return best, nil
	}
	for range r.otherOrders(ctx, agenda, len(best.Steps), spent) {
		if r.source.Metric.Better(agenda.answer.Cost, best.Cost) {
			best = agenda.solution(by)
		}
	}
	if refinesCompressed(agenda.attempt) && !r.isLong() {
		return r.continued().beatMakespan(ctx, best)
	}
	return best, nil
}

// beatMakespan gives an agenda over snap actions, which sees time, a moment to beat a plan that was found without.
func (r *run) beatMakespan(ctx context.Context, best Solution) (Solution, error) {
	all := selection{rows: table()}
	a := &attempt{run: r, ctx: ctx, row: *all.row(agendaMember), best: &best}
	// Setting that search up takes long in a large task, and the plan in hand must not wait for it.
	return unlessStopped(ctx, best, func() (Solution, error) {
		won, _ := r.race(ctx, []*attempt{a}, []portfolio.Member{{Name: agendaMember, Share: 1, New: a.start}}, leastForOrders)
		if won.Status != search.Solved {
			return best, nil
		}
		return r.conclude(won)
	})
}
