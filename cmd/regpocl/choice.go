package main

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"regpocl/internal/base/suggest"
)

// choiceFlag adds a flag that takes one of a few names, in any letter case, and
// completes them in the shell. What value holds is the default.
func choiceFlag[T ~string](cmd *cobra.Command, value *T, name, usage string, choices []T) {
	c := &choice[T]{value: value}
	for _, option := range choices {
		c.names = append(c.names, string(option))
	}
	cmd.Flags().Var(c, name, usage+": "+strings.Join(c.names, ", "))
	// It fails only for a flag that does not exist.
	_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(c.names, cobra.ShellCompDirectiveNoFileComp))
}

type choice[T ~string] struct {
	value *T
	names []string
}

func (c *choice[T]) Set(text string) error {
	i := slices.IndexFunc(c.names, func(name string) bool { return strings.EqualFold(name, text) })
	if i < 0 {
		return suggest.Unknown("name", text, c.names)
	}
	*c.value = T(c.names[i])
	return nil
}

func (c *choice[T]) String() string { return string(*c.value) }
func (c *choice[T]) Type() string   { return "name" }
