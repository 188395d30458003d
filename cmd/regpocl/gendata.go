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
	"regpocl/internal/base/plural"
	"regpocl/internal/bench/suite"
	"regpocl/internal/heuristics"
	"regpocl/internal/selftrain/collect"
	"regpocl/internal/solver"
)

func init() { commands = append(commands, newGenDataCommand) }

type genDataFlags struct {
	batch    collect.Batch
	settings settingsFlags
	limits   limitFlags
	perTask  limits.Duration
	shard    suite.Shard

	output           outputFlag
	format, features string
}

func newGenDataCommand() *cobra.Command {
	f := &genDataFlags{features: "all"}
	cmd := &cobra.Command{
		Use:   "gen-data DOMAIN PROBLEM... -o DATA",
		Short: "Make a dataset of partial plans from small problems",
		Long: `Gen-data solves small problems from many partial plans, and writes a row for each:
its features, and as the target the steps that it took to finish.
A PROBLEM may be a folder. Limits and the random stream are per problem, so without
--time-limit the rows are the same on any number of cores or shards.`,
		Example: `  regpocl gen-data domain.pddl small/ -o data.csv
  regpocl gen-data domain.pddl p01.pddl p02.pddl -o data.arff --plain --features paper --heuristic addr
  regpocl gen-data domain.pddl small/ -o part-3.csv --shard 3/8`,
		Args: problemsArgs,
		RunE: func(cmd *cobra.Command, paths []string) error { return f.run(cmd.Context(), paths) },
	}
	flags := cmd.Flags()
	f.output.register(cmd, "output", "o", "write the dataset to this `file`")
	choiceFlag(cmd, &f.format, "format", "the file's format, if not by its extension", []string{"csv", "arff"})
	choiceFlag(cmd, &f.features, "features", "which features to record", []string{"all", "paper"})
	heuristicFlag(cmd, &f.batch.Base.Feature, collect.DefaultHeuristic, "solve with the feature of this `name`")
	flags.IntVar(&f.batch.Rows, "rows", collect.DefaultRows, "take at most `N` rows from a problem")
	flags.Int64Var(&f.batch.NodeLimit, "node-limit", collect.DefaultNodeLimit, "generate at most `N` nodes for a problem; a very large plan counts as several")
	flags.Var(&f.perTask, "time-limit", "spend at most this long on a problem, such as 90, 90s or 30m")
	flags.Var(&f.limits.memory, "memory-limit", "stop at this much memory, such as 512M or 4G (default: what is free)")
	flags.Uint64Var(&f.batch.Base.Seed, "seed", 0, "seed for drawing the partial plans")
	flags.IntVarP(&f.batch.Jobs, "jobs", "j", 0, "run on `N` cores (default: all)")
	flags.Var(&f.shard, "shard", "take only this part of the problems")
	f.settings.registerOneTree(cmd)
	return cmd
}

func (f *genDataFlags) run(parent context.Context, paths []string) error {
	set, err := findProblems(paths)
	if err == nil {
		err = f.resolve(set.inputs())
	}
	if err != nil {
		return err
	}
	ctx, stop := f.limits.watch(parent)
	defer stop()
	progress := func() string {
		data, finished := f.batch.Dataset()
		problems := len(suite.Select(f.shard, set.files))
		return fmt.Sprintf("%d of %s, %s", finished, plural.Count(problems, "problem"), plural.Count(len(data.Rows), "row"))
	}
	err = await(ctx, progress, func() error {
		problems, err := set.load(f.shard)
		if err != nil {
			return err
		}
		return plannerError(f.batch.Run(ctx, problems))
	})
	return errors.Join(err, f.write(ctx, err != nil))
}

func (f *genDataFlags) resolve(inputs []string) error {
	b := &f.batch
	switch {
	case !f.output.given():
		return errors.New("gen-data needs a file for the dataset: add -o data.csv")
	case b.Rows < 1 || b.NodeLimit < 1 || b.Jobs < 0:
		return errors.New("--rows, --node-limit and --jobs must be positive")
	}
	b.Jobs = cmp.Or(b.Jobs, runtime.GOMAXPROCS(0))
	b.TimeLimit = time.Duration(f.perTask)
	b.Skipped = func(name string, why error) { console.say("skipped %s: %v", name, why) }
	b.Features = heuristics.Names()
	if f.features == "paper" {
		b.Features = heuristics.PaperNames()
	}
	settings, err := f.settings.over(solver.FeatureConfig(b.Base.Feature).Settings)
	if err != nil {
		return err
	}
	b.Base.Settings = settings
	if _, err := b.Base.Config(); err != nil {
		return err
	}
	return claim(output.NewSet(inputs...), &f.output)
}

// write saves the rows so far. Only a shard may be saved empty, since it is one of several.
func (f *genDataFlags) write(ctx context.Context, cutShort bool) (failures error) {
	data, finished := f.batch.Dataset()
	if len(data.Rows) == 0 && cutShort {
		return nil
	}
	if len(data.Rows) == 0 && f.shard.Count < 2 {
		return exit(exitGaveUp, errors.New("no problem gave a row: try smaller problems, another --heuristic or a higher --node-limit"))
	}
	for _, d := range f.output.destinations {
		content := data.CSV
		if f.format == "arff" || f.format == "" && extensionOf(d.String()) == ".arff" {
			content = data.ARFF
		}
		if err := d.Write(ctx, content()); err != nil {
			failures = errors.Join(failures, err)
		} else {
			console.say("wrote %s to %s, after %s", plural.Count(len(data.Rows), "row"), d, plural.Count(finished, "problem"))
		}
	}
	return failures
}
