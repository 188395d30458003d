package selftrain

import (
	"context"
	"slices"

	"regpocl/internal/learn/dataset"
	"regpocl/internal/selftrain/collect"
	"regpocl/internal/solver"
)

// gather adds the rows of the lessons that can now be solved, and reports whether there were any.
// The first round also runs the paper's algorithm, whose seeds lie off the way to a solution too.
func (t *Trainer) gather(ctx context.Context, champion solver.Recipe, round int) (grew bool, err error) {
	options := collect.Options{Base: champion, Features: t.data.Features, Rows: collect.DefaultRows}
	options.Base.Seed, options.NodeLimit = t.Seed, collect.Nodes(t.budget)
	rows := make([][]dataset.Row, len(t.lessons))
	err = t.each(ctx, len(t.lessons), func(i int) {
		e := t.lessons[i]
		emit := func(row dataset.Row) { rows[i] = append(rows[i], row) }
		// A lesson that is too hard waits for a later round.
		if collect.Retrace(ctx, e.graph, e.name, options, emit) == nil && round == 1 {
			_ = collect.Rows(ctx, e.graph, e.name, options, emit)
		}
	})
	var left []exercise
	for i, e := range t.lessons {
		if len(rows[i]) == 0 {
			left = append(left, e)
		}
	}
	grew, t.lessons = len(left) < len(t.lessons), left
	t.data.Rows = append(t.data.Rows, slices.Concat(rows...)...)
	return grew, err
}
