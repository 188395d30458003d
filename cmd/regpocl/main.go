// Command regpocl is a partial-order planner for PDDL that learns its heuristics.
package main

import (
	"fmt"
	"os"

	"github.com/spf13/cobra"
)

// commands holds a constructor for each subcommand; each file adds its own.
var commands []func() *cobra.Command

func main() {
	os.Exit(int(run()))
}

func run() (code exitCode) {
	defer func() {
		if cause := recover(); cause != nil {
			fmt.Fprintln(os.Stderr, "regpocl: internal error:", cause)
			code = exitInternal
		}
	}()
	err := newRootCommand().Execute()
	if err != nil && err.Error() != "" {
		fmt.Fprintln(os.Stderr, err)
	}
	return codeOf(err)
}

func newRootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:           "regpocl",
		Short:         "A partial-order planner for PDDL that learns its heuristics",
		SilenceUsage:  true,
		SilenceErrors: true,
	}
	root.PersistentFlags().BoolVarP(&console.quiet, "quiet", "q", false, "print only results and errors")
	root.PersistentFlags().BoolVarP(&console.verbose, "verbose", "v", false, "say what each phase did")
	for _, command := range commands {
		root.AddCommand(command())
	}
	return root
}
