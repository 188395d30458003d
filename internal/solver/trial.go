// This file solves and improves ground tasks within a budget of work, for learning.

package solver

import (
	"context"
	"errors"

	"regpocl/internal/base/decimal"
	"regpocl/internal/ground"
	"regpocl/internal/plan"
	"regpocl/internal/plan/validate"
	"regpocl/internal/search"
	"regpocl/internal/search/optimal"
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

func (t *Trial) record(task *Prepared, s Solution) {
	t.Plan = task.sequenceIn(task.Task, s)
	t.Steps = len(s.Steps)
	t.Cost = s.Cost
}

// Try is Solve for a task that is already ground, within a budget.
// On one core, its outcome is the same in every run.
func Try(ctx context.Context, task *Prepared, options Options, budget search.Work) (Trial, error) {
	r, err := newRun(task.Task.Source, options, NewMonitor())
	if err != nil {
		return Trial{}, err
	}
	r.selection.drop(func(row row) bool {
		return row.name == refuterMember || row.name == insertionMember || row.copies != nil
	})
	r = r.on(task)
	won, err := r.search(ctx, budget)
	trial := Trial{Status: won.Status, Work: won.Work, maximised: r.source.Metric.Maximise}
	if foundNoPlan(err) {
		return trial, nil
	}
	if err != nil {
		return trial, err
	}
	best, err := r.bestGoalOrder(ctx, won)
	if err == nil {
		trial.record(task, best)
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

// Cheapen returns the cheapest plan that the improvers find within a budget, and whether it is optimal.
func Cheapen(ctx context.Context, task *Prepared, known Trial, seed uint64, budget search.Work) (best Trial, isOptimal bool, err error) {
	r, err := newRun(task.Task.Source, Options{Mode: Auto, Seed: seed}, NewMonitor())
	if err != nil {
		return known, false, err
	}
	r = r.on(task)
	// A classical task gets only the forward improvers. A proof has a third of the budget, from
	// the start: that is enough for a small task's optimum, and little is lost on a large one.
	proof := r.selection.row(optimalMember)
	proof.better.classical = 0.5
	proof.adjust = nil
	isHopeless := budget/3 < optimal.FirstWork(task.Task, known.Steps)
	r.selection.drop(func(row row) bool { return row.name == restartMember || row.name == optimalMember && isHopeless })

	// Rankings are learned from the order of a plan's steps, which repair shuffles.
	r.selection.drop(func(row row) bool { return row.name == repairMember || row.name == insertionMember })
	first := Solution{Plan: &plan.Plan{Cost: known.Cost}, sequence: known.Plan, isOverSnaps: task.Task.Snaps != nil}
	_, err = r.improve(ctx, first, max(budget, 1), func(better Solution) error {
		known.record(task, better)
		return nil
	})
	if !endedByItself(err) {
		return known, false, err
	}
	return known, errors.Is(err, errOptimal), nil
}
