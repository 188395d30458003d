package selftrain

// This file learns the two rankings of a plan-space search: of its partial plans, and of its agenda's goals.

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

// rankGoals learns from the training plans which goal to take next.
func (c *configurator) rankGoals(ctx context.Context) error {
	solved := c.solved()
	trainer := guide.NewTrainer(guide.Goals, relational.FluentJoins)
	for i := 0; i < len(solved) && ctx.Err() == nil; i++ {
		trainer.StartProblem(len(solved) - i)
		trainer.AddGoals(solved[i].task.Graph, solved[i].plan, goalorder.Later(solved[i].task.Task, c.rules))
	}
	if trainer.Examples() == 0 {
		return nil
	}
	ranking := trainer.Fit(ctx, c.Seed)
	change := func(m *learn.Model) { m.GoalRanking = ranking }
	if c.planSpace.model.Search.NextGoal == learn.LearnedGoal {
		return c.try(ctx, change)
	}
	c.amend(change)
	return nil
}

// planLearner learns to rank the partial plans of one search. It keeps its examples while the incumbent keeps its settings.
type planLearner struct {
	settings learn.Settings
	trainer  *guide.Trainer
	latest   *guide.Ranking
}

// passesPerRound is how often a ranking searches the training set and is fitted anew. It
// makes mistakes of its own, which only a search by it can show.
const passesPerRound = 2

// rankPlans learns from searches of the training set which partial plans lead to solutions.
func (c *configurator) rankPlans(ctx context.Context) error {
	if c.round == 1 { // the settings are about to change
		return nil
	}
	settings := c.planSpace.model.Search
	settings.Ranked = true
	if c.planLearners == nil || c.planLearners[0].settings != settings {
		c.planLearners = []*planLearner{
			{settings: settings, trainer: guide.NewTrainer(guide.Plans, relational.NoJoins)},
			{settings: settings, trainer: guide.NewTrainer(guide.Plans, relational.AllJoins)},
		}
	}
	for range passesPerRound {
		refitted := make([]bool, len(c.planLearners))
		err := c.inParallel(ctx, len(refitted), func(i int) error {
			refitted[i] = c.refit(ctx, c.planLearners[i])
			return nil
		})
		for i, learner := range c.planLearners {
			if err == nil && refitted[i] {
				err = c.try(ctx, func(m *learn.Model) { m.PlanRanking, m.Search.Ranked = learner.latest, true })
			}
			if err != nil {
				return err
			}
			if learner.latest != nil && !c.planSpace.model.Search.Ranked {
				c.amend(func(m *learn.Model) { m.PlanRanking = learner.latest })
			}
		}
	}
	return nil
}

// refit searches the training set, makes examples of every stage that is solved, and fits a ranking
// if there are new ones. Where a search fails, it is repeated with an oracle that knows the training plan.
func (c *configurator) refit(ctx context.Context, learner *planLearner) (refitted bool) {
	model := *c.planSpace.model
	if learner.latest != nil {
		model.PlanRanking, model.Search = learner.latest, learner.settings
	}
	before := learner.trainer.Examples()
	planSpace := solver.ModelConfig(&model)
	planSpace.Seed = uint64(before) // each pass breaks ties in another way
	solved := c.solved()
	failures := 0
	for i, in := range solved {
		task := in.task.Task
		// Half of the room for examples is kept for later passes.
		learner.trainer.StartProblem(2 * (len(solved) - i))
		addExamples := learner.trainer.AddPlans(task, goalorder.Later(task, c.rules), planSpace.Weight)
		solves := func(oracle *pocl.Oracle) bool {
			config, _ := planSpace.Config() // the incumbent has run with it
			config.OnSolved = addExamples
			config.Oracle = oracle
			config.Lazy = config.Lazy && oracle == nil
			engine := planSpace.Start(in.task.Graph, config)
			status := search.Running
			for status == search.Running && engine.Counters().Work < c.budget && ctx.Err() == nil {
				status = engine.Step()
			}
			return status == search.Solved
		}
		if failures < 2*maxFailures && solves(nil) {
			failures = 0
			continue
		}
		failures++
		if !planSpace.Append && task.Snaps == nil && task.Numbers == nil {
			solves(pocl.NewOracle(task, in.plan))
		}
	}
	if learner.trainer.Examples() == before {
		return false
	}
	learner.latest = learner.trainer.Fit(ctx, c.Seed)
	return true
}
