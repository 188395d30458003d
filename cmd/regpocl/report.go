package main

import (
	"context"
	"errors"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"regpocl/internal/base/output"
	"regpocl/internal/base/textfile"
	"regpocl/internal/bench"
	"regpocl/internal/bench/report"
)

func init() { commands = append(commands, newReportCommand) }

// reportFlags are shared by bench and report.
type reportFlags struct {
	format, baseline, folder string
}

func (f *reportFlags) register(cmd *cobra.Command) {
	f.format = report.FormatNames()[0]
	choiceFlag(cmd, &f.format, "format", "how to print the report", report.FormatNames())
	cmd.Flags().StringVar(&f.baseline, "baseline", "", "compare with the configuration of this `name` (default: the first)")
}

func newReportCommand() *cobra.Command {
	var f reportFlags
	var except string
	cmd := &cobra.Command{
		Use:   "report RESULTS_DIR...",
		Short: "Merge and score the results of bench",
		Long: `Report prints the scores of one or more results folders: the shards of one
experiment, or experiments under the same limits. It runs no planner.`,
		Example: `  regpocl report results --format markdown
  regpocl report shard-1 shard-2 -o reports
  regpocl report ours lama --baseline lama --format html > lama.html`,
		Args: func(_ *cobra.Command, folders []string) error {
			if len(folders) == 0 {
				return errors.New("report needs a folder that bench wrote, as in: regpocl report results")
			}
			return f.checkFolder()
		},
		RunE: func(cmd *cobra.Command, folders []string) error {
			results, err := bench.Load(folders...)
			if err == nil && except != "" {
				err = results.LeaveOut(except)
			}
			if err != nil {
				return badResults(err)
			}
			return f.show(cmd.Context(), results, except)
		},
	}
	cmd.Flags().StringVarP(&f.folder, "output", "o", "", "also write every format into this `folder`")
	cmd.Flags().StringVar(&except, "except", "", "leave out the problems in this `file`, one DOMAIN/PROBLEM a line")
	f.register(cmd)
	return cmd
}

func (f *reportFlags) checkFolder() error {
	if f.folder == "-" {
		return errors.New("-o names a folder, which standard output cannot be; the report is printed anyway")
	}
	return nil
}

// show prints the report, and saves it without replacing any of inputs.
func (f *reportFlags) show(ctx context.Context, results *bench.Results, inputs ...string) error {
	r, err := report.New(results, f.baseline)
	if err != nil {
		return err
	}
	if f.folder != "" {
		if err := r.Save(ctx, f.folder, output.NewSet(inputs...)); err != nil {
			return err
		}
		defer console.say("\nPlots: %s", filepath.Join(f.folder, report.PageFile))
	}
	var text strings.Builder
	if err := r.Write(&text, f.format); err != nil {
		return err
	}
	return printResult(ctx, "%s", &text)
}

// badResults tells a damaged results folder from wrong usage.
func badResults(err error) error {
	if _, damaged := errors.AsType[*textfile.FormatError](err); damaged {
		return exit(exitBadFile, err)
	}
	return err
}
