package solver

import (
	"regpocl/internal/forward"
	"regpocl/internal/learn"

	"regpocl/internal/portfolio"
	"regpocl/internal/relaxed"
	"regpocl/internal/search"
	"regpocl/internal/tdtune"
)

const millisecond search.Work = 1_000_000

// members lists the searches to run. A name starts with the kind of search.
func (r *run) members() ([]portfolio.Member, error) {
	if r.Recipe != nil {
		m, err := r.refiner(portfolio.Member{Name: "pocl", Share: 1}, *r.Recipe, true)
		return []portfolio.Member{m}, err
	}
	var members []portfolio.Member
	if _, derived := r.graph.Task.DerivedPredicate(); r.Mode != Forward && !derived {
		recipe := ModelRecipe(learn.Builtin())
		recipe.Seed = r.Seed
		m, err := r.refiner(portfolio.Member{Name: "pocl-agenda", Share: 1}, recipe, true)
		if err != nil {
			return nil, err
		}
		members = append(members, m)
	}
	if r.Mode != POCL {
		members = append(members,
			portfolio.Member{Name: "forward-guided", Delay: 100 * millisecond, Share: 2, New: func() search.Engine {
				return forward.NewGuided(r.graph, forward.Config{Measure: relaxed.Steps, Seed: r.Seed})
			}},
			portfolio.Member{Name: "forward-width", Delay: 100 * millisecond, Share: 1, New: func() search.Engine {
				return forward.NewWidth(r.graph)
			}})
	}
	return members, nil
}

// refiner makes m run a recipe. The leading search reports its heuristic's figures.
func (r *run) refiner(m portfolio.Member, recipe Recipe, leads bool) (portfolio.Member, error) {
	config, err := recipe.Config()
	m.New = func() search.Engine {
		engine := recipe.start(r.graph, config)
		if leads {
			r.update(func(s *Stats) { s.InitialH = finite(engine.RootEstimate()) })
		}
		return engine
	}
	if tuner, tunes := config.Corrector.(*tdtune.Tuner); tunes && leads {
		m.AfterTurn = func() { r.update(func(s *Stats) { s.MeanStepError = finite(tuner.MeanError()) }) }
	}
	return m, err
}
