package selftrain

import (
	"context"
	"errors"
	"slices"

	"regpocl/internal/heuristics"
	"regpocl/internal/learn"
	"regpocl/internal/learn/dataset"
	"regpocl/internal/selftrain/collect"
	"regpocl/internal/solver"
)

// featureSets are fitted by linear regression beside what CFS picks, which aims at accuracy and not at search.
var featureSets = [][]string{{"relax"}, {"usable_w"}, {"usable", "usable_w", "oc"}}

// regress tries the paper's learners, once the champion has settled enough to give good rows.
func (c *contest) regress(ctx context.Context) error {
	if c.round != 2 {
		return nil
	}
	data, err := c.gather(ctx)
	if err != nil {
		return err
	}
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
	for _, options := range all {
		fitted, _, err := learn.Train(ctx, data, options)
		if err == nil {
			err = c.try(ctx, func(m *learn.Model) {
				fitted.Search, fitted.Knowledge = m.Search, m.Knowledge
				*m, m.Search.Ranked = *fitted, false
			})
		}
		if err != nil && !errors.Is(err, learn.ErrBadData) {
			return err
		}
	}
	return nil
}

// gather makes rows of the plans on the champion's way to each lesson's solution.
func (c *contest) gather(ctx context.Context) (*dataset.Dataset, error) {
	data, lessons := &dataset.Dataset{Features: heuristics.Names()}, c.solvedLessons()
	options := collect.Options{Base: solver.ModelConfig(c.refiner.model), Features: data.Features, Rows: collect.DefaultRows}
	options.Base.Seed, options.NodeLimit = c.Seed, collect.Nodes(c.budget)
	rows := make([][]dataset.Row, len(lessons))
	err := c.each(ctx, len(lessons), func(i int) error {
		// A lesson that is too hard gives none.
		_ = collect.Retrace(ctx, lessons[i].graph.Graph, lessons[i].Name, options, func(row dataset.Row) { rows[i] = append(rows[i], row) })
		return nil
	})
	data.Rows = slices.Concat(rows...)
	return data, err
}
