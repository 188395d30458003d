// Package selftrain goes from a domain's problems to a model in one run.
//
// The problems are dealt into lessons, whose plans are learned from, and an exam,
// which is held out. No figure of training says much about search, so every choice
// is made by searching on the exam. The run goes in rounds, each allowing a search
// more work than the last:
//
//  1. The best portfolio so far solves more lessons, and their plans are improved.
//  2. The goal order and the rankings of states are learned from those plans.
//  3. The best plan-space search so far is changed one thing at a time, its ranking too.
//  4. The best searches are put ahead of the ordinary ones, and compared with those alone.
package selftrain

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"regpocl/internal/learn"
	"regpocl/internal/learn/goalorder"
	"regpocl/internal/plan/validate"
	"regpocl/internal/search"
	"regpocl/internal/selftrain/collect"
)

// Problem is one to learn from.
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
	// Plans counts the lessons that have one with steps in it.
	Plans int
}

// Trainer runs the rounds. Its Outcome can be read while it does.
type Trainer struct {
	Jobs int
	Seed uint64
	// Search, if set, is the one plan-space search to learn rankings for. No other is tried.
	Search *learn.Settings
	// Warn is told of problems that teach nothing, and Detail of each result. Either may be nil.
	Warn, Detail func(message string)

	domain        string
	lessons, exam []*exercise // smallest first
	dropped       []error     // why, for each exercise that was of no use
	eased         bool        // the lessons have been given easier forms
	round         int
	budget        search.Work // for one search
	rules         []goalorder.Rule

	plain       *candidate
	refiner     *candidate   // the best plan-space search
	rankers     []*candidate // the best forward search of each reach
	portfolio   *candidate
	apprentices []*apprentice

	mu      sync.Mutex
	outcome Outcome
}

// firstBudget is about 20 ms of work, which solves the smallest problems.
const firstBudget search.Work = 20_000_000

const budgetGrowth = 3

// ErrTooEarly is the end of a run before its first exam.
var ErrTooEarly = errors.New("no search of the held-out problems was finished")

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
// If there is nothing to learn it warns, and the Outcome is a model that adds nothing to plain solve.
func (t *Trainer) Run(ctx context.Context, problems []Problem) error {
	if t.domain = problems[0].Task.Domain; slices.ContainsFunc(problems, func(p Problem) bool { return p.Task.Domain != t.domain }) {
		t.domain = ""
	}
	t.deal(problems)
	t.plain = newCandidate("plain solve", nil, "")
	t.portfolio = t.plain
	first := *learn.Builtin()
	if t.Search != nil {
		first.Search = *t.Search
	}
	t.refiner = t.newRefiner(first)
	for t.budget, t.round = firstBudget, 1; ; t.budget, t.round = min(budgetGrowth*t.budget, 1<<50), t.round+1 {
		if settled, err := t.runRound(ctx); settled || err != nil {
			return err
		}
	}
}

func (t *Trainer) runRound(ctx context.Context) (settled bool, err error) {
	if err := t.choosePortfolio(ctx); err != nil {
		return false, err
	}
	improved, err := t.studyLessons(ctx)
	if err == nil {
		err = t.dropUseless()
	}
	if errors.Is(err, errNothingToLearn) {
		t.publish(Outcome{Model: t.withPortfolio(learn.Builtin(), []learn.Member{})})
		t.warn("%v. The model will do just what plain solve does", err)
		return true, nil
	}
	if err != nil {
		return false, err
	}
	refiner := t.refiner
	if improved {
		t.learnGoalOrder()
		if err := t.rankStates(ctx); err != nil {
			return false, err
		}
		if err := t.choosePortfolio(ctx); err != nil {
			return false, err
		}
	}
	if err := t.refine(ctx); err != nil {
		return false, err
	}
	if err := t.choosePortfolio(ctx); err != nil {
		return false, err
	}
	return t.round > 2 && !improved && t.refiner == refiner && t.portfolio.solved(t.exam) == len(t.exam), nil
}

func (t *Trainer) publish(outcome Outcome) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.outcome = outcome
}

func (t *Trainer) warn(format string, args ...any) {
	if t.Warn != nil {
		t.Warn(fmt.Sprintf(format, args...))
	}
}

func (t *Trainer) detail(format string, args ...any) {
	if t.Detail != nil {
		t.Detail(fmt.Sprintf(format, args...))
	}
}
