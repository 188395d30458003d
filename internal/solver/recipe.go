package solver

import (
	"errors"
	"fmt"
	"math"

	"regpocl/internal/base/flagged"
	"regpocl/internal/heuristics"
	"regpocl/internal/learn"
	"regpocl/internal/learn/goalorder"
	"regpocl/internal/pocl"
	"regpocl/internal/pocl/trace"
	"regpocl/internal/search"
	"regpocl/internal/search/relaxed"
	"regpocl/internal/tdtune"
)

// PlanSpaceConfig describes one plan-space search.
type PlanSpaceConfig struct {
	// The heuristic is the named Feature or, without one, the Model's. The goal order is the Model's.
	Model   *learn.Model
	Feature string
	learn.Settings
	// Algorithm is best-first if it is empty. No model stores it.
	Algorithm pocl.Algorithm
	// Yield lets an agenda that appends give up goals that it has won. No model stores it.
	Yield bool
	Seed  uint64
	// Trace, if set, records the first search that is started.
	Trace *trace.Recorder
}

// ThreatsLast resolves the open condition with the fewest refinements, and leaves
// threats that could go either way to the end. It suits goals that interact strongly.
const ThreatsLast = "{o}LR/{n,s}LR"

// PlanSpaceSearch is a plan-space search of any kind.
type PlanSpaceSearch interface {
	search.Engine
	RootEstimate() float64
}

// Config returns a configuration for one search; it shares nothing that changes with any other.
func (r PlanSpaceConfig) Config() (pocl.Config, error) {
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
	if err := r.knowledge().Supports(r.Settings); err != nil {
		return config, err
	}
	if r.Model == nil || r.Feature != "" {
		config.Heuristic, err = heuristics.NewEvaluator(r.Feature)
		return config, err
	}
	features, err := heuristics.NewEvaluator(r.Model.Features...)
	config.Heuristic = learned{r.Model, features}
	return config, err
}

// Check reports settings that no search can have together.
func (r PlanSpaceConfig) Check() error {
	switch {
	case r.Agenda && (r.Algorithm == pocl.IDA || r.Algorithm == pocl.Hill):
		return flagged.Reword(fmt.Errorf("the agenda's searches are best-first, and so cannot use the algorithm %s", r.Algorithm),
			fmt.Sprintf("the agenda's searches are best-first: give --agenda or --algorithm %s, not both", r.Algorithm))
	case r.Greedy && r.Algorithm == pocl.IDA:
		return flagged.Reword(errors.New("the algorithm ida bounds g + W*h, and a greedy search ranks by h alone"),
			"--algorithm ida bounds g + W*h, and a greedy search ranks by h alone: use --weight W")
	}
	return r.Settings.Check()
}

func (r *PlanSpaceConfig) climbs() bool { return r != nil && r.Algorithm == pocl.Hill }

func (r PlanSpaceConfig) knowledge() *learn.Knowledge {
	if r.Model == nil {
		return &learn.Knowledge{}
	}
	return &r.Model.Knowledge
}

// Start begins the search, with what Config returned.
func (r PlanSpaceConfig) Start(graph *relaxed.Graph, config pocl.Config) PlanSpaceSearch {
	task, known, goals := graph.Task, r.knowledge(), &config.Goals
	if len(known.GoalOrder) > 0 || r.Append || r.Ranked || r.NextGoal == learn.LearnedGoal {
		goals.Later = goalorder.Later(task, known.GoalOrder)
	}
	if r.Ranked && r.Feature == "" {
		config.Heuristic = known.PlanRanking.ForPlans(task, goals.Later)
	}
	switch goals.Append, goals.Yield = r.Append, r.Yield; r.NextGoal {
	case learn.LeastWork:
		goals.Next = pocl.LeastWork
	case learn.LearnedGoal:
		goals.Next = known.GoalRanking.ForGoals(task, goals.Later)
	}
	if r.Trace != nil {
		config.Observer = r.Trace.Watch(task, r.setup(config.Strategy))
	}
	switch {
	case r.Agenda:
		return pocl.NewAgenda(graph, config)
	case r.Algorithm == pocl.IDA:
		return pocl.NewDeepening(graph, config)
	case r.Algorithm == pocl.Hill:
		return pocl.NewClimb(graph, config)
	default:
		return pocl.NewSearch(graph, config)
	}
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

// FeatureConfig is the usual search by one feature: VHPOP's ranking and flaw strategy.
func FeatureConfig(feature string) PlanSpaceConfig {
	return PlanSpaceConfig{Feature: feature, Settings: learn.Settings{Weight: 1, Flaw: "MW-Loc"}}
}

// ModelConfig is the search that a model asks for.
func ModelConfig(model *learn.Model) PlanSpaceConfig {
	return PlanSpaceConfig{Model: model, Settings: model.Search}
}
