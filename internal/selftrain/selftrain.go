// Package selftrain goes from a domain's problems to a model in one run.
//
// The problems are split into a training set, whose plans are learned from, and a validation set,
// which is held out. The error of a fit says little about search, so every choice is made by
// searching the validation set. The run goes in rounds, each allowing a search more work than the last:
//
//  1. The best portfolio so far solves more training problems, and their plans are improved.
//  2. The goal order and the rankings of states are learned from those plans.
//  3. The best plan-space search so far is changed one parameter at a time, and so is its heuristic.
//  4. The best searches are put ahead of the ordinary ones, and compared with those alone.
package selftrain

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync/atomic"

	"regpocl/internal/learn"
	"regpocl/internal/learn/goalorder"
	"regpocl/internal/plan/validate"
	"regpocl/internal/search"
	"regpocl/internal/selftrain/collect"
)

// Problem is a problem to learn from.
type Problem struct {
	collect.Problem
	// Plan, if not nil, is a valid plan for it.
	Plan *validate.Verdict
}

// Outcome is the best model so far, and how it did beside plain solve.
type Outcome struct {
	Model *learn.Model
	Comparison
	Round int
	// Plans counts the training problems that have a plan to learn from.
	Plans int
}

// Trainer runs the rounds. Its Outcome can be read while it does.
type Trainer struct {
	Jobs int
	Seed uint64
	// Search, if set, is the one plan-space search to learn rankings for. No other is tried.
	Search *learn.Settings
	// Warn is told of problems that are left out, and Detail of each result. Either may be nil.
	Warn, Detail func(message string)

	domain               string      // empty if the problems are of several
	training, validation []*instance // smallest first
	dropped              []error     // why each useless instance was left out
	simplified           bool        // the training set has been given instances with fewer goals
	round                int
	budget               search.Work // for one search
	rules                []goalorder.Rule

	plain        *candidate   // solve without a model
	planSpace    *candidate   // the best plan-space search
	forward      []*candidate // the best forward search for each of stateFeatures
	portfolio    *candidate
	planLearners []*planLearner

	outcome atomic.Pointer[Outcome]
}

const (
	// firstBudget is about 20 ms of work, which solves the smallest problems.
	firstBudget  = search.Work(20_000_000)
	budgetGrowth = 3
	// maxBudget is days of work, and keeps the multiples of a budget from overflowing.
	maxBudget = 1 << 50
	// In the early rounds the budget is too small to tell what is out of reach, so nothing is given up.
	earlyRounds = 2
)

// ErrTooEarly is the end of a run before its first evaluation.
var ErrTooEarly = errors.New("no search of the held-out problems was finished")

// Outcome returns the result so far.
func (t *Trainer) Outcome() (Outcome, error) {
	if outcome := t.outcome.Load(); outcome != nil {
		return *outcome, nil
	}
	return Outcome{}, ErrTooEarly
}

// Run returns when ctx ends, or when more rounds could change nothing.
// If there is nothing to learn it warns, and the Outcome is a model that adds nothing to plain solve.
func (t *Trainer) Run(ctx context.Context, problems []Problem) error {
	t.start(problems)
	for {
		converged, err := t.runRound(ctx)
		if errors.Is(err, errNothingToLearn) {
			t.outcome.Store(&Outcome{Model: t.withPortfolio(learn.Builtin(), []learn.Member{})})
			tell(t.Warn, "%v. The model will do just what plain solve does", err)
			return nil
		}
		if converged || err != nil {
			return err
		}
		t.round++
		t.budget = min(budgetGrowth*t.budget, maxBudget)
	}
}

// start sets up the first round.
func (t *Trainer) start(problems []Problem) {
	t.domain = problems[0].Task.Domain
	if slices.ContainsFunc(problems, func(p Problem) bool { return p.Task.Domain != t.domain }) {
		t.domain = ""
	}
	t.split(problems)
	t.plain = newCandidate("plain solve", nil, "")
	t.portfolio = t.plain
	first := *learn.Builtin()
	if t.Search != nil {
		first.Search = *t.Search
	}
	t.planSpace = t.newPlanSpace(first)
	t.round = 1
	t.budget = firstBudget
}

// runRound has converged if it changed nothing and the whole validation set is solved.
func (t *Trainer) runRound(ctx context.Context) (converged bool, err error) {
	if err := t.choosePortfolio(ctx); err != nil {
		return false, err
	}
	improved, err := t.findTrainingPlans(ctx)
	if err != nil {
		return false, err
	}
	if err := t.dropUseless(); err != nil {
		return false, err
	}
	incumbent := t.planSpace
	if improved {
		t.learnGoalOrder()
		if err := inTurn(ctx, t.rankStates, t.choosePortfolio); err != nil {
			return false, err
		}
	}
	if err := inTurn(ctx, t.configurePlanSpace, t.choosePortfolio); err != nil {
		return false, err
	}
	changed := improved || t.planSpace != incumbent
	return t.round > earlyRounds && !changed && t.coverage(t.portfolio) == len(t.validation), nil
}

// tell sends a message to a listener, which may be nil.
func tell(listener func(string), format string, args ...any) {
	if listener != nil {
		listener(fmt.Sprintf(format, args...))
	}
}
