package main

import (
	"context"
	"errors"

	"github.com/spf13/cobra"

	"regpocl/internal/base/plural"
	"regpocl/internal/ground/explain"
	"regpocl/internal/ground/grounder"
	"regpocl/internal/ground/refute"
	"regpocl/internal/pddl"
	"regpocl/internal/search/lifted"
	"regpocl/internal/solver"
)

func init() { commands = append(commands, newCheckCommand) }

func newCheckCommand() *cobra.Command {
	var limit limitFlags
	cmd := &cobra.Command{
		Use:   "check DOMAIN [PROBLEM]",
		Short: "Find the mistakes in PDDL files, without planning",
		Long: `Check reports the errors in a domain and a problem. Given both, it also warns of
actions that can never apply and predicates that are needed but never true, prints
the size of the ground task, and says why there is no plan if grounding shows that
or the task is small enough to try everything.`,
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

// mostRefuted is the most ground actions for which check spends up to a second on a proof that there is no plan.
const mostRefuted = 200

func check(ctx context.Context, paths []string) error {
	load := func() (*pddl.Task, error) { return loadTask(paths...) }
	if len(paths) == 1 {
		load = func() (*pddl.Task, error) { return loadDomain(paths[0]) }
	}
	source, err := load()
	if err != nil {
		return err
	}
	err = printResult(ctx, "domain %s: %s, %s, %s\n", source.Domain,
		plural.Count(len(source.Predicates), "predicate"), plural.Count(len(source.Actions), "action"), plural.Count(len(source.Axioms), "axiom"))
	if err != nil || source.Problem == "" {
		return err
	}
	objects := plural.Count(len(source.Objects), "object")
	findings, err := explain.Findings(ctx, source)
	if large, is := errors.AsType[*grounder.TooLargeError](err); is && lifted.Takes(source) {
		return printResult(ctx, "problem %s: %s; %s is too large to ground, so solve plans without grounding\n", source.Problem, objects, large.Culprit)
	}
	if err != nil {
		return plannerError(err)
	}
	warn(findings...)
	task, err := grounder.Ground(ctx, source, grounder.Options{})
	if err != nil {
		return plannerError(err)
	}
	err = printResult(ctx, "problem %s: %s; ground: %s, %s, %s, %s\n", source.Problem, objects,
		plural.Count(len(task.Facts), "fact"), plural.Count(len(task.Actions), "action"), plural.Count(len(task.Rules), "rule"), plural.Count(len(task.Goal), "goal"))
	if err != nil {
		return err
	}
	if proof := explain.FindProof(task); proof != nil {
		return plannerError(&solver.UnsolvableError{Why: proof.Why(ctx)})
	}
	if len(task.Actions) > mostRefuted {
		return nil
	}
	if prover := refute.NewProver(ctx, source); prover.Finish() {
		return plannerError(&solver.UnsolvableError{Why: prover.Reason().String()})
	}
	return nil
}
