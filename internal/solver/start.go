package solver

import (
	"regpocl/internal/ground"
	"regpocl/internal/pocl"
	"regpocl/internal/search"
	"regpocl/internal/search/forward"
	"regpocl/internal/search/portfolio"
	"regpocl/internal/search/relaxed"
)

// startRefiner begins a plan-space search. Over happenings, one without an agenda can prove that there is no plan.
func (r *run) startRefiner(graph *relaxed.Graph, recipe PlanSpaceConfig, config pocl.Config) (search.Engine, PlanSpaceSearch) {
	proves := graph.Task.Snaps != nil && !recipe.Agenda && (graph.Task.Snaps.Exact || r.toBeat != nil && graph.Task.Numbers == nil)
	if graph.Task.Snaps != nil {
		config.Time = pocl.Time{Separation: r.separation(), Horizon: r.horizon(), MakespanWeight: refinerHurry / typicalDuration(graph.Task)}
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

// overlapMember is forward search over happenings. It is for small tasks whose steps must overlap in ways that
// the other searches miss. In a larger one it seldom gets far, so it starts late and has a small share.
func (r *run) overlapMember(delay search.Work) portfolio.Member {
	const (
		mostHappenings = 100
		// graphWork is about the work for each operator of building the relaxed graph, which no search counts.
		graphWork = 1000
	)
	m := portfolio.Member{Name: "forward-overlap", Delay: delay, Share: 3, Budget: second}
	if task := r.Uncompressed(); len(task.Actions) > mostHappenings {
		m.Share = 0.2
		m.Delay += search.Work(graphWork * float64(len(task.Operators)) / m.Share)
	}
	m.New = func() search.Engine {
		horizon := r.horizon()
		if horizon == 0 {
			horizon = ground.Never
		}
		engine := forward.NewOverlap(relaxed.NewGraph(r.Uncompressed()), r.separation(), horizon)
		return &checked{Engine: engine, run: r, task: r.Uncompressed()}
	}
	return m
}
