package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"regpocl/internal/base/output"
	"regpocl/internal/base/textfile"
)

// outputFlag is a flag that names where to write. Each use adds a destination.
type outputFlag struct {
	paths        []string
	destinations []*output.Destination // after claim
}

func (f *outputFlag) register(cmd *cobra.Command, name, shorthand, usage string) {
	cmd.Flags().VarP(f, name, shorthand, usage)
}

func (f *outputFlag) Set(path string) error {
	if path != "" && !slices.Contains(f.paths, path) {
		f.paths = append(f.paths, path)
	}
	return nil
}

func (f *outputFlag) String() string { return strings.Join(f.paths, " and ") }
func (f *outputFlag) Type() string   { return "file" }
func (f *outputFlag) given() bool    { return len(f.paths) > 0 }

// claim fails before the work if a flag's file cannot be written, or would
// replace something else in set.
func claim(set *output.Set, flags ...*outputFlag) error {
	for _, f := range flags {
		for _, path := range f.paths {
			d, err := set.Claim(path)
			if err != nil {
				return err
			}
			f.destinations = append(f.destinations, d)
		}
	}
	return nil
}

// write puts data in every destination. A failure of one does not lose the others.
func (f *outputFlag) write(ctx context.Context, data []byte) (err error) {
	for _, d := range f.destinations {
		err = errors.Join(err, d.Write(ctx, data))
	}
	return err
}

func writeJSON[T any](ctx context.Context, f *outputFlag, value T) error {
	if !f.given() {
		return nil
	}
	data, err := textfile.JSON(value)
	if err != nil {
		return exit(exitInternal, err)
	}
	return f.write(ctx, data)
}

// printResult puts a result on standard output.
func printResult(ctx context.Context, format string, args ...any) error {
	console.clear()
	return output.Stdout.Write(ctx, fmt.Appendf(nil, format, args...))
}

// printSummary describes what the flags' files hold, unless --quiet. It gives
// way to a file that is itself on standard output.
func printSummary(ctx context.Context, text string, flags ...*outputFlag) error {
	onStdout := func(f *outputFlag) bool { return slices.ContainsFunc(f.destinations, (*output.Destination).IsStdout) }
	if console.quiet || slices.ContainsFunc(flags, onStdout) {
		console.say("%s", text)
		return nil
	}
	return printResult(ctx, "%s\n", text)
}
