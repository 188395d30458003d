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
	best, err := r.conclude(first.By, first.Engine)
	engine := first.Engine
	if s, is := engine.(*checked); is {
		engine = s.Engine
	}
	if agenda, is := engine.(*pocl.Agenda); is && err == nil && r.Recipe == nil && r.NodeLimit == 0 && first.Counters.Work <= r.headStart() {
		if best, err = r.polish(ctx, first.Engine, agenda, best); err == nil && r.IsTemporal() && r.Task.Time == nil && r.toBeat == nil {
			return r.hasten(ctx, best)
		}
	}
	return best, err
}

// polish runs an agenda again, by way of its engine.
func (r *run) polish(ctx context.Context, engine search.Engine, agenda *pocl.Agenda, first Solution) (Solution, error) {
	best, finishing := first, finishWork*search.Work(len(first.Steps))
	each := engine.Counters().Work + finishing
	left := min(max(polishWork, 2*each), mostPolish)
	for range min(polishTries, len(r.Task.Goal)-1) {
		if left < each {
			break
		}
		agenda.Again()
		start, status := engine.Counters().Work, search.Running
		for status == search.Running && engine.Counters().Work < start+2*each && ctx.Err() == nil {
			status = engine.Step()
		}
		if left -= engine.Counters().Work - start + finishing; status != search.Solved {
			continue
		}
		var err error
		if best, err = r.better(best, first, engine); err != nil {
			return first, err
		}
	}
	return best, context.Cause(ctx)
}

// better chooses between the best plan so far and an engine's. A temporal or numeric plan has its metric. Of classical
// ones, it takes that with the least product of cost and makespan, of those that cost no more than the first.
func (r *run) better(best, first Solution, engine search.Engine) (Solution, error) {
	if r.isChecked() {
		other, err := r.conclude(first.Search, engine)
		if r.Task.Source.Metric.Better(other.Cost, best.Cost) {
			return other, err
		}
		return best, err
	}
	sequence := improve.DropUseless(r.Task, engine.Solution())
	if first.Cost.Less(r.Task.Cost(sequence)) {
		return best, nil
	}
	other, err := r.finish(first.Search, sequence)
	if err == nil && other.Cost.Float()*other.Makespan.Float() < best.Cost.Float()*best.Makespan.Float() {
		return other, nil
	}
	return best, err
}
