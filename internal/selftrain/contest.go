package selftrain

import (
	"context"
	"errors"

	"regpocl/internal/learn"
	"regpocl/internal/solver"
)

// contest is one round of challenges to the champion, all under one budget.
type contest struct {
	*Trainer
	round  int
	domain string

	champion      solver.Recipe
	best, builtin Marks
	tried         map[solver.Recipe]bool
}

// flaws are strategies with different strengths.
var flaws = []string{"MW-Loc", "LCFR", "MW", "LCFR-Loc", "MW-Loc-Conf", solver.ThreatsLast}

// begin marks the built-in search and the last champion under this round's budget.
func (c *contest) begin(ctx context.Context, builtin, champion solver.Recipe) (err error) {
	if c.builtin, err = c.sit(ctx, builtin, len(c.exam)); err != nil {
		return err
	}
	c.champion, c.best, c.tried = builtin, c.builtin, map[solver.Recipe]bool{builtin: true}
	if err := c.challenge(ctx, champion); err != nil {
		return err
	}
	c.publish()
	return nil
}

// run changes one thing at a time, those that matter most first.
func (c *contest) run(ctx context.Context) error {
	var changes []func(*solver.Recipe)
	for _, flaw := range flaws {
		for _, agenda := range []bool{true, false} {
			changes = append(changes, func(r *solver.Recipe) { r.Flaw, r.Agenda = flaw, agenda })
		}
	}
	// Some settings pay only together.
	for _, recipe := range solver.Refiners() {
		changes = append(changes, func(r *solver.Recipe) { r.Settings = recipe.Settings })
	}
	models, err := c.train(ctx)
	if err != nil {
		return err
	}
	for _, model := range models {
		changes = append(changes, func(r *solver.Recipe) { r.Model = model })
	}
	for _, weight := range []float64{1.5, 3, 6} {
		changes = append(changes, func(r *solver.Recipe) { r.Weight = weight })
	}
	changes = append(changes, func(r *solver.Recipe) { r.Tune = !r.Tune }, func(r *solver.Recipe) { r.Lazy = !r.Lazy })

	for _, change := range changes {
		challenger := c.champion
		change(&challenger)
		if err := c.challenge(ctx, challenger); err != nil {
			return err
		}
	}
	return nil
}

func (c *contest) challenge(ctx context.Context, challenger solver.Recipe) error {
	if c.tried[challenger] {
		return nil
	}
	c.tried[challenger] = true
	marks, err := c.sit(ctx, challenger, len(c.exam)-c.best.Solved)
	if err == nil && marks.beats(c.best) {
		c.champion, c.best = challenger, marks
		c.publish()
	}
	return err
}

func (c *contest) publish() {
	model := *c.champion.Model
	model.Search, model.Domain = c.champion.Settings, c.domain
	c.mu.Lock()
	defer c.mu.Unlock()
	c.outcome = Outcome{Model: &model, Learned: c.best, Builtin: c.builtin, Round: c.round, Rows: len(c.data.Rows)}
}

// featureSets are fitted by linear regression beside what CFS picks, which aims at accuracy and not at search.
var featureSets = [][]string{{"relax"}, {"usable_w"}, {"relax", "usable_w"}, {"usable", "usable_w", "oc"}}

// train fits the candidate models. With too few rows there are none.
func (c *contest) train(ctx context.Context) ([]*learn.Model, error) {
	base := learn.DefaultOptions()
	base.Seed, base.SkipValidation, base.NonNegative = c.Seed, true, true
	var all []learn.Options
	for _, base.Learner = range learn.Learners() {
		all = append(all, base)
	}
	base.Learner, base.Selection = learn.LR, learn.NoSelection
	for _, base.Features = range featureSets {
		all = append(all, base)
	}
	var models []*learn.Model
	for _, options := range all {
		model, _, err := learn.Train(ctx, &c.data, options)
		if err == nil {
			models = append(models, model)
		} else if !errors.Is(err, learn.ErrBadData) {
			return nil, err
		}
	}
	return models, nil
}
