package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"time"

	"github.com/spf13/cobra"

	"regpocl/internal/base/limits"
	"regpocl/internal/base/output"
	"regpocl/internal/bench/suite"
	"regpocl/internal/selftrain"
)

func init() { commands = append(commands, newLearnCommand) }

type learnFlags struct {
	trainer selftrain.Trainer
	limits  limitFlags
	output  outputFlag
}

func newLearnCommand() *cobra.Command {
	f := &learnFlags{limits: limitFlags{time: limits.Duration(time.Minute)}}
	cmd := &cobra.Command{
		Use:   "learn DOMAIN PROBLEM... -o MODEL",
		Short: "Find the best model and search settings for a domain",
		Long: `Learn gathers data, trains models and chooses between them, and between settings of
the search, by searching on problems that it holds out of training. It repeats that
with harder problems until the time limit. A PROBLEM may be a folder. Include some
that are hard: they tell it the most.`,
		Example: `  regpocl learn domain.pddl problems/ -o model.json --time-limit 5m
  regpocl solve domain.pddl large.pddl --model model.json`,
		Args: problemsArgs,
		RunE: func(cmd *cobra.Command, paths []string) error { return f.run(cmd.Context(), paths) },
	}
	f.output.register(cmd, "output", "o", "write the model to this `file`")
	cmd.Flags().Uint64Var(&f.trainer.Seed, "seed", 0, "seed for random choices")
	cmd.Flags().IntVarP(&f.trainer.Jobs, "jobs", "j", 0, "run on `N` cores (default: all)")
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
	if err := claim(output.NewSet(set.inputs()...), &f.output); err != nil {
		return err
	}
	if len(set.files) == 1 {
		console.say("warning: with one problem nothing can be held out, so the exam will flatter the model")
	}
	f.trainer.Jobs = cmp.Or(f.trainer.Jobs, runtime.GOMAXPROCS(0))
	// The limit is the usual end of a run, so leave a moment to write the model within it.
	f.limits.time -= min(f.limits.time/50, limits.Duration(time.Second))
	ctx, stop := f.limits.watch(parent)
	defer stop()
	ended := await(ctx, f.progress, func() error {
		problems, err := set.load(suite.Shard{})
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
	return fmt.Sprintf("round %d, %d rows: solves %d of %d; built-in %d", o.Round, o.Rows, o.Learned.Solved, o.Learned.Of, o.Builtin.Solved)
}

func (f *learnFlags) write(ctx context.Context, o selftrain.Outcome) error {
	content, err := o.Model.Marshal()
	if err != nil {
		return exit(exitInternal, err)
	}
	if err := f.output.write(ctx, content); err != nil {
		return err
	}
	text := fmt.Sprintf("%s\n\nafter %d rounds and %d rows, in an exam of %d tasks (the held-out problems, some also with fewer goals):\n", o.Model, o.Round, o.Rows, o.Learned.Of)
	if o.Gains() {
		text += fmt.Sprintf("this model solves %d and the built-in default %d; the default does %.1f times the work",
			o.Learned.Solved, o.Builtin.Solved, o.Builtin.Work/o.Learned.Work)
	} else {
		text += fmt.Sprintf("no gain over the built-in default, which solves %d; %s is a copy of it", o.Builtin.Solved, &f.output)
	}
	return printSummary(ctx, text, &f.output)
}
