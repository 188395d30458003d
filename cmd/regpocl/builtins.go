package main

import (
	"github.com/spf13/cobra"

	"regpocl/internal/base/suggest"
)

// checkBuiltins makes Cobra's own commands refuse a word that they do not know.
// They would print help and exit 0, and a shell would source that help.
func checkBuiltins(root *cobra.Command) {
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	for _, cmd := range root.Commands() {
		switch cmd.Name() {
		case "help":
			cmd.Args = func(_ *cobra.Command, words []string) error {
				if parent, rest, _ := root.Find(words); len(rest) > 0 && parent.HasSubCommands() {
					return suggest.Unknown("command", rest[0], namesBelow(parent))
				}
				return nil
			}
		case "completion":
			cmd.Args = cobra.ArbitraryArgs
			cmd.RunE = func(_ *cobra.Command, words []string) error {
				if len(words) == 0 {
					return cmd.Help()
				}
				return suggest.Unknown("shell", words[0], namesBelow(cmd))
			}
		}
	}
}

func namesBelow(parent *cobra.Command) (names []string) {
	for _, cmd := range parent.Commands() {
		if cmd.IsAvailableCommand() {
			names = append(names, cmd.Name())
		}
	}
	return names
}
