package selftrain

import (
	"context"
	"slices"

	"regpocl/internal/learn"
	"regpocl/internal/search"
	"regpocl/internal/solver"
)

func (t *Trainer) newRefiner(model learn.Model) *candidate {
	alone := t.withPortfolio(&model, []learn.Member{{Search: learn.POCL, Share: 1}})
	return newCandidate("plans by "+string(model.Learner)+", "+model.Search.String(), alone, alone.MemberNames()[0])
}

// contest is one round of challenges to the best plan-space search.
type contest struct {
	*Trainer
	// budget is less than the round's: there are many challengers, and plan-space search seldom succeeds late.
	budget search.Work
	tried  map[learn.Settings]bool
}

// refine changes the best plan-space search one thing at a time, those that matter most first.
func (t *Trainer) refine(ctx context.Context) error {
	if !t.mayRefine() {
		return nil
	}
	c := contest{t, max(firstBudget, t.budget/budgetGrowth), map[learn.Settings]bool{t.refiner.model.Search: true}}
	stages := []func(context.Context) error{c.begin, c.rankGoals, c.chooseAgenda, c.chooseFlaws, c.rankPlans, c.regress, c.chooseWeight}
	if t.Search != nil {
		stages = []func(context.Context) error{c.begin, c.rankPlans}
	}
	for _, stage := range stages {
		if err := stage(ctx); err != nil {
			return err
		}
	}
	return nil
}

// mayRefine says no to what plan-space search cannot take, and once it has proved far behind the others.
func (t *Trainer) mayRefine() bool {
	if slices.ContainsFunc(slices.Concat(t.exam, t.lessons), func(e *exercise) bool {
		if e.graph == nil {
			return false
		}
		_, _, refused := e.graph.Uncompressed().Unrefinable()
		return refused
	}) {
		return false
	}
	return t.round <= 3 || t.Search != nil || 2*t.refiner.solved(t.exam) >= max(1, t.portfolio.solved(t.exam))
}

func (c *contest) begin(ctx context.Context) error { return c.sit(ctx, c.refiner, nil, c.budget) }

// try challenges the champion with a changed copy of its model.
func (c *contest) try(ctx context.Context, change func(*learn.Model)) (err error) {
	model := *c.refiner.model
	change(&model)
	c.refiner, err = c.challenge(ctx, c.refiner, c.newRefiner(model), c.budget)
	return err
}

// trySettings tries each change in turn, but no settings twice.
func (c *contest) trySettings(ctx context.Context, changes ...func(*learn.Settings)) error {
	for _, change := range changes {
		settings := c.refiner.model.Search
		if change(&settings); !settings.Agenda {
			settings.Append, settings.NextGoal = false, ""
		}
		if c.tried[settings] || c.refiner.model.Supports(settings) != nil {
			continue
		}
		c.tried[settings] = true
		if err := c.try(ctx, func(m *learn.Model) { m.Search = settings }); err != nil {
			return err
		}
	}
	return nil
}

func (c *contest) chooseAgenda(ctx context.Context) error {
	changes := []func(*learn.Settings){func(s *learn.Settings) { s.Agenda = false }}
	for _, appends := range []bool{true, false} {
		for _, next := range []learn.NextGoal{learn.LearnedGoal, learn.LeastWork, ""} {
			changes = append(changes, func(s *learn.Settings) { s.Agenda, s.Append, s.NextGoal = true, appends, next })
		}
	}
	return c.trySettings(ctx, changes...)
}

// flaws are strategies with different strengths.
var flaws = []string{"MW-Loc", "LCFR", "MW", "LCFR-Loc", "MW-Loc-Conf", solver.ThreatsLast}

func (c *contest) chooseFlaws(ctx context.Context) error {
	var changes []func(*learn.Settings)
	for _, flaw := range flaws {
		changes = append(changes, func(s *learn.Settings) { s.Flaw = flaw })
	}
	// Some settings pay only together.
	for _, ordinary := range solver.PlanSpaceMembers() {
		changes = append(changes, func(s *learn.Settings) { *s = ordinary.Settings })
	}
	return c.trySettings(ctx, changes...)
}

func (c *contest) chooseWeight(ctx context.Context) error {
	var changes []func(*learn.Settings)
	for _, weight := range []float64{1.5, 3, 6} {
		changes = append(changes, func(s *learn.Settings) { s.Weight = weight })
	}
	return c.trySettings(ctx, append(changes, func(s *learn.Settings) { s.Tune = !s.Tune }, func(s *learn.Settings) { s.Lazy = !s.Lazy })...)
}
