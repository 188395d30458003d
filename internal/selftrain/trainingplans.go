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

const (
	// A round spends so many budgets on improving the training plans, all together.
	improvementBudgets = 5
	// With fewer training plans than this after the early rounds, the problems are too hard as they stand.
	minPlans = 2
)

// findTrainingPlans has the portfolio solve the training problems that it can, and improves their plans.
// It reports whether any plan is new or cheaper.
func (t *Trainer) findTrainingPlans(ctx context.Context) (bool, error) {
	var improved atomic.Bool
	err := t.smallestFirst(ctx, t.training, func(in *instance) (failed bool, err error) {
		if useful, err := in.prepare(ctx); !useful || in.optimal {
			return false, err
		}
		_, cheaper, err := t.portfolio.try(ctx, in, t.budget)
		improved.CompareAndSwap(false, cheaper)
		return in.plan == nil && in.useless == nil, err
	})
	if err != nil {
		return false, err
	}
	if !t.simplified && t.round > earlyRounds && len(t.solved()) < minPlans {
		if easier := t.training[0].withFewerGoals(rand.New(rand.NewPCG(t.Seed, 0))); easier != nil {
			t.simplified = true
			t.training = append(easier, t.training...)
			return t.findTrainingPlans(ctx)
		}
	}

	open := slices.DeleteFunc(t.solved(), func(in *instance) bool { return in.optimal })
	err = t.inParallel(ctx, len(open), func(i int) error {
		in := open[i]
		budget := improvementBudgets * t.budget / search.Work(len(open))
		best, optimal, err := solver.Cheapen(ctx, in.task, in.best, t.Seed+uint64(t.round), budget)
		in.optimal = optimal
		cheaper := in.offer(best)
		improved.CompareAndSwap(false, cheaper)
		return err
	})
	steps := 0
	for _, in := range t.solved() {
		steps += len(in.plan)
	}
	tell(t.Detail, "round %d: there are plans for %d of %s, of %s in all",
		t.round, len(t.solved()), plural.Count(len(t.training), "training problem"), plural.Count(steps, "step"))
	// In the first round the user's own plans are new too.
	return improved.Load() || t.round == 1 && steps > 0, err
}

// solved lists the training problems that have a plan to learn from.
func (t *Trainer) solved() []*instance {
	return slices.DeleteFunc(slices.Clone(t.training), func(in *instance) bool { return in.plan == nil || in.useless != nil })
}

func (in *instance) example() goalorder.Solved {
	return goalorder.Solved{Task: in.task.Task, Plan: in.plan}
}

// learnGoalOrder learns rules from the training plans. If they are new, the incumbents get them and lose their results.
func (t *Trainer) learnGoalOrder() {
	var plans []goalorder.Solved
	for _, in := range t.solved() {
		plans = append(plans, in.example())
	}
	rules := goalorder.Learn(plans)
	isNew := func(r goalorder.Rule) bool { return !slices.Contains(t.rules, r) }
	if len(rules) == len(t.rules) && !slices.ContainsFunc(rules, isNew) {
		return
	}
	t.rules = rules
	tell(t.Detail, "goal order: %v", rules)
	t.planSpace = t.newPlanSpace(*t.planSpace.model)
	for i, old := range t.forward {
		t.forward[i] = t.newForward(old.name, old.model.Portfolio[0].Ranking)
	}
}
