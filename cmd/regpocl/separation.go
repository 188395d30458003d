package main

import (
	"errors"

	"github.com/spf13/cobra"

	"regpocl/internal/base/decimal"
	"regpocl/internal/plan/deorder"
)

func separationFlag(cmd *cobra.Command, value *decimal.Number) {
	*value = deorder.DefaultSeparation
	cmd.Flags().Var(separation{value}, "separation", "in a temporal plan, keep happenings that interfere at least `T` apart")
}

type separation struct{ *decimal.Number }

func (separation) Type() string { return "number" }

func (s separation) Set(text string) (err error) {
	if *s.Number, err = decimal.Parse(text); err != nil || s.Sign() <= 0 {
		return errors.New("expected a number above 0, such as 0.01")
	}
	return nil
}
