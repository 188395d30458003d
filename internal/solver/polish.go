package solver

import (
	"context"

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
	best, err := r.finish(first.By, improve.DropUseless(r.graph.Task, first.Engine.Solution()))
	if agenda, is := first.Engine.(*pocl.Agenda); is && err == nil && r.Recipe == nil && r.NodeLimit == 0 && first.Counters.Work <= r.headStart() {
		return r.polish(ctx, agenda, best)
	}
	return best, err
}

// polish returns the plan with the least product of cost and makespan, of those
// that cost no more than the first.
func (r *run) polish(ctx context.Context, agenda *pocl.Agenda, first Solution) (Solution, error) {
	best, finishing := first, finishWork*search.Work(len(first.Steps))
	each := agenda.Counters().Work + finishing
	left := min(max(polishWork, 2*each), mostPolish)
	for range min(polishTries, len(r.graph.Task.Goal)-1) {
		if left < each {
			break
		}
		agenda.Again()
		start, status := agenda.Counters().Work, search.Running
		for status == search.Running && agenda.Counters().Work < start+2*each && ctx.Err() == nil {
			status = agenda.Step()
		}
		if left -= agenda.Counters().Work - start + finishing; status != search.Solved {
			continue
		}
		sequence := improve.DropUseless(r.graph.Task, agenda.Solution())
		if first.Cost.Less(r.graph.Task.Cost(sequence)) {
			continue
		}
		other, err := r.finish(first.Search, sequence)
		if err != nil {
			return first, err
		}
		if other.Cost.Float()*other.Makespan.Float() < best.Cost.Float()*best.Makespan.Float() {
			best = other
		}
	}
	return best, context.Cause(ctx)
}
