package solver

import (
	"context"
	"errors"

	"regpocl/internal/base/decimal"
	"regpocl/internal/ground"
	"regpocl/internal/plan"
	"regpocl/internal/plan/validate"
	"regpocl/internal/search"
	"regpocl/internal/search/improve"
)

// Trial is how a search for a first plan went.
type Trial struct {
	Status search.Status
	// Plan is nil for a temporal plan that the task's graph has no actions for.
	Plan  []ground.ActionID
	Steps int
	Cost  decimal.Number
	Work  search.Work

	maximised bool
}

// Loss is the cost, or its opposite if the task wants it high.
func (t Trial) Loss() float64 {
	if t.maximised {
		return -t.Cost.Float()
	}
	return t.Cost.Float()
}

// Try is Solve for a task that is already ground, within a budget.
// On one core, its outcome is the same in every run.
func Try(ctx context.Context, task *Prepared, options Options, budget search.Work) (Trial, error) {
	return (&run{Options: options, Monitor: NewMonitor(), Prepared: task, budget: budget}).try(ctx)
}

func (r *run) try(ctx context.Context) (Trial, error) {
	first, err := r.search(ctx)
	trial := Trial{Status: first.Status, Work: first.Work, maximised: r.Task.Source.Metric.Maximise}
	if first.Status != search.Solved {
		if _, proved := errors.AsType[*UnsolvableError](err); proved || errors.Is(err, ErrGaveUp) {
			err = nil
		}
		return trial, err
	}
	best, err := r.firstPlan(ctx, first)
	if err == nil {
		trial.Plan, trial.Steps, trial.Cost = best.sequence, len(best.Steps), best.Cost
	}
	return trial, err
}

// Given is a user's plan as a Trial. The task must have been ground with KeepRepeats.
func (p *Prepared) Given(verdict validate.Verdict) Trial {
	trial := Trial{Status: search.Solved, Steps: verdict.Steps, Cost: verdict.Cost, maximised: p.Task.Source.Metric.Maximise}
	if p.IsTemporal() {
		trial.Plan = p.Task.TimedSequence(verdict.Timed)
	} else {
		trial.Plan = p.Task.Sequence(verdict.Calls)
	}
	return trial
}

// Cheapen returns the cheapest plan that optimal or anytime search finds within a budget, and whether it is optimal.
func Cheapen(ctx context.Context, task *Prepared, known Trial, seed uint64, budget search.Work) (best Trial, optimal bool, err error) {
	r := &run{Options: Options{Mode: Forward, Seed: seed}, Monitor: NewMonitor(), Prepared: task}
	if task.isChecked() {
		r.Mode, r.budget, r.toBeat = Auto, budget, &Solution{Plan: &plan.Plan{Cost: known.Cost}, sequence: known.Plan}
		if best, err = r.try(ctx); best.Status != search.Solved || err != nil {
			best = known
		}
		return best, false, err
	}
	best = known
	take := func(_ string, better []ground.ActionID) error {
		best.Plan, best.Steps, best.Cost = better, len(better), task.Task.Cost(better)
		return nil
	}
	// A third of the budget is enough to prove a small task's optimum, and little is lost on a large one.
	switch proof, err := r.prove(ctx, known, budget/3); {
	case err != nil || proof.Status == search.Unsolvable:
		return best, err == nil, err
	case proof.Status == search.Solved:
		err = take(proof.By, improve.DropUseless(task.Task, proof.Engine.Solution()))
		return best, true, err
	default:
		budget -= proof.Work
	}
	anytime := improve.Anytime{Task: task.Task, Improvers: r.improvers(), Deliver: take, WorkLimit: max(budget, 1)}
	if err = anytime.Run(ctx, known.Plan); errors.Is(err, improve.ErrSpent) {
		return best, false, nil
	}
	return best, err == nil, err
}
