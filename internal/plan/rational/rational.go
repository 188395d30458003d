// Package rational forwards to base/rational, for the packages that still import it from here.
package rational

import "regpocl/internal/base/rational"

// Number is a fraction.
type Number = rational.Number

// These are the functions of base/rational.
var (
	Int = rational.Int
	Of  = rational.Of
	Min = rational.Min
)
