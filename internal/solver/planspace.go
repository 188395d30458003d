// This file describes and starts one plan-space search.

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
	"regpocl/internal/pocl/agenda"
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
func (c PlanSpaceConfig) Config() (pocl.Config, error) {
	config := pocl.Config{Weight: c.Weight, Greedy: c.Greedy, Plain: c.Plain, Lazy: c.Lazy, Seed: c.Seed}
	err := c.Check()
	if err != nil {
		return config, err
	}
	config.Strategy, err = pocl.ParseStrategy(c.Flaw)
	if err != nil {
		return config, err
	}
	if c.Tune {
		tuner := &tdtune.Tuner{}
		if !c.Greedy {
			tuner.Weight = c.Weight
		}
		config.Corrector = tuner
	}
	if err := c.knowledge().Supports(c.Settings); err != nil {
		return config, err
	}
	if c.Model == nil || c.Feature != "" {
		config.Heuristic, err = heuristics.NewEvaluator(c.Feature)
		return config, err
	}
	features, err := heuristics.NewEvaluator(c.Model.Features...)
	config.Heuristic = learnedHeuristic{c.Model, features}
	return config, err
}

// Check reports settings that no search can have together.
func (c PlanSpaceConfig) Check() error {
	switch {
	case c.Agenda && (c.Algorithm == pocl.IDA || c.Algorithm == pocl.Hill):
		return flagged.Reword(fmt.Errorf("the agenda's searches are best-first, and so cannot use the algorithm %s", c.Algorithm),
			fmt.Sprintf("the agenda's searches are best-first: give --agenda or --algorithm %s, not both", c.Algorithm))
	case c.Greedy && c.Algorithm == pocl.IDA:
		return flagged.Reword(errors.New("the algorithm ida bounds g + W*h, and a greedy search ranks by h alone"),
			"--algorithm ida bounds g + W*h, and a greedy search ranks by h alone: use --weight W")
	}
	return c.Settings.Check()
}

func (c *PlanSpaceConfig) climbs() bool { return c != nil && c.Algorithm == pocl.Hill }

func (c PlanSpaceConfig) knowledge() *learn.Knowledge {
	if c.Model == nil {
		return &learn.Knowledge{}
	}
	return &c.Model.Knowledge
}

// Start begins the search, with what Config returned.
func (c PlanSpaceConfig) Start(graph *relaxed.Graph, config pocl.Config) PlanSpaceSearch {
	task := graph.Task
	known := c.knowledge()
	goals := agenda.Options{Append: c.Append, Yield: c.Yield}
	if len(known.GoalOrder) > 0 || c.Append || c.Ranked || c.NextGoal == learn.LearnedGoal {
		goals.Later = goalorder.Later(task, known.GoalOrder)
	}
	if c.Ranked && c.Feature == "" {
		config.Heuristic = known.PlanRanking.ForPlans(task, goals.Later)
	}
	switch c.NextGoal {
	case learn.LeastWork:
		goals.Next = agenda.LeastWork
	case learn.LearnedGoal:
		goals.Next = known.GoalRanking.ForGoals(task, goals.Later)
	}
	if c.Trace != nil {
		config.Observer = c.Trace.Watch(task, c.setup(config.Strategy))
	}
	switch {
	case c.Agenda:
		return agenda.New(graph, config, goals)
	case c.Algorithm == pocl.IDA:
		return pocl.NewDeepening(graph, config)
	case c.Algorithm == pocl.Hill:
		return pocl.NewClimb(graph, config)
	default:
		return pocl.NewSearch(graph, config)
	}
}

// learnedHeuristic is a model as a heuristic.
type learnedHeuristic struct {
	model    *learn.Model
	features *heuristics.Evaluator
}

func (l learnedHeuristic) Estimate(p *pocl.Plan) float64 {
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
