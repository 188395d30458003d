package main

import (
	"context"
	"errors"

	"github.com/spf13/cobra"

	"regpocl/internal/ground"
	"regpocl/internal/ground/explain"
	"regpocl/internal/pddl"
	"regpocl/internal/search/lifted"
	"regpocl/internal/solver"
)

func init() { commands = append(commands, newCheckCommand) }

func newCheckCommand() *cobra.Command {
	var limit limitFlags
	cmd := &cobra.Command{
		Use:   "check DOMAIN [PROBLEM]",
		Short: "Find the mistakes in PDDL files, without searching",
		Long: `Check reports the errors in a domain and a problem. Given both, it also warns of
actions that can never apply and predicates that are needed but never true, prints
the size of the ground task, and says why there is no plan if grounding shows that.`,
		Example: `  regpocl check domain.pddl
  regpocl check domain.pddl problem.pddl`,
		Args: taskArgs,
		RunE: func(cmd *cobra.Command, paths []string) error {
			ctx, stop := limit.watch(cmd.Context())
			defer stop()
			return await(ctx, nil, func() error { return check(ctx, paths) })
		},
	}
	limit.register(cmd)
	return cmd
}

func check(ctx context.Context, paths []string) error {
	load := func() (*pddl.Task, error) { return loadTask(paths...) }
	if len(paths) == 1 {
		load = func() (*pddl.Task, error) { return loadDomain(paths[0]) }
	}
	source, err := load()
	if err != nil {
		return err
	}
	err = printResult(ctx, "domain %s: %d predicates, %d actions, %d axioms\n", source.Domain, len(source.Predicates), len(source.Actions), len(source.Axioms))
	if err != nil || source.Problem == "" {
		return err
	}
	findings, err := explain.Findings(ctx, source)
	if large, is := errors.AsType[*ground.TooLargeError](err); is && lifted.Takes(source) {
		return printResult(ctx, "problem %s: %d objects; %s is too large to ground, so solve plans without grounding\n", source.Problem, len(source.Objects), large.Culprit)
	}
	if err != nil {
		return plannerError(err)
	}
	warn(findings...)
	task, err := ground.Ground(ctx, source, ground.Options{})
	if err != nil {
		return plannerError(err)
	}
	err = printResult(ctx, "problem %s: %d objects; ground: %d facts, %d actions, %d rules, %d goals\n",
		source.Problem, len(source.Objects), len(task.Facts), len(task.Actions), len(task.Rules), len(task.Goal))
	if err != nil {
		return err
	}
	if why, proved := explain.NoPlan(ctx, task); proved {
		return plannerError(&solver.UnsolvableError{Why: why})
	}
	return nil
}
