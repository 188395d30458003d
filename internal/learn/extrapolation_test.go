package learn

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"regpocl/internal/learn/dataset"
)

// hostile would mislead any learner without extrapolation: its target levels off with add,
// and falls with g and oc.
func hostile() *dataset.Dataset {
	return generate(200, "add g oc", func(x []float64, random *rand.Rand) float64 {
		return 12 + 2*min(x[0], 12) - 0.2*x[1] - 0.3*x[2] + random.Float64()
	})
}

func TestEstimateRisesBeyondTheRange(t *testing.T) {
	for _, learner := range Learners() {
		model, _ := train(t, hostile(), quick(learner))
		rapid.Check(t, func(t *rapid.T) {
			x := rapid.SliceOfN(rapid.Float64Range(0, 60), 3, 3).Draw(t, "x")
			feature := rapid.IntRange(0, 2).Draw(t, "feature")
			x[feature] = model.Extrapolation.High[feature]
			for before := model.Predict(x); x[feature] < 1000; {
				x[feature] *= 1.05
				h := model.Predict(x)
				if h <= before {
					t.Fatalf("%s: from %v to %v at %v", learner, before, h, x)
				}
				before = h
			}
		})
	}
}

func TestFarOutsideOnlyTheBackboneSpeaks(t *testing.T) {
	for _, learner := range Learners() {
		model, _ := train(t, hostile(), quick(learner))
		if h := model.Predict([]float64{1000, 5, 5}); h < 1000 || h > 2100 {
			t.Errorf("%s: %v at 50 times the range, where the slope was 2 and then 0", learner, h)
		}
		// oc is inside its range, where its weight is negative.
		if few, many := model.Predict([]float64{200, 5, 2}), model.Predict([]float64{200, 5, 18}); many < few {
			t.Errorf("%s: more open conditions lower h from %v to %v", learner, few, many)
		}
	}
}

func TestExtrapolationLeavesTrainingRowsAlone(t *testing.T) {
	data := hostile()
	for _, learner := range Learners() {
		model, _ := train(t, data, quick(learner))
		for _, row := range data.Rows {
			if got, want := model.Predict(row.X), max(0, model.Parameters.At(row.X)); math.Abs(got-want) > 1e-9 {
				t.Fatalf("%s at %v: %v, want %v", learner, row.X, got, want)
			}
		}
	}
}

func TestOutliersDoNotBendTheBackboneOfLMS(t *testing.T) {
	data := generate(200, "add", func(x []float64, random *rand.Rand) float64 {
		if x[0] > 14 {
			return random.Float64()
		}
		return 5 + 2*x[0] + random.NormFloat64()/10
	})
	model, _ := train(t, data, quick(LMS))
	if h := model.Predict([]float64{1000}); math.Abs(h-2005) > 10 {
		t.Errorf("%v, want about 2005", h)
	}
}

// Small tables of a few extreme values are full of constant columns, copies and ties.
func TestAnyDataGivesAUsableModel(t *testing.T) {
	value := rapid.SampledFrom([]float64{0, 0, 0, 0, 1, 1, 2, 0.1, -3, 1e-300, 1e9, dataset.MaxValue})
	input := rapid.OneOf(value, rapid.SampledFrom([]float64{math.Inf(1), math.Inf(-1), math.NaN(), math.MaxFloat64}))
	rapid.Check(t, func(rt *rapid.T) {
		data := &dataset.Dataset{Features: []string{"add", "g", "oc"}}
		for _, row := range rapid.SliceOfN(rapid.SliceOfN(value, 4, 4), 10, 30).Draw(rt, "rows") {
			data.Rows = append(data.Rows, dataset.Row{X: row[:3], Target: row[3]})
		}
		options := unselected(rapid.SampledFrom(Learners()).Draw(rt, "learner"))
		options.Selection = rapid.SampledFrom(Selections()).Draw(rt, "selection")
		options.NonNegative = rapid.Bool().Draw(rt, "non-negative")
		model, _, err := Train(t.Context(), data, options)
		if errors.Is(err, ErrBadData) {
			return
		}
		model, err = Parse("m.json", string(fileOf(t, model)), known)
		if err != nil {
			rt.Fatal(err)
		}
		if h := model.Predict(rapid.SliceOfN(input, 3, 3).Draw(rt, "x")); !(h >= 0 && h <= maxEstimate) {
			rt.Fatalf("h is %v", h)
		}
	})
}

func TestPredictDoesNotAllocate(t *testing.T) {
	for _, learner := range Learners() {
		model, _ := train(t, hostile(), quick(learner))
		if n := testing.AllocsPerRun(10, func() { model.Predict([]float64{3, 21, 4}) }); n != 0 {
			t.Errorf("%s: %v allocations", learner, n)
		}
	}
}

func BenchmarkPredict(b *testing.B) {
	for _, learner := range Learners() {
		model, _ := train(b, synthetic(b), quick(learner))
		x := slices.Repeat([]float64{9}, len(model.Features))
		b.Run(string(learner), func(b *testing.B) {
			for b.Loop() {
				model.Predict(x)
			}
		})
	}
}
