package solver

import (
	"regpocl/internal/pocl"
	"regpocl/internal/search"
	"regpocl/internal/search/forward"
	"regpocl/internal/search/relaxed"
)

// startRefiner begins a plan-space search. Over happenings, one without an agenda can prove that there is no plan.
func (r *run) startRefiner(graph *relaxed.Graph, recipe Recipe, config pocl.Config) (search.Engine, PlanSpaceSearch) {
	proves := graph.Task.Time != nil && !recipe.Agenda && (graph.Task.Time.Exact || r.toBeat != nil && graph.Task.Numbers == nil)
	if graph.Task.Time != nil {
		config.Time = pocl.Time{Separation: r.separation(), Horizon: r.horizon(), Hurry: refinerHurry / typicalDuration(graph.Task)}
		if proves && r.toBeat == nil {
			config.Time.Separation = pocl.AnySeparation
		}
	}
	engine := recipe.Start(graph, config)
	if !r.isChecked() {
		return engine, engine
	}
	return &checked{Engine: engine, run: r, task: graph.Task, proves: proves}, engine
}

// forward returns the New of a forward search, which in a temporal task is of the squeezed one.
func (r *run) forward(hurry float64, start func(*relaxed.Graph, forward.Filter) search.Engine) func() search.Engine {
	return func() search.Engine {
		switch {
		case r.IsTemporal():
			return &checked{Engine: start(r.squeezedGraph(), r.inTime(hurry)), run: r, task: r.squeezed.Task}
		case r.isChecked():
			return &checked{Engine: start(r.Graph, nil), run: r, task: r.Task, proves: r.toBeat == nil}
		}
		return start(r.Graph, nil)
	}
}
