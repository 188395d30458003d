package main

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"regpocl"
	"regpocl/internal/base/decimal"
)

func init() { commands = append(commands, newValidateCommand) }

func newValidateCommand() *cobra.Command {
	var limit limitFlags
	var input planInput
	cmd := &cobra.Command{
		Use:   "validate DOMAIN PROBLEM PLAN",
		Short: "Check a plan from any planner",
		Long: `Check that a plan solves a problem, or name the step and the condition that fail.

PLAN is a list of steps, with or without time stamps; the whole output of FF,
POPF, OPTIC, LPG, ENHSP or Madagascar; or a partial-order plan in JSON. For that,
every linearisation is proved valid, and every parallel run that its steps'
"after" lists allow. "-" is standard input.

A temporal plan has a line TIME: (action args) [DURATION] for each step. The
cost is the value of the problem's metric. Numbers are compared exactly.

--verbose shows the atoms and the values that each step changes, up to any
step that fails.

The exit code is 0 for a valid plan, 1 for an invalid one, and 33 for a file
that cannot be read as a plan.`,
		Example: `  regpocl validate domain.pddl problem.pddl sas_plan
  regpocl solve domain.pddl problem.pddl --format json | regpocl validate domain.pddl problem.pddl -`,
		Args: planArguments,
		RunE: func(cmd *cobra.Command, args []string) error {
			ctx, stop := limit.watch(cmd.Context())
			options := regpocl.ValidateOptions{Tolerance: input.tolerance.Float(), OnWarning: warnOf}
			if console.verbose {
				options.OnChange = func(change regpocl.Change) { console.detail("%v", change) }
			}
			var verdict regpocl.Verdict
			err := input.pass(ctx, args, func(domain, problem, plan regpocl.Source) (err error) {
				verdict, err = regpocl.Validate(ctx, domain, problem, plan, options)
				return err
			})
			stop()
			if err != nil {
				return err
			}
			scope := ""
			if verdict.PartialOrder {
				scope = " in every linearisation"
			}
			if verdict.PartialOrder && !verdict.Parallel {
				console.say(`the steps have no "after", so they may not be safe to run in parallel; deorder adds it`)
			}
			makespan := ""
			if verdict.Temporal {
				makespan = ", makespan " + verdict.Makespan.String()
			}
			return printResult(cmd.Context(), "valid%s: steps %d, cost %s%s\n", scope, verdict.Steps, verdict.Cost, makespan)
		},
	}
	limit.register(cmd)
	input.register(cmd)
	return cmd
}

// planArguments accepts DOMAIN PROBLEM PLAN, or one file for the first two.
func planArguments(cmd *cobra.Command, args []string) error {
	if len(args) != 2 && len(args) != 3 {
		return fmt.Errorf("usage: %s", cmd.UseLine())
	}
	if last := len(args) - 1; args[last] == "-" && slices.Contains(args[:last], "-") {
		return errors.New("standard input cannot hold both PDDL and the plan")
	}
	return nil
}

// planInput says how to read a plan file.
type planInput struct{ tolerance decimal.Number }

func (in *planInput) register(cmd *cobra.Command) {
	cmd.Flags().Var(decimalFlag{Number: &in.tolerance, mayBeZero: true}, "tolerance", "steps whose time stamps are less than `T` apart run at once (default: only those with equal stamps)")
}

// pass reads the files that planArguments accepted and hands them to a function of the Go API, until ctx ends.
func (in *planInput) pass(ctx context.Context, args []string, to func(domain, problem, plan regpocl.Source) error) error {
	return await(ctx, nil, func() error {
		var task [2]regpocl.Source
		for i, path := range slices.Compact(slices.Clone(args[:len(args)-1])) {
			file, err := readPDDL(path)
			if err != nil {
				return err
			}
			task[i] = regpocl.Source(*file)
		}
		plan, err := readPlan(args[len(args)-1])
		if err != nil {
			return err
		}
		return plannerError(to(task[0], task[1], plan))
	})
}
