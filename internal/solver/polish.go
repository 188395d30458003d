// This file spends a moment on making the first plan cheaper by repair. Its budget is of work, so the plan is the same in every run.

package solver

import (
	"context"

	"regpocl/internal/base/fault"
	"regpocl/internal/pocl/repair"
	"regpocl/internal/search"
	"regpocl/internal/search/improve"
	"regpocl/internal/search/portfolio"
)

// leastPolish is the budget after a quick search. After a longer one it is a part of that search's
// work, which comes to nearly half of its time, since repair takes a little longer for each unit of work.
const (
	leastPolish = 50 * millisecond
	polishPart  = 0.4
)

// workOfRace is about what all the members of a race have done. Their true sum depends on timing if they have several cores.
func (r *run) workOfRace(won portfolio.Result) search.Work {
	const othersPerWinner = 1.5 // a typical winner has a third of the shares, and more as it makes progress
	alone := min(won.Counters.Work, r.headStart())
	return won.Counters.Work + search.Work(othersPerWinner*float64(won.Counters.Work-alone))
}

// polishBudget is 0 for an experiment, which gets just the plan that it asked for unless it asks for polishing too.
func (r *run) polishBudget(searched search.Work) search.Work {
	switch {
	case r.Anytime || r.Optimal:
		return 0
	case r.Polish != nil:
		return *r.Polish
	case r.selection.only != "" || r.NodeLimit > 0:
		return 0
	}
	return max(leastPolish, search.Work(polishPart*float64(searched)))
}

// polish returns the first plan or a better one. The end of the context does not wait for it.
func (r *run) polish(ctx context.Context, first Solution, searched search.Work) (Solution, error) {
	budget := r.polishBudget(searched)
	a := r.attemptOf(ctx, repairMember, &first)
	// If preparing the task would take most of the budget, the rest would not get far.
	if a == nil || 2*repair.SetUpWork(a.task()) >= budget {
		return first, nil
	}
	return unlessStopped(ctx, first, func() (Solution, error) { return a.repairFor(budget) })
}

// unlessStopped returns what a search for a better plan gives or, as soon as the context ends, the plan in hand.
func unlessStopped(ctx context.Context, inHand Solution, better func() (Solution, error)) (Solution, error) {
	best := inHand
	done := fault.Begin(ctx, func() (err error) {
		best, err = better()
		return err
	})
	select {
	case err := <-done:
		return best, err
	case <-ctx.Done():
		return inHand, nil
	}
}

// repairFor runs the search within a budget, and finishes only its last plan.
func (a *attempt) repairFor(budget search.Work) (Solution, error) {
	first, engine := *a.best, startRepair(a).(search.Engine)
	for engine.Counters().Work < budget && a.ctx.Err() == nil && engine.Step() != search.GaveUp {
	}
	sequence := engine.Solution()
	if sequence == nil || a.ctx.Err() != nil {
		return first, nil
	}
	if a.isChecked() {
		c := &checked{Engine: engine, attempt: a}
		if c.acceptAnswer() {
			return c.solution(repairMember), nil
		}
		return first, nil
	}
	if !a.Task.Cost(sequence).Less(a.Task.Cost(first.sequence)) {
		return first, nil
	}
	better, err := a.finish(repairMember, improve.DropUseless(a.Task, sequence))
	if err == nil && !better.Cost.Less(first.Cost) { // finishing may have made the first plan cheaper than its sequence
		return first, nil
	}
	return better, err
}
