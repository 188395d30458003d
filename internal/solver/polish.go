package solver

import (
	"context"

	"regpocl/internal/improve"
	"regpocl/internal/search"
)

// Where an agenda succeeds at once, it does so in milliseconds, and the order of
// the goals decides much of the plan's quality. So a few more orders are tried.
const (
	polishTries = 16
	polishWork  = 15 * millisecond
	// finishWork is about what it takes to check and deorder one step.
	finishWork search.Work = 6000
)

// polish returns the plan with the least product of cost and makespan, of those
// that cost no more than the first.
func (r *run) polish(ctx context.Context, first Solution, took search.Work) (Solution, error) {
	best, each := first, took+finishWork*search.Work(len(first.Steps))
	left := max(polishWork, 2*each)
	for try := 0; try < polishTries && left >= each && len(r.graph.Task.Goal) > 1; try++ {
		engine, status := r.refineAgain(try, nil), search.Running
		for status == search.Running && engine.Counters().Work < min(left, 2*each) && ctx.Err() == nil {
			status = engine.Step()
		}
		if left -= engine.Counters().Work + each - took; status != search.Solved {
			continue
		}
		other, err := r.finish(first.Search, improve.DropUseless(r.graph.Task, engine.Solution()))
		if err != nil {
			return first, err
		}
		if other.Cost <= first.Cost && other.Cost*float64(other.Makespan) < best.Cost*float64(best.Makespan) {
			best = other
		}
	}
	return best, context.Cause(ctx)
}
