// Command regpocl is a partial-order planner for PDDL that learns its heuristics.
package main

import (
	"fmt"
	"os"
	"runtime/debug"

	"github.com/spf13/cobra"

	"regpocl/internal/base/fault"
	"regpocl/internal/base/flagged"
)

// commands holds a constructor for each subcommand; each file adds its own.
var commands []func() *cobra.Command

// version is set by the linker in a release.
var version string

// versionOf falls back on what `go install` recorded.
func versionOf() string {
	if info, known := debug.ReadBuildInfo(); known && version == "" {
		return info.Main.Version
	}
	return version
}

func main() {
	os.Exit(int(run()))
}

func run() exitCode {
	err := execute()
	if err != nil && err.Error() != "" {
		fmt.Fprintln(os.Stderr, flagged.Message(err))
	}
	return codeOf(err)
}

func execute() (err error) {
	defer fault.Catch(&err, "regpocl")
	return newRootCommand().Execute()
}

func newRootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "regpocl",
		Short: "A partial-order planner for PDDL that learns its heuristics",
		Example: `  regpocl solve domain.pddl problem.pddl
  regpocl check domain.pddl problem.pddl
  regpocl learn domain.pddl problems/ -o model.json`,
		Version:       versionOf(),
		SilenceUsage:  true,
		SilenceErrors: true,
	}
	root.PersistentFlags().BoolVarP(&console.quiet, "quiet", "q", false, "print only results and errors")
	root.PersistentFlags().BoolVarP(&console.verbose, "verbose", "v", false, "say what each phase did")
	for _, command := range commands {
		root.AddCommand(command())
	}
	checkBuiltins(root)
	return root
}
