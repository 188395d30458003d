package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"regpocl/internal/base/suggest"
	"regpocl/internal/heuristics"
	"regpocl/internal/learn"
	"regpocl/internal/pocl"
	"regpocl/internal/solver"
)

// searchChoice is the flags of solve that say which searches run.
type searchChoice struct {
	settings        settingsFlags
	heuristic, path string
	algorithm       pocl.Algorithm
	without         []string
	trace           traceFlag
	model           *learn.Model // once it is loaded
}

func (c *searchChoice) register(cmd *cobra.Command, options *solver.Options) {
	flags := cmd.Flags()
	choiceFlag(cmd, &options.Mode, "search", "which searches may run", []solver.Mode{solver.Auto, solver.POCL, solver.Forward})
	flags.StringVar(&options.Member, "member", "", "run only the portfolio's search of this `name`, such as forward-width")
	heuristicFlag(cmd, &c.heuristic, "", "rank plans by the feature of this `name`")
	flags.StringVar(&c.path, "model", "", "search with the model in this `file`, from learn or train")
	flags.StringSliceVar(&c.without, "without", nil, "run the model's searches without these `parts` of what it learned: goal-order, ranking")
	choiceFlag(cmd, &c.algorithm, "algorithm", "which plan a plan-space search refines next", pocl.Algorithms())
	c.trace.register(cmd)
	c.settings.register(cmd)
	c.settings.registerLearned(cmd)
}

// resolve checks the flags against each other, and sets the options' Model or, if the flags name one search, their PlanSpace.
func (c *searchChoice) resolve(options *solver.Options) (err error) {
	c.model, err = c.load()
	if err != nil {
		return err
	}
	if c.path != "" {
		options.UseModel(c.model)
	}
	learned := options.Model != nil
	named := c.heuristic != "" || c.settings.anyGiven() || options.PlanSpace != nil
	traced := c.trace.given()
	switch {
	case traced && options.Mode == solver.Forward:
		return exit(exitUsage, errors.New("--trace replays a plan-space search, and --search forward runs none"))
	case traced && options.Optimal:
		return exit(exitUsage, errors.New("--trace replays a plan-space search, and --optimal searches states: give one"))
	case traced && options.Member != "":
		return exit(exitUsage, errors.New("--trace cannot follow a --member of the portfolio: name a search by its settings, such as --agenda"))
	case c.heuristic != "" && options.PlanSpace != nil:
		return exit(exitUsage, errors.New("--heuristic and --model are two heuristics: give one"))
	case named && options.Mode == solver.Forward:
		return exit(exitUsage, errors.New("--search forward takes no heuristic, model from train or plan-space setting"))
	case named && options.Member != "":
		return exit(exitUsage, errors.New("--member runs a search as it is, and takes no heuristic, model from train or plan-space setting"))
	case !named && !traced:
		return nil
	}
	config := solver.FeatureConfig(c.heuristic)
	if !named && !learned {
		config = solver.TextbookConfig()
	} else if c.heuristic == "" || learned {
		config = solver.ModelConfig(c.model)
		config.Feature = c.heuristic
	}
	config.Algorithm = c.algorithm
	if traced {
		config.Trace = &c.trace.recorder
	}
	config.Settings, err = c.settings.over(config.Settings)
	if err == nil {
		_, err = config.Config()
	}
	options.PlanSpace = &config
	options.Model = nil
	return exit(exitUsage, err)
}

func (c *searchChoice) load() (model *learn.Model, err error) {
	model = learn.Builtin()
	if c.path != "" {
		model, err = learn.Load(c.path, heuristics.Names())
		if err != nil {
			return nil, badData(err)
		}
	}
	for _, name := range c.without {
		part := learn.Part(name)
		switch {
		case part != learn.GoalOrder && part != learn.Ranking:
			return nil, exit(exitUsage, fmt.Errorf("--without: %w", suggest.Unknown("part", name, []string{string(learn.GoalOrder), string(learn.Ranking)})))
		case model.Portfolio == nil:
			return nil, exit(exitUsage, errors.New("--without needs a --model from learn"))
		default:
			model = model.Without(part)
		}
	}
	return model, nil
}
