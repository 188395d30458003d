package main

import (
	"errors"

	"github.com/spf13/cobra"

	"regpocl/internal/base/decimal"
	"regpocl/internal/plan/deorder"
)

// decimalFlag is a flag that takes an exact number, which cannot be negative.
type decimalFlag struct {
	*decimal.Number
	mayBeZero bool
}

func (decimalFlag) Type() string { return "number" }

func (f decimalFlag) Set(text string) error {
	n, err := decimal.Parse(text)
	switch {
	case err == nil && (n.Sign() > 0 || n.Sign() == 0 && f.mayBeZero):
		*f.Number = n
		return nil
	case f.mayBeZero:
		return errors.New("expected a number from 0 up, such as 0.01")
	}
	return errors.New("expected a number above 0, such as 0.01")
}

func separationFlag(cmd *cobra.Command, value *decimal.Number) {
	*value = deorder.DefaultSeparation
	cmd.Flags().Var(decimalFlag{Number: value}, "separation", "in a temporal plan, keep happenings that interfere at least `T` apart")
}
