package selftrain

import (
	"context"

	"regpocl/internal/learn"
	"regpocl/internal/learn/goalorder"
	"regpocl/internal/learn/guide"
	"regpocl/internal/learn/relational"
	"regpocl/internal/pocl"
	"regpocl/internal/search"
	"regpocl/internal/solver"
)

// rankGoals learns from the lessons' plans which goal to take next.
func (c *contest) rankGoals(ctx context.Context) error {
	lessons, trainer := c.solvedLessons(), guide.NewTrainer(guide.Goals, relational.FluentJoins)
	for i, e := range lessons {
		if ctx.Err() == nil {
			trainer.Share(len(lessons) - i)
			trainer.AddGoals(e.graph.Graph, e.plan, goalorder.Later(e.graph.Task, c.rules))
		}
	}
	if trainer.Examples() == 0 {
		return nil
	}
	ranking := trainer.Fit(ctx, c.Seed)
	if c.refiner.model.Search.NextGoal == learn.LearnedGoal {
		return c.try(ctx, func(m *learn.Model) { m.GoalRanking = ranking })
	}
	c.refiner.alsoKnow(func(m *learn.Model) { m.GoalRanking = ranking })
	return nil
}

// alsoKnow gives a candidate knowledge that its settings do not use, so its results stand.
func (c *candidate) alsoKnow(add func(*learn.Model)) {
	model := *c.model
	add(&model)
	c.model, c.options.Model = &model, &model
}

// apprentice learns to rank the plans of one search, over as many rounds as that stays the champion.
type apprentice struct {
	settings learn.Settings
	trainer  *guide.Trainer
	latest   *guide.Ranking
}

// passesPerRound is how often a ranking searches the lessons and is fitted anew. It
// makes mistakes of its own, which only a search by it can show.
const passesPerRound = 2

// rankPlans learns from searches of the lessons which partial plans lead to solutions.
func (c *contest) rankPlans(ctx context.Context) error {
	if c.round == 1 { // the settings are about to change
		return nil
	}
	settings := c.refiner.model.Search
	if settings.Ranked = true; len(c.apprentices) == 0 || c.apprentices[0].settings != settings {
		c.apprentices = nil
		for _, reach := range []relational.Reach{relational.NoJoins, relational.AllJoins} {
			c.apprentices = append(c.apprentices, &apprentice{settings: settings, trainer: guide.NewTrainer(guide.Plans, reach)})
		}
	}
	for range passesPerRound {
		grew := make([]bool, len(c.apprentices))
		err := c.each(ctx, len(grew), func(i int) (err error) {
			grew[i], err = c.practise(ctx, c.apprentices[i])
			return err
		})
		for i, a := range c.apprentices {
			if err == nil && grew[i] {
				err = c.try(ctx, func(m *learn.Model) { m.PlanRanking, m.Search.Ranked = a.latest, true })
			}
			if err == nil && a.latest != nil && !c.refiner.model.Search.Ranked {
				c.refiner.alsoKnow(func(m *learn.Model) { m.PlanRanking = a.latest })
			}
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// practise searches the lessons, makes examples of every stage that is solved, and fits
// a ranking if there are new ones. Where a search fails, the lesson's plan leads it.
func (c *contest) practise(ctx context.Context, a *apprentice) (grew bool, err error) {
	model := *c.refiner.model
	if a.latest != nil {
		model.PlanRanking, model.Search = a.latest, a.settings
	}
	recipe, lessons, before, failures := solver.ModelConfig(&model), c.solvedLessons(), a.trainer.Examples(), 0
	recipe.Seed = uint64(before)
	for i, e := range lessons {
		// Half of the room is kept for later passes.
		a.trainer.Share(2 * (len(lessons) - i))
		add := a.trainer.AddPlans(e.graph.Task, goalorder.Later(e.graph.Task, c.rules), recipe.Weight)
		run := func(teacher *pocl.Oracle) (solved bool) {
			config, _ := recipe.Config() // the champion has run with it
			config.OnSolved, config.Oracle, config.Lazy = add, teacher, config.Lazy && teacher == nil
			engine, status := recipe.Start(e.graph.Graph, config), search.Running
			for status == search.Running && engine.Counters().Work < c.budget && ctx.Err() == nil {
				status = engine.Step()
			}
			return status == search.Solved
		}
		if failures < 2*mostFailures && run(nil) {
			failures = 0
		} else if failures++; !recipe.Append && e.graph.Task.Snaps == nil && e.graph.Task.Numbers == nil {
			run(pocl.NewOracle(e.graph.Task, e.plan))
		}
	}
	if grew = a.trainer.Examples() > before; grew {
		a.latest = a.trainer.Fit(ctx, c.Seed)
	}
	return grew, context.Cause(ctx)
}
