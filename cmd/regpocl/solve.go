package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"

	"github.com/spf13/cobra"

	"regpocl/internal/base/output"
	"regpocl/internal/pddl"
	"regpocl/internal/solver"
)

func init() { commands = append(commands, newSolveCommand) }

type solveFlags struct {
	solver.Options
	choice      searchChoice
	limits      limitFlags
	output      planOutput
	stats       outputFlag
	competition bool
	polish      polishFlag
	initialPlan string
}

func newSolveCommand() *cobra.Command {
	f := solveFlags{Options: solver.Options{Mode: solver.Auto}}
	cmd := &cobra.Command{
		Use:   "solve DOMAIN PROBLEM",
		Short: "Find a partial-order plan",
		Long: `Solve finds a plan and prints it on standard output.

By default it runs a portfolio of plan-space and forward searches, and a model from
learn puts its own searches ahead of those. Naming a heuristic, a model from train
or any setting of the search runs just that one plan-space search.`,
		Example: `  regpocl solve domain.pddl problem.pddl
  regpocl solve domain.pddl problem.pddl --plan-file plan.html --time-limit 5m
  regpocl solve domain.pddl problem.pddl --model model.json
  regpocl solve domain.pddl problem.pddl --plain --heuristic addr --weight 1 --flaw MW-Loc
  regpocl solve domain.pddl problem.pddl --optimal --time-limit 30m
  regpocl solve domain.pddl problem.pddl --anytime --time-limit 60 --plan-file plan
  regpocl solve domain.pddl problem.pddl --anytime --time-limit 60 --initial-plan sas_plan`,
		Args: taskArgs,
		RunE: func(cmd *cobra.Command, paths []string) error { return f.run(cmd.Context(), paths) },
	}
	flags := cmd.Flags()
	f.choice.register(cmd, &f.Options)
	flags.Int64Var(&f.NodeLimit, "node-limit", 0, "give up after generating `N` nodes")
	flags.Uint64Var(&f.Seed, "seed", 0, "seed for random choices")
	flags.IntVarP(&f.Jobs, "jobs", "j", 0, "run on `N` cores; the plan is the same for any (default: all)")
	flags.BoolVar(&f.Anytime, "anytime", false, "go on to cheaper plans until the limit, writing FILE.1, FILE.2, ...")
	flags.Var(&f.polish, "polish", "spend about this much work, as a time such as 0.5 or 2s, on making the first plan cheaper (default: half the search's, at least 0.05)")
	flags.StringVar(&f.initialPlan, "initial-plan", "", "start from the valid plan in this `file`, from any planner, and make it cheaper")
	flags.BoolVar(&f.Optimal, "optimal", false, "find a cheapest plan and prove it, or report a lower bound at the limit")
	flags.BoolVar(&f.competition, "competition", false, "remove earlier runs' plan files, hold back plans that VAL would reject, and add the lines that Fast Downward's scripts read")
	separationFlag(cmd, &f.Separation)
	f.stats.register(cmd, "stats", "", "write the run's figures to this JSON `file`")
	f.limits.register(cmd)
	f.output.register(cmd)
	return cmd
}

// taskArgs wants a domain and a problem, or one file with both.
func taskArgs(cmd *cobra.Command, paths []string) error {
	if len(paths) == 0 || len(paths) > 2 {
		return fmt.Errorf("%s needs a domain and a problem, as in: regpocl %[1]s domain.pddl problem.pddl", cmd.Name())
	}
	return nil
}

func (f *solveFlags) run(parent context.Context, paths []string) error {
	if err := f.prepareOutputs(paths); err != nil {
		return err
	}
	ctx, stop := f.limits.watch(parent)
	results := &solveResults{monitor: solver.NewMonitor(), output: &f.output, statsFile: &f.stats}
	err := results.finish(ctx, f.solve(ctx, paths, results))
	err = errors.Join(err, f.choice.trace.save(ctx, err))
	// Printing comes last and unwatched, since a pipe may close, or wait for someone who is reading.
	stop()
	return errors.Join(err, results.print(parent))
}

func (f *solveFlags) prepareOutputs(paths []string) error {
	f.output.anytime = f.Anytime
	if f.competition {
		f.output.competition = &competition{}
	}
	set := output.NewSet(append(paths, f.choice.path, f.initialPlan)...)
	if err := cmp.Or(claim(set, &f.stats, &f.choice.trace.outputFlag), f.output.claim(set)); err != nil || !f.competition {
		return err
	}
	// A competition validates every plan file that it finds, however the run ends.
	return f.output.removeEarlier()
}

func (f *solveFlags) solve(ctx context.Context, paths []string, results *solveResults) error {
	var task *pddl.Task
	if err := await(ctx, results.progress, func() (err error) { task, err = f.load(paths); return err }); err != nil {
		return err
	}
	if f.competition {
		f.HoldBack = results.holdBack
	}
	// Solve keeps to the limits by itself. To abandon it, as await would, could lose a plan.
	defer showProgress(results.progress)()
	return plannerError(solver.Solve(ctx, task, f.Options, results.monitor, func(s solver.Solution) error { return results.accept(ctx, task, s) }))
}

func (f *solveFlags) load(paths []string) (*pddl.Task, error) {
	if f.Jobs < 0 || f.NodeLimit < 0 {
		return nil, exit(exitUsage, errors.New("--jobs and --node-limit cannot be negative"))
	}
	f.Jobs = cmp.Or(f.Jobs, runtime.GOMAXPROCS(0))
	if err := f.choice.resolve(&f.Options); err != nil {
		return nil, err
	}
	task, err := loadTask(paths...)
	if err != nil {
		return nil, err
	}
	f.Polish = f.polish.work
	if f.initialPlan != "" {
		f.Given, err = cheapestPlan(task, []string{f.initialPlan})
		if err != nil {
			return nil, err
		}
	}
	if f.competition {
		f.output.competition.hasCosts = task.HasCosts || task.Metric.Expression != nil
	}
	return task, plannerError(f.choice.model.CheckUse(f.choice.path, task, warnOf))
}
