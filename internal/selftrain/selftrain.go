// Package selftrain goes from a domain's problems to a model in one run.
//
// Regression error says little about search, so every choice is made by an exam:
// searching on problems that are held out of training. Each round trains the
// learners on the rows so far, changes the champion one setting at a time, and then
// lets it solve harder training problems for more rows (bootstrapping). Each
// round's searches may do twice the work of the last.
package selftrain

import (
	"context"
	"errors"
	"slices"
	"sync"

	"regpocl/internal/heuristics"
	"regpocl/internal/learn"
	"regpocl/internal/learn/dataset"
	"regpocl/internal/search"
	"regpocl/internal/selftrain/collect"
	"regpocl/internal/solver"
)

// Outcome is the best search so far, and how it and the built-in one did in the same exam.
type Outcome struct {
	Model            *learn.Model // with its settings
	Learned, Builtin Marks
	Round, Rows      int
}

// Gains reports whether the model beat the built-in one.
func (o Outcome) Gains() bool { return o.Learned.beats(o.Builtin) }

// Trainer runs the rounds. Its Outcome can be read while it does.
type Trainer struct {
	Jobs int
	Seed uint64

	lessons []exercise // those that have not given rows yet
	exam    []exercise
	data    dataset.Dataset
	budget  search.Work // for one search

	mu      sync.Mutex
	outcome Outcome
}

const firstBudget search.Work = 25_000_000

// ErrTooEarly is the end of a run before its first exam.
var ErrTooEarly = errors.New("no exam was finished")

// Outcome returns the result so far.
func (t *Trainer) Outcome() (Outcome, error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.outcome.Model == nil {
		return Outcome{}, ErrTooEarly
	}
	return t.outcome, nil
}

// Run returns when ctx ends, or when more rounds could change nothing.
func (t *Trainer) Run(ctx context.Context, problems []collect.Problem) error {
	if err := t.divide(ctx, problems); err != nil {
		return err
	}
	t.data.Features = heuristics.Names()
	builtin := solver.ModelRecipe(learn.Builtin())
	champion := builtin
	domain := problems[0].Task.Domain
	if slices.ContainsFunc(problems, func(p collect.Problem) bool { return p.Task.Domain != domain }) {
		domain = ""
	}
	t.budget = firstBudget
	for round := 1; ; round++ {
		c := contest{Trainer: t, round: round, domain: domain}
		if err := c.begin(ctx, builtin, champion); err != nil {
			return err
		}
		grew, err := t.gather(ctx, c.champion, round)
		if err == nil {
			err = c.run(ctx)
		}
		if err != nil {
			return err
		}
		if round > 1 && !grew && c.champion == champion && c.best.Solved == len(t.exam) {
			return nil
		}
		champion = c.champion
		t.budget = min(2*t.budget, 1<<50)
	}
}
