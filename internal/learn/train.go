package learn

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"regpocl/internal/base/plural"
	"regpocl/internal/learn/dataset"
	"regpocl/internal/learn/regress"
)

// Options steer Train. Start from DefaultOptions.
type Options struct {
	Learner     Learner
	Selection   Selection
	Features    []string // the columns to choose from; none means all
	NonNegative bool     // allow no negative weights
	Seed        uint64
	// SkipValidation saves ten fits of eleven. Auto cannot choose without them
	// and ignores it.
	SkipValidation bool
	Search         Settings // stored in the model
}

// DefaultOptions are those of the train command.
func DefaultOptions() Options {
	return Options{Learner: LR, Selection: CFS, Seed: 1, Search: DefaultSettings()}
}

// ErrBadData marks the errors of Train that lie in the data and not in the options.
var ErrBadData = errors.New("cannot train")

// Train fits a model to data, which it leaves unchanged. The result depends on
// the options and on what the rows hold, not on the order of rows or columns.
func Train(ctx context.Context, data *dataset.Dataset, options Options) (*Model, *Report, error) {
	if err := options.check(); err != nil {
		return nil, nil, err
	}
	data, err := canonical(data, options.Features)
	if err != nil {
		return nil, nil, err
	}
	samples := samplesOf(data.Rows)
	report := &Report{Learner: options.Learner, Rows: len(samples), Problems: countProblems(data.Rows)}
	report.Warnings, err = checkData(data.Features, samples)
	if err != nil {
		return nil, nil, err
	}
	if options.Learner == Auto || !options.SkipValidation {
		report.validate(ctx, data.Rows, options)
	}
	options.Learner = report.Learner
	model, columns := fit(ctx, samples, options)
	if err := context.Cause(ctx); err != nil {
		return nil, nil, err
	}
	model.Features, model.Domain = pick(data.Features, columns), data.Domain()
	model.Training = Training{
		Rows: report.Rows, Problems: report.Problems, Validation: report.Figures,
		Selection: options.Selection, NonNegative: options.NonNegative, Seed: options.Seed,
	}
	report.Features = model.Features
	if slices.Max(model.Extrapolation.Backbone.Weights) == 0 {
		report.Warnings = append(report.Warnings, "the estimate rises with none of its features, so it will guide search poorly")
	}
	return model, report, nil
}

func (o Options) check() error {
	if o.Learner != Auto && !o.Learner.known() {
		return fmt.Errorf("unknown learner %q", o.Learner)
	}
	if !slices.Contains(Selections(), o.Selection) {
		return fmt.Errorf("unknown feature selection %q", o.Selection)
	}
	return o.Search.Check()
}

// canonical returns a copy of the wanted columns with rows and columns sorted.
func canonical(data *dataset.Dataset, wanted []string) (*dataset.Dataset, error) {
	features := data.Features
	if len(wanted) > 0 {
		features = nil
		for _, name := range wanted {
			features = append(features, dataset.ColumnName(name))
		}
	}
	data, err := data.Select(sortedSet(features))
	if err != nil {
		return nil, err
	}
	for i, row := range data.Rows {
		data.Rows[i].Domain = strings.ToLower(row.Domain) // as PDDL does
	}
	data.Sort()
	return data, nil
}

// checkData refuses data that nothing can be learned from, and warns of what is odd.
func checkData(features []string, samples []regress.Sample) (warnings []string, err error) {
	outOfRange := func(x float64) bool { return !(math.Abs(x) <= dataset.MaxValue) }
	switch {
	case len(samples) < dataset.MinRows:
		return nil, fmt.Errorf("%w on %s: it takes at least %d", ErrBadData, plural.Count(len(samples), "row"), dataset.MinRows)
	case len(features) > regress.MaxFeatures:
		return nil, fmt.Errorf("%w on %d features: name at most %d with --features", ErrBadData, len(features), regress.MaxFeatures)
	case slices.ContainsFunc(samples, func(s regress.Sample) bool { return outOfRange(s.Y) || slices.ContainsFunc(s.X, outOfRange) }):
		return nil, fmt.Errorf("%w: a value is not a number or is beyond %g", ErrBadData, dataset.MaxValue)
	}
	m := regress.NewMoments(samples)
	if len(m.Varying()) == 0 {
		return nil, fmt.Errorf("%w: every feature is the same in all rows", ErrBadData)
	}
	if m.TargetDeviation() == 0 {
		return nil, fmt.Errorf("%w: the target is %g in all rows", ErrBadData, samples[0].Y)
	}
	var constant []string
	for i, name := range features {
		if m.Deviation(i) == 0 {
			constant = append(constant, name)
		}
	}
	if len(constant) > 0 {
		warnings = append(warnings, "leaving out "+strings.Join(constant, ", ")+": the same in all rows")
	}
	if slices.ContainsFunc(samples, func(s regress.Sample) bool { return s.Y < 0 }) {
		warnings = append(warnings, "some targets are negative, but a model never predicts less than 0")
	}
	return warnings, nil
}

// fit selects columns, fits the learner to them, and adds the extrapolation.
func fit(ctx context.Context, samples []regress.Sample, options Options) (model *Model, columns []int) {
	if options.Selection == CFS {
		columns = regress.SelectFeatures(samples)
	} else {
		columns = regress.NewMoments(samples).Varying()
	}
	if len(columns) == 0 {
		columns = []int{0} // a fold can lack all the rows that differ
	}
	narrow := make([]regress.Sample, len(samples))
	for i, s := range samples {
		narrow[i] = regress.Sample{X: pick(s.X, columns), Y: s.Y}
	}
	f := options.Learner.entry().fit(ctx, narrow, regress.Options{NonNegative: options.NonNegative, Seed: options.Seed})
	return &Model{Learner: options.Learner, Search: options.Search, Parameters: f, Extrapolation: newExtrapolation(&f, narrow)}, columns
}

func samplesOf(rows []dataset.Row) []regress.Sample {
	samples := make([]regress.Sample, len(rows))
	for i, row := range rows {
		samples[i] = regress.Sample{X: row.X, Y: row.Target}
	}
	return samples
}

func pick[T any](values []T, indices []int) []T {
	picked := make([]T, len(indices))
	for i, index := range indices {
		picked[i] = values[index]
	}
	return picked
}
