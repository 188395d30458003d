package collect

import (
	"context"
	"math/rand/v2"
	"slices"

	"regpocl/internal/heuristics"
	"regpocl/internal/learn/dataset"
	"regpocl/internal/pocl"
	"regpocl/internal/search"
	"regpocl/internal/search/relaxed"
)

// Retrace solves a problem once, and makes rows of the plans on the way to the
// solution. That suits problems too hard to solve from many seeds. Under an
// agenda, the target is the steps that were left in the plan's own stage.
func Retrace(ctx context.Context, graph *relaxed.Graph, name string, options Options, emit func(dataset.Row)) error {
	config, features, err := options.prepare()
	if err != nil {
		return err
	}
	var rows []dataset.Row
	config.OnSolved = func(s *pocl.Search) { rows = append(rows, retrace(s, features)...) }
	engine, status := options.Base.Start(graph, config), search.Running
	for status == search.Running && spent(engine) < options.NodeLimit && ctx.Err() == nil {
		status = engine.Step()
	}
	if status != search.Solved {
		return failure(ctx, status)
	}
	random := rand.New(rand.NewPCG(options.Base.Seed, hash(name)))
	for _, i := range random.Perm(len(rows))[:min(len(rows), options.Rows)] {
		rows[i].Problem, rows[i].Domain = name, graph.Task.Source.Domain
		emit(rows[i])
	}
	return nil
}

func retrace(s *pocl.Search, features *heuristics.Evaluator) []dataset.Row {
	var rows []dataset.Row
	end := s.Plan().Effort()
	s.Retrace(func(p *pocl.Plan) {
		rows = append(rows, dataset.Row{X: slices.Clone(features.Values(p)), Target: end - p.Effort()})
	}, 0, nil)
	return rows
}
