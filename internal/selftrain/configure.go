package selftrain

import (
	"context"
	"slices"

	"regpocl/internal/learn"
	"regpocl/internal/search"
	"regpocl/internal/solver"
)

// configurator is one round of local search over the parameters of plan-space search.
// Each change makes a challenger, which replaces the incumbent if it does better on the validation set.
type configurator struct {
	*Trainer
	// budget is less than the round's: there are many challengers, and plan-space search seldom succeeds late.
	budget search.Work
	tried  map[learn.Settings]bool
}

// newPlanSpace makes a candidate of a model's plan-space search.
func (t *Trainer) newPlanSpace(model learn.Model) *candidate {
	alone := t.withPortfolio(&model, []learn.Member{{Search: learn.POCL, Share: 1}})
	return newCandidate("plans by "+string(model.Learner)+", "+model.Search.String(), alone, alone.MemberNames()[0])
}

// configurePlanSpace changes the best plan-space search one parameter at a time, those that matter most first.
func (t *Trainer) configurePlanSpace(ctx context.Context) error {
	if !t.planSpaceIsPromising() {
		return nil
	}
	c := configurator{t, max(firstBudget, t.budget/budgetGrowth), map[learn.Settings]bool{t.planSpace.model.Search: true}}
	if err := t.evaluate(ctx, t.planSpace, nil, c.budget); err != nil {
		return err
	}
	if t.Search != nil {
		return c.rankPlans(ctx)
	}
	return inTurn(ctx, c.rankGoals, c.chooseAgenda, c.chooseFlaws, c.rankPlans, c.regress, c.chooseWeight)
}

// planSpaceIsPromising is false if plan-space search refuses a problem, or once it solves less than half of what the portfolio does.
func (t *Trainer) planSpaceIsPromising() bool {
	for _, in := range slices.Concat(t.validation, t.training) {
		if in.task == nil {
			continue
		}
		if _, _, refused := in.task.Uncompressed().Unrefinable(); refused {
			return false
		}
	}
	// Its budget is a round behind, so it is judged a round later.
	return t.round <= earlyRounds+1 || t.Search != nil || 2*t.coverage(t.planSpace) >= max(1, t.coverage(t.portfolio))
}

// try challenges the incumbent with a changed copy of its model.
func (c *configurator) try(ctx context.Context, change func(*learn.Model)) (err error) {
	model := *c.planSpace.model
	change(&model)
	c.planSpace, err = c.challenge(ctx, c.planSpace, c.newPlanSpace(model), c.budget)
	return err
}

// amend adds knowledge to the incumbent that its settings do not use, so its results stand.
func (c *configurator) amend(add func(*learn.Model)) {
	model := *c.planSpace.model // the old one may have been published
	add(&model)
	c.planSpace.model = &model
}

// trySettings tries each change in turn, but no settings twice.
func (c *configurator) trySettings(ctx context.Context, changes ...func(*learn.Settings)) error {
	for _, change := range changes {
		settings := c.planSpace.model.Search
		change(&settings)
		if !settings.Agenda {
			settings.Append, settings.NextGoal = false, ""
		}
		if c.tried[settings] || c.planSpace.model.Supports(settings) != nil {
			continue
		}
		c.tried[settings] = true
		if err := c.try(ctx, func(m *learn.Model) { m.Search = settings }); err != nil {
			return err
		}
	}
	return nil
}

func (c *configurator) chooseAgenda(ctx context.Context) error {
	changes := []func(*learn.Settings){func(s *learn.Settings) { s.Agenda = false }}
	for _, appends := range []bool{true, false} {
		for _, next := range []learn.NextGoal{learn.LearnedGoal, learn.LeastWork, ""} {
			changes = append(changes, func(s *learn.Settings) { s.Agenda, s.Append, s.NextGoal = true, appends, next })
		}
	}
	return c.trySettings(ctx, changes...)
}

// flawStrategies have different strengths.
var flawStrategies = []string{"MW-Loc", "LCFR", "MW", "LCFR-Loc", "MW-Loc-Conf", solver.ThreatsLast}

func (c *configurator) chooseFlaws(ctx context.Context) error {
	var changes []func(*learn.Settings)
	for _, flaw := range flawStrategies {
		changes = append(changes, func(s *learn.Settings) { s.Flaw = flaw })
	}
	// Some settings pay only together, so those of plain solve's searches are tried whole.
	for _, ordinary := range solver.PlanSpaceMembers() {
		changes = append(changes, func(s *learn.Settings) { *s = ordinary.Settings })
	}
	return c.trySettings(ctx, changes...)
}

// chooseWeight tries the default weight, half and twice that, and then switches tuning and lazy evaluation.
func (c *configurator) chooseWeight(ctx context.Context) error {
	return c.trySettings(ctx,
		func(s *learn.Settings) { s.Weight = 1.5 },
		func(s *learn.Settings) { s.Weight = 3 },
		func(s *learn.Settings) { s.Weight = 6 },
		func(s *learn.Settings) { s.Tune = !s.Tune },
		func(s *learn.Settings) { s.Lazy = !s.Lazy },
	)
}
