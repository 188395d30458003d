package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"runtime"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"regpocl/internal/base/limits"
	"regpocl/internal/base/output"
	"regpocl/internal/base/plural"
	"regpocl/internal/bench/suite"
	"regpocl/internal/learn"
	"regpocl/internal/selftrain"
)

func init() { commands = append(commands, newLearnCommand) }

type learnFlags struct {
	trainer  selftrain.Trainer
	limits   limitFlags
	output   outputFlag
	settings settingsFlags
	plans    []string
}

func newLearnCommand() *cobra.Command {
	f := &learnFlags{limits: limitFlags{time: limits.Duration(time.Minute)}}
	cmd := &cobra.Command{
		Use:   "learn DOMAIN PROBLEM... -o MODEL",
		Short: "Learn a goal order, rankings and a portfolio for a domain",
		Long: `Learn solves small problems, improves their plans, and learns from them in which order
to take goals and how to rank partial plans and states. It chooses between searches
on problems that it holds out, and goes on to harder ones until the time limit. The
model runs the best of them ahead of plain solve's.

A PROBLEM may be a folder. Include some that are hard: they tell it the most. Given
any setting of a plan-space search, learn trains for that one search alone.`,
		Example: `  regpocl learn domain.pddl problems/ -o model.json --time-limit 5m
  regpocl solve domain.pddl large.pddl --model model.json`,
		Args: problemsArgs,
		RunE: func(cmd *cobra.Command, paths []string) error { return f.run(cmd.Context(), paths) },
	}
	f.output.register(cmd, "output", "o", "write the model to this `file`")
	cmd.Flags().Uint64Var(&f.trainer.Seed, "seed", 0, "seed for random choices")
	cmd.Flags().IntVarP(&f.trainer.Jobs, "jobs", "j", 0, "run on `N` cores (default: all)")
	cmd.Flags().StringArrayVar(&f.plans, "plans", nil, "learn from the plans in this `file or folder` too, each named after its problem")
	f.settings.register(cmd)
	f.limits.register(cmd)
	return cmd
}

func (f *learnFlags) run(parent context.Context, paths []string) error {
	set, err := findProblems(paths)
	switch {
	case err != nil:
		return err
	case !f.output.given():
		return errors.New("learn needs a file for the model: add -o model.json")
	case f.trainer.Jobs < 0:
		return errors.New("--jobs cannot be negative")
	}
	plans, err := findPlans(set.files, f.plans)
	if err != nil {
		return err
	}
	inputs := slices.Concat(append(slices.Collect(maps.Values(plans)), set.inputs())...)
	if err := claim(output.NewSet(inputs...), &f.output); err != nil {
		return err
	}
	if f.settings.anyGiven() {
		settings, err := f.settings.over(learn.DefaultSettings())
		if err != nil {
			return err
		}
		f.trainer.Search = &settings
	}
	if len(set.files) == 1 {
		console.say("warning: with one problem nothing can be held out, so the figures will flatter the model")
	}
	f.trainer.Warn = func(message string) { console.say("warning: %s", message) }
	f.trainer.Detail = func(message string) { console.detail("%s", message) }
	f.trainer.Jobs = cmp.Or(f.trainer.Jobs, runtime.GOMAXPROCS(0))
	// The limit is the usual end of a run, so leave a moment to write the model within it.
	f.limits.time -= min(f.limits.time/50, limits.Duration(time.Second))
	ctx, stop := f.limits.watch(parent)
	defer stop()
	ended := await(ctx, f.progress, func() error {
		problems, err := loadWithPlans(set, plans)
		if err != nil {
			return err
		}
		return plannerError(f.trainer.Run(ctx, problems))
	})
	outcome, err := f.trainer.Outcome()
	if err != nil && ctx.Err() != nil {
		return fmt.Errorf("%w: %w, so there is no model", ended, err)
	} else if err != nil {
		return ended
	}
	if codeOf(ended) == exitTime {
		ended = nil
	}
	return errors.Join(f.write(ctx, outcome), ended)
}

func (f *learnFlags) progress() string {
	o, err := f.trainer.Outcome()
	if err != nil {
		return "reading and grounding"
	}
	return fmt.Sprintf("round %d, %s: solves %d of %d; plain solve %d", o.Round, plural.Count(o.Plans, "plan"), o.Solved, o.Of, o.PlainSolved)
}

func (f *learnFlags) write(ctx context.Context, o selftrain.Outcome) error {
	content, err := o.Model.Marshal()
	if err != nil {
		return exit(exitInternal, err)
	}
	if err := f.output.write(ctx, content); err != nil {
		return err
	}
	if o.Of == 0 {
		return nil
	}
	verdict := "no gain over the built-in default; larger training problems may show one"
	if o.Gains() {
		verdict = "a gain over the built-in default"
	}
	text := fmt.Sprintf("%s\n\nafter %s and %s, on the held-out problems:\nthis model %s\nthat is %s",
		o.Model, plural.Count(o.Round, "round"), plural.Count(o.Plans, "plan"), o.Comparison, verdict)
	return printSummary(ctx, text, &f.output)
}

func loadWithPlans(set problemSet, plans map[string][]string) ([]selftrain.Problem, error) {
	loaded, err := set.load(suite.Shard{})
	problems := make([]selftrain.Problem, len(loaded))
	for i := 0; i < len(loaded) && err == nil; i++ {
		problems[i].Problem = loaded[i]
		problems[i].Plan, err = cheapestPlan(loaded[i].Task, plans[set.files[i]])
	}
	return problems, err
}
