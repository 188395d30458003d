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

// Linear regression is fitted to these featureSets too, since CFS chooses for accuracy and not for search.
var featureSets = [][]string{{"relax"}, {"usable_w"}, {"usable", "usable_w", "oc"}}

// regress tries the paper's regression learners as the heuristic. It does so once, when the incumbent is good enough to give good rows.
func (c *configurator) regress(ctx context.Context) error {
	if c.round != earlyRounds {
		return nil
	}
	data, err := c.collectRows(ctx)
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
				fitted.Search.Ranked = false
				*m = *fitted
			})
		}
		if err != nil && !errors.Is(err, learn.ErrBadData) {
			return err
		}
	}
	return nil
}

// collectRows makes rows of the partial plans on the incumbent's way to each training problem's solution.
func (c *configurator) collectRows(ctx context.Context) (*dataset.Dataset, error) {
	options := collect.Options{
		Base: solver.ModelConfig(c.planSpace.model), Features: heuristics.Names(),
		Rows: collect.DefaultRows, NodeLimit: collect.Nodes(c.budget),
	}
	options.Base.Seed = c.Seed
	solved := c.solved()
	rows := make([][]dataset.Row, len(solved))
	err := c.inParallel(ctx, len(solved), func(i int) (err error) {
		rows[i], err = collect.Retrace(ctx, solved[i].task.Graph, solved[i].Name, options)
		return err
	})
	return &dataset.Dataset{Features: options.Features, Rows: slices.Concat(rows...)}, err
}
