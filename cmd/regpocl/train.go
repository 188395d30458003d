package main

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"regpocl/internal/base/output"
	"regpocl/internal/base/textfile"
	"regpocl/internal/heuristics"
	"regpocl/internal/learn"
	"regpocl/internal/learn/dataset"
	"regpocl/internal/solver/failure"
)

func init() { commands = append(commands, newTrainCommand) }

type trainFlags struct {
	learn.Options
	settings            settingsFlags
	model, report, plot outputFlag
}

func newTrainCommand() *cobra.Command {
	f := trainFlags{Options: learn.DefaultOptions()}
	cmd := &cobra.Command{
		Use:   "train DATA... -o MODEL",
		Short: "Fit a heuristic to datasets of partial plans",
		Long: `Train fits a model to CSV or ARFF files, such as gen-data writes, for solve --model.
Each file needs a column named target and one for each feature.
It prints the model and its cross-validated error. Settings of the search, such as
--weight, are stored in the model for solve to use.

Learners: lr (linear regression), m5p (model tree), m5rules (rules from model
trees), lms (least median of squares), mlp (multilayer perceptron), and auto,
which compares all five and keeps the one with the least error.`,
		Example: `  regpocl train data.csv -o model.json
  regpocl train shard-*.csv -o model.json --learner auto --plot fit.svg
  regpocl train data.arff -o model.json --features g,oc,addr --select none --non-negative`,
		Args: func(_ *cobra.Command, paths []string) error {
			if len(paths) == 0 {
				return errors.New("train needs a dataset, as in: regpocl train data.csv -o model.json")
			}
			return nil
		},
		RunE: func(cmd *cobra.Command, paths []string) error { return f.run(cmd.Context(), paths) },
	}
	f.model.register(cmd, "output", "o", "write the model to this `file`")
	choiceFlag(cmd, &f.Learner, "learner", "how to fit", append(learn.Learners(), learn.Auto))
	choiceFlag(cmd, &f.Selection, "select", "how to choose features", learn.Selections())
	cmd.Flags().StringSliceVar(&f.Features, "features", nil, "use only these `columns`, such as g,oc,addr")
	cmd.Flags().BoolVar(&f.NonNegative, "non-negative", false, "allow no negative weights")
	cmd.Flags().Uint64Var(&f.Seed, "seed", f.Seed, "seed for the folds, lms and mlp")
	cmd.Flags().BoolVar(&f.SkipValidation, "no-cross-validation", false, "fit once and do not measure the error")
	f.report.register(cmd, "report", "", "write the features and errors to this JSON `file`")
	f.plot.register(cmd, "plot", "", "draw predicted against actual in this SVG `file`")
	f.settings.register(cmd)
	_ = cmd.RegisterFlagCompletionFunc("features", cobra.FixedCompletions(heuristics.Names(), cobra.ShellCompDirectiveNoFileComp))
	return cmd
}

func (f *trainFlags) run(parent context.Context, paths []string) error {
	err := f.check(paths)
	if err == nil {
		f.Search, err = f.settings.over(f.Search)
	}
	if err != nil {
		return err
	}
	data, warnings, err := dataset.Read(paths...)
	if err != nil {
		return badData(err)
	}
	ctx, stop := new(limitFlags).watch(parent)
	defer stop()
	model, report, err := learn.Train(ctx, data, f.Options)
	if errors.Is(err, learn.ErrBadData) {
		return exit(exitBadFile, fmt.Errorf("%s: %w", strings.Join(paths, ", "), err))
	}
	if err != nil {
		return stopped(err)
	}
	if unknown := model.UnknownFeatures(heuristics.Names()); len(unknown) > 0 {
		warnings = append(warnings, "solve cannot use this model: the planner has no feature "+strings.Join(unknown, ", "))
	}
	for _, warning := range append(warnings, report.Warnings...) {
		console.say("warning: %s", warning)
	}
	if err := f.write(ctx, model, report); err != nil {
		return err
	}
	return printSummary(ctx, fmt.Sprintf("%s\n\n%s", model, report), &f.model, &f.report, &f.plot)
}

func (f *trainFlags) check(inputs []string) error {
	switch {
	case !f.model.given():
		return errors.New("train needs a file for the model: add -o model.json")
	case f.SkipValidation && (f.Learner == learn.Auto || f.report.given() || f.plot.given()):
		return errors.New("--no-cross-validation cannot go with --learner auto, --report or --plot")
	}
	for _, path := range f.plot.paths {
		if extension := extensionOf(path); extension != "" && extension != ".svg" {
			return fmt.Errorf("--plot writes SVG: name the file .svg, not %s", extension)
		}
	}
	return claim(output.NewSet(inputs...), &f.model, &f.report, &f.plot)
}

func (f *trainFlags) write(ctx context.Context, model *learn.Model, report *learn.Report) (failures error) {
	for _, file := range []struct {
		flag    *outputFlag
		content func() ([]byte, error)
	}{
		{&f.model, model.Marshal},
		{&f.report, report.Marshal},
		{&f.plot, func() ([]byte, error) { return report.Plot(), nil }},
	} {
		if !file.flag.given() {
			continue
		}
		content, err := file.content()
		if err != nil {
			return exit(exitInternal, err)
		}
		failures = errors.Join(failures, file.flag.write(ctx, content))
	}
	return failures
}

// badData tells a fault in a dataset or model from a file that cannot be opened.
func badData(err error) error {
	if failure.Has[*dataset.Error](err) || failure.Has[*textfile.FormatError](err) || failure.Has[*textfile.TooLargeError](err) {
		return exit(exitBadFile, err)
	}
	return err
}
