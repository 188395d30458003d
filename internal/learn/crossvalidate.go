package learn

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"sync"

	"gonum.org/v1/gonum/floats"

	"regpocl/internal/learn/dataset"
	"regpocl/internal/learn/regress"
)

const (
	maxFolds = 10
	// With fewer problems than this, holding one out hides too much of the data.
	minProblems = 5
	// A gain of less than roundingError does not beat a simpler learner.
	roundingError = 1e-6
)

// Figures compare predictions for unseen rows with their targets.
type Figures struct {
	Correlation float64 `json:"correlation"`
	MAE         float64 `json:"mae"`
	RMSE        float64 `json:"rmse"`
}

// validate cross-validates the learner, or all of them for Auto, and notes the best.
func (r *Report) validate(ctx context.Context, rows []dataset.Row, options Options) {
	r.ByProblem = r.Problems >= minProblems
	folds := assignFolds(groups(rows, r.ByProblem), options.Seed)
	r.Folds = len(folds)
	for _, row := range rows {
		r.actual = append(r.actual, row.Target)
	}
	candidates := []Learner{options.Learner}
	if options.Learner == Auto {
		candidates = Learners()
	}
	for _, options.Learner = range candidates {
		predicted := crossValidate(ctx, samplesOf(rows), folds, options)
		figures := compare(predicted, r.actual)
		r.Scores = append(r.Scores, Score{options.Learner, figures, predicted})
		if r.Figures == nil || figures.RMSE < r.RMSE-roundingError {
			r.Learner, r.Figures = options.Learner, &figures
		}
	}
}

// groups lists the rows that must share a fold. Rows are sorted, so those of a
// problem are neighbours; a row that names none stands alone.
func groups(rows []dataset.Row, byProblem bool) (groups [][]int) {
	for i := range rows {
		if !byProblem || rows[i].Problem == "" || startsProblem(rows, i) {
			groups = append(groups, nil)
		}
		groups[len(groups)-1] = append(groups[len(groups)-1], i)
	}
	return groups
}

func startsProblem(rows []dataset.Row, i int) bool {
	return rows[i].Problem != "" && (i == 0 || rows[i].Problem != rows[i-1].Problem || rows[i].Domain != rows[i-1].Domain)
}

func countProblems(rows []dataset.Row) (n int) {
	for i := range rows {
		if startsProblem(rows, i) {
			n++
		}
	}
	return n
}

// assignFolds gives each group, largest first, to the fold with the fewest rows.
func assignFolds(groups [][]int, seed uint64) (folds [][]int) {
	rand.New(rand.NewPCG(seed, 1)).Shuffle(len(groups), func(i, j int) { groups[i], groups[j] = groups[j], groups[i] })
	slices.SortStableFunc(groups, func(a, b []int) int { return cmp.Compare(len(b), len(a)) })
	folds = make([][]int, min(maxFolds, len(groups)))
	for _, group := range groups {
		smallest := 0
		for i := range folds {
			if len(folds[i]) < len(folds[smallest]) {
				smallest = i
			}
		}
		folds[smallest] = append(folds[smallest], group...)
	}
	return folds
}

// crossValidate predicts each sample with a model fitted to the other folds.
func crossValidate(ctx context.Context, samples []regress.Sample, folds [][]int, options Options) []float64 {
	predicted := make([]float64, len(samples))
	var running sync.WaitGroup
	for k, held := range folds {
		running.Go(func() {
			others := slices.Concat(slices.Concat(folds[:k]...), slices.Concat(folds[k+1:]...))
			model, columns := fit(ctx, pick(samples, others), options)
			for _, i := range held {
				predicted[i] = model.Predict(pick(samples[i].X, columns))
			}
		})
	}
	running.Wait()
	return predicted
}

func compare(predicted, actual []float64) Figures {
	pairs := make([]regress.Sample, len(actual))
	for i := range pairs {
		pairs[i] = regress.Sample{X: predicted[i : i+1], Y: actual[i]}
	}
	n := float64(len(actual))
	return Figures{
		Correlation: regress.NewMoments(pairs).Correlation(0),
		MAE:         floats.Distance(predicted, actual, 1) / n,
		RMSE:        floats.Distance(predicted, actual, 2) / math.Sqrt(n),
	}
}
