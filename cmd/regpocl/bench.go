package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"regpocl/internal/base/limits"
	"regpocl/internal/base/plural"
	"regpocl/internal/bench"
	"regpocl/internal/bench/report"
	"regpocl/internal/bench/suite"
	"regpocl/internal/bench/supervise"
)

func init() { commands = append(commands, newBenchCommand, newSuperviseCommand) }

type benchFlags struct {
	reportFlags
	experiment  bench.Experiment
	time        limits.Duration
	memory      limits.Size
	validator   string
	only        []string
	every, jobs int
	shard       suite.Shard
}

func newBenchCommand() *cobra.Command {
	f := benchFlags{time: limits.Duration(time.Minute), memory: 4 << 30}
	cmd := &cobra.Command{
		Use:   "bench SUITE_DIR -o RESULTS_DIR",
		Short: "Run planners over a suite of problems and score them",
		Long: `Bench runs each configuration on each problem of a suite (a folder for each
domain), validates every plan, and reports coverage and IPC scores. Results are
saved as runs end: repeat the command to carry on after an interruption.

With no --config or --peer, it measures the default solve. In a configuration,
{domain} is the name of the problem's folder. A peer's command also has
{domain-file}, {problem-file} and {plan-file}; without the last, its plan is
read from its output.`,
		Example: `  regpocl bench ipc -o results --time-limit 10
  regpocl bench ipc -o results --config add='--heuristic add' --config learned='--model models/{domain}.json'
  regpocl bench ipc -o results --config ours='--jobs 1' --baseline lama --validator Validate \
    --peer lama='fast-downward.py --alias lama-first --plan-file {plan-file} {domain-file} {problem-file}'`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) != 1 || f.folder == "" {
				return errors.New("bench needs one suite and a folder for the results, as in: regpocl bench ipc -o results")
			}
			return f.checkFolder()
		},
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd.Context(), args[0]) },
	}
	flags := cmd.Flags()
	flags.StringVarP(&f.folder, "output", "o", "", "keep results and reports in this `folder`")
	flags.Var(configurationFlag{&f.experiment.Configurations, false}, "config", "run solve with these flags (repeatable)")
	flags.Var(configurationFlag{&f.experiment.Configurations, true}, "peer", "run another planner (repeatable)")
	flags.Var(&f.time, "time-limit", "wall time for each run; 0 is no limit")
	flags.Var(&f.memory, "memory-limit", "memory for each run; 0 is no limit")
	flags.StringVar(&f.validator, "validator", "", "a `command`, such as VAL's Validate, that must also accept each plan")
	flags.StringSliceVar(&f.only, "only", nil, "take only these `domains`, such as gripper,rovers")
	flags.IntVar(&f.every, "every", 1, "take each domain's last problem and every `K`th before it")
	flags.IntVarP(&f.jobs, "jobs", "j", 1, "do `N` runs at a time")
	flags.Var(&f.shard, "shard", "do only the I-th of N parts of the problems")
	f.register(cmd)
	return cmd
}

func (f *benchFlags) run(parent context.Context, suiteDir string) error {
	if err := f.prepare(suiteDir); err != nil {
		return err
	}
	ctx, stop := new(limitFlags).watch(parent)
	defer stop()
	err := f.experiment.Run(ctx, f.folder, f.shard, f.jobs, showBenchProgress)
	console.clear()
	if ctx.Err() != nil || errors.Is(err, limits.ErrTerminated) {
		return stopped(fmt.Errorf("%w; the same command carries on from here", cmp.Or(context.Cause(ctx), err)))
	}
	if err != nil {
		return badResults(err)
	}
	results, err := bench.Load(f.folder)
	if err != nil {
		return badResults(err)
	}
	if missing := results.Missing(); missing > 0 {
		console.say("Shard %s is done. Runs left to the other shards: %d.", f.shard, missing)
		return nil
	}
	return f.show(ctx, results)
}

func (f *benchFlags) prepare(suiteDir string) (err error) {
	if f.every < 1 || f.jobs < 1 {
		return errors.New("--every and --jobs must be at least 1")
	}
	e := &f.experiment
	e.Time, e.Memory = time.Duration(f.time), int64(f.memory)
	if len(e.Configurations) == 0 {
		e.Configurations = []bench.Configuration{{Name: "default"}}
	}
	var names []string
	for _, c := range e.Configurations {
		names = append(names, c.Name)
		if err := checkSolveFlags(c); err != nil {
			return err
		}
	}
	if _, err := report.Baseline(names, f.baseline); err != nil {
		return err
	}
	e.Validator, err = bench.ParseValidator(f.validator)
	if err != nil {
		return err
	}
	e.Program, err = os.Executable()
	if err != nil {
		return err
	}
	e.Supervisor = supervise.Supervisor{e.Program, "supervise"}
	e.Tasks, err = bench.FindTasks(suiteDir, f.only, f.every)
	return err
}

func showBenchProgress(p bench.Progress) {
	if p.Last == nil && p.Done > 0 {
		console.say("Already done: %d of %s.", p.Done, plural.Count(p.Total, "run"))
	}
	left := ""
	if r := p.Last; r != nil {
		line := fmt.Sprintf("%s on %s: %s in %.3f s", r.Configuration, r.TaskID, r.Status, r.Seconds)
		if r.Message != "" {
			console.say("%s", report.Printable(line+": "+r.Message))
		} else {
			console.detail("%s", report.Printable(line))
		}
		left = fmt.Sprintf(", about %s left", p.Left.Round(time.Second))
	}
	const width = 30
	full := width * p.Done / max(p.Total, 1)
	console.progress(fmt.Sprintf("[%s%s] %d of %s%s", strings.Repeat("#", full), strings.Repeat("-", width-full), p.Done, plural.Count(p.Total, "run"), left))
}

// configurationFlag lets --config and --peer fill one list, in the order given.
type configurationFlag struct {
	list *[]bench.Configuration
	peer bool
}

func (f configurationFlag) Set(text string) error {
	c, err := bench.ParseConfiguration(text, f.peer)
	*f.list = append(*f.list, c)
	return err
}

func (configurationFlag) String() string { return "" }

func (f configurationFlag) Type() string {
	if f.peer {
		return "NAME=COMMAND"
	}
	return "NAME=FLAGS"
}

// checkSolveFlags finds a mistyped flag now, and not once for each problem.
func checkSolveFlags(c bench.Configuration) error {
	if c.Peer {
		return nil
	}
	// A new command tree rebinds the console's flags.
	defer func(quiet, verbose bool) { console.quiet, console.verbose = quiet, verbose }(console.quiet, console.verbose)
	solve, _, err := newRootCommand().Find([]string{"solve"})
	if err != nil {
		return nil
	}
	err = solve.ParseFlags(c.Command)
	if err == nil && solve.Flags().NArg() > 0 {
		err = fmt.Errorf("%q is not a flag of solve; another planner goes in --peer", solve.Flags().Arg(0))
	}
	if err != nil {
		return fmt.Errorf("configuration %s: %w", c.Name, err)
	}
	return nil
}

// newSuperviseCommand is the process through which bench starts each run.
func newSuperviseCommand() *cobra.Command {
	return &cobra.Command{
		Use:    "supervise",
		Hidden: true,
		Args:   cobra.NoArgs,
		RunE:   func(*cobra.Command, []string) error { return supervise.Serve(os.Stdin, os.Stdout) },
	}
}
