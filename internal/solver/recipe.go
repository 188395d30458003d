package solver

import (
	"math"

	"regpocl/internal/heuristics"
	"regpocl/internal/learn"
	"regpocl/internal/pocl"
	"regpocl/internal/search"
	"regpocl/internal/search/relaxed"
	"regpocl/internal/tdtune"
)

// Recipe describes one plan-space search.
type Recipe struct {
	// The heuristic is Model or, without one, the named Feature.
	Model   *learn.Model
	Feature string
	learn.Settings
	Seed uint64
}

// ThreatsLast resolves the open condition with the fewest refinements, and leaves
// threats that could go either way to the end. It suits goals that interact strongly.
const ThreatsLast = "{o}LR/{n,s}LR"

// PlanSpaceSearch is a plan-space search of either kind.
type PlanSpaceSearch interface {
	search.Engine
	RootEstimate() float64
}

// Config returns a configuration for one search; it shares nothing that changes with any other.
func (r Recipe) Config() (pocl.Config, error) {
	config := pocl.Config{Weight: r.Weight, Greedy: r.Greedy, Plain: r.Plain, Lazy: r.Lazy, Seed: r.Seed}
	err := r.Check()
	if err != nil {
		return config, err
	}
	if config.Strategy, err = pocl.ParseStrategy(r.Flaw); err != nil {
		return config, err
	}
	if r.Tune {
		tuner := &tdtune.Tuner{}
		if !r.Greedy {
			tuner.Weight = r.Weight
		}
		config.Corrector = tuner
	}
	if r.Model == nil {
		config.Heuristic, err = heuristics.NewEvaluator(r.Feature)
		return config, err
	}
	features, err := heuristics.NewEvaluator(r.Model.Features...)
	config.Heuristic = learned{r.Model, features}
	return config, err
}

// Start begins the search, with what Config returned.
func (r Recipe) Start(graph *relaxed.Graph, config pocl.Config) PlanSpaceSearch {
	if r.Agenda {
		return pocl.NewAgenda(graph, config)
	}
	return pocl.NewSearch(graph, config)
}

// learned is a model as a heuristic.
type learned struct {
	model    *learn.Model
	features *heuristics.Evaluator
}

func (l learned) Estimate(p *pocl.Plan) float64 {
	values := l.features.Values(p)
	for _, v := range values {
		if math.IsInf(v, 1) {
			return v
		}
	}
	return l.model.Predict(values)
}

// FeatureRecipe is the usual search by one feature: VHPOP's ranking and flaw strategy.
func FeatureRecipe(feature string) Recipe {
	return Recipe{Feature: feature, Settings: learn.Settings{Weight: 1, Flaw: "MW-Loc"}}
}

// ModelRecipe is the search that a model asks for.
func ModelRecipe(model *learn.Model) Recipe { return Recipe{Model: model, Settings: model.Search} }
