package learn

import (
	"context"
	"slices"

	"regpocl/internal/learn/regress"
)

// Learner names a way to fit a model, as in --learner and the model file.
type Learner string

// The paper's five learners, and Auto for the one that validates best.
const (
	LR      Learner = "lr"
	M5P     Learner = "m5p"
	M5Rules Learner = "m5rules"
	LMS     Learner = "lms"
	MLP     Learner = "mlp"
	Auto    Learner = "auto"
)

type learnerEntry struct {
	name  Learner
	title string
	fit   func(context.Context, []regress.Sample, regress.Options) regress.Function
}

// learners is the one place to add a learner. Auto gives ties to the earlier.
var learners = []learnerEntry{
	{LR, "linear regression", regress.LinearRegression},
	{M5P, "M5P model tree", regress.M5P},
	{M5Rules, "M5 rules", regress.M5Rules},
	{LMS, "least median of squares", regress.LeastMedianOfSquares},
	{MLP, "multilayer perceptron", regress.Perceptron},
}

// Learners lists the learners, without Auto.
func Learners() []Learner {
	names := make([]Learner, len(learners))
	for i, entry := range learners {
		names[i] = entry.name
	}
	return names
}

func (l Learner) known() bool { return slices.Contains(Learners(), l) }

func (l Learner) entry() learnerEntry { return learners[slices.Index(Learners(), l)] }

func (l Learner) title() string { return l.entry().title }

// Selection names a way to choose features, as in --select.
type Selection string

// CFS is correlation-based feature selection; NoSelection keeps all that vary.
const (
	CFS         Selection = "cfs"
	NoSelection Selection = "none"
)

// Selections lists the ways to choose features.
func Selections() []Selection { return []Selection{CFS, NoSelection} }
