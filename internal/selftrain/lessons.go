package selftrain

import (
	"context"
	"math/rand/v2"
	"slices"
	"sync/atomic"

	"regpocl/internal/base/plural"
	"regpocl/internal/learn/goalorder"
	"regpocl/internal/search"
	"regpocl/internal/solver"
)

// improvingBudgets is the work of one round for improving all the lessons' plans, in budgets.
const improvingBudgets = 5

// studyLessons has the portfolio solve what lessons it can, improves their plans, and reports whether any got better.
func (t *Trainer) studyLessons(ctx context.Context) (bool, error) {
	var improved atomic.Bool
	solve := func(e *exercise) (bool, error) {
		if useful, err := e.prepare(ctx); !useful || e.optimal {
			return true, err
		}
		trial, err := solver.Try(ctx, e.graph, t.portfolio.options, t.budget)
		if trial.Status == search.Unsolvable {
			e.useless = errUnsolvable
		} else if trial.Status == search.Solved && err == nil && e.offer(trial) {
			improved.Store(true)
		}
		return e.plan != nil || e.useless != nil, err
	}
	if err := t.climb(ctx, t.lessons, solve); err != nil {
		return false, err
	}
	if !t.eased && t.round > 2 && len(t.solvedLessons()) < 2 && t.lessons[0].graph != nil && !t.lessons[0].graph.IsTemporal() && !t.lessons[0].Task.IsNumeric() {
		// There is something to learn from however hard the problems are.
		t.eased, t.lessons = true, append(t.lessons[0].easier(rand.New(rand.NewPCG(t.Seed, 0))), t.lessons...)
		return t.studyLessons(ctx)
	}

	open := slices.DeleteFunc(t.solvedLessons(), func(e *exercise) bool { return e.optimal })
	err := t.each(ctx, len(open), func(i int) error {
		e := open[i]
		cheaper, optimal, err := solver.Cheapen(ctx, e.graph, e.best, t.Seed+uint64(t.round), improvingBudgets*t.budget/search.Work(len(open)))
		if e.optimal = optimal; e.offer(cheaper) {
			improved.Store(true)
		}
		return err
	})
	steps := 0
	for _, e := range t.solvedLessons() {
		steps += len(e.plan)
	}
	t.detail("round %d: there are plans for %d of %s, of %s in all",
		t.round, len(t.solvedLessons()), plural.Count(len(t.lessons), "training problem"), plural.Count(steps, "step"))
	return improved.Load() || t.round == 1 && steps > 0, err
}

func (t *Trainer) solvedLessons() []*exercise {
	return slices.DeleteFunc(slices.Clone(t.lessons), func(e *exercise) bool { return e.plan == nil || e.useless != nil })
}

func (e *exercise) example() goalorder.Solved {
	return goalorder.Solved{Task: e.graph.Task, Plan: e.plan}
}

// learnGoalOrder gives new rules to the searches that are kept, which then sit the exam anew.
func (t *Trainer) learnGoalOrder() {
	var plans []goalorder.Solved
	for _, e := range t.solvedLessons() {
		plans = append(plans, e.example())
	}
	rules := goalorder.Learn(plans)
	if len(rules) == len(t.rules) && !slices.ContainsFunc(rules, func(r goalorder.Rule) bool { return !slices.Contains(t.rules, r) }) {
		return
	}
	t.rules = rules
	t.detail("goal order: %v", rules)
	t.refiner = t.newRefiner(*t.refiner.model)
	for i, old := range t.rankers {
		t.rankers[i] = t.newRanker(old.name, old.model.Portfolio[0].Ranking)
	}
}
