package collect

import (
	"context"
	"slices"

	"regpocl/internal/learn/dataset"
	"regpocl/internal/pocl"
	"regpocl/internal/search"
	"regpocl/internal/search/relaxed"
)

// Retrace solves a problem once, and makes rows of the plans on the way to the solution. That suits problems too hard
// to solve from many seeds. Under an agenda, the target is the steps that were left in the plan's own stage.
// A problem that is not solved within the node limit gives no rows.
func Retrace(ctx context.Context, graph *relaxed.Graph, name string, options Options) ([]dataset.Row, error) {
	config, features, err := options.prepare()
	if err != nil {
		return nil, err
	}
	var rows, sample []dataset.Row
	config.OnSolved = func(s *pocl.Search) {
		end := s.Plan().Effort()
		s.Retrace(func(p *pocl.Plan) {
			x := slices.Clone(features.Values(p))
			rows = append(rows, dataset.Row{X: x, Target: end - p.Effort(), Problem: name, Domain: graph.Task.Source.Domain})
		}, 0, nil)
	}
	if run(ctx, options.Base.Start(graph, config), options.NodeLimit) != search.Solved {
		return nil, context.Cause(ctx)
	}
	for _, i := range options.random(name).Perm(len(rows))[:min(len(rows), options.Rows)] {
		sample = append(sample, rows[i])
	}
	return sample, nil
}
