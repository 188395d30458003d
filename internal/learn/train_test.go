package learn

import (
	"bytes"
	"context"
	"encoding/csv"
	"encoding/xml"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"regpocl/internal/learn/dataset"
)

// synthetic has 15 made-up rows for each of 12 problems. Its target follows addr,
// with a bend at 12.
func synthetic(t testing.TB) *dataset.Dataset { return read(t, "testdata/synthetic.csv") }

func read(t testing.TB, path string) *dataset.Dataset {
	t.Helper()
	data, _, err := dataset.Read(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// generate draws each feature from 0 to 20.
func generate(rows int, features string, target func(x []float64, random *rand.Rand) float64) *dataset.Dataset {
	data, random := &dataset.Dataset{Features: strings.Fields(features)}, rand.New(rand.NewPCG(1, 2))
	for range rows {
		x := make([]float64, len(data.Features))
		for i := range x {
			x[i] = 20 * random.Float64()
		}
		data.Rows = append(data.Rows, dataset.Row{X: x, Target: target(x, random)})
	}
	return data
}

func unselected(learner Learner) Options {
	options := DefaultOptions()
	options.Learner, options.Selection = learner, NoSelection
	return options
}

func quick(learner Learner) Options {
	options := unselected(learner)
	options.SkipValidation = true
	return options
}

func train(t testing.TB, data *dataset.Dataset, options Options) (*Model, *Report) {
	t.Helper()
	model, report, err := Train(t.Context(), data, options)
	if err != nil {
		t.Fatal(err)
	}
	return model, report
}

func fileOf(t testing.TB, model *Model) []byte {
	t.Helper()
	file, err := model.Marshal()
	if err != nil {
		t.Fatal(err)
	}
	return file
}

func TestAgainstWEKA(t *testing.T) {
	const folder = "../../../shared/regression/"
	text, err := os.ReadFile(folder + "weka.tsv")
	if err != nil {
		t.Skipf("%s is absent", folder)
	}
	reader := csv.NewReader(bytes.NewReader(text))
	reader.Comma = '\t'
	figures, err := reader.ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range figures[1:] {
		_, report := train(t, read(t, folder+row[0]+".csv"), unselected(Learner(row[1])))
		if weka, _ := strconv.ParseFloat(row[4], 64); report.RMSE > 1.1*weka {
			t.Errorf("%s, %s: RMSE %.4f, WEKA's %.4f", row[0], row[1], report.RMSE, weka)
		}
	}
	for name, want := range map[string][]string{"logistics-2": {"addr"}, "rovers-5": {"add", "addr", "addr_w"}} {
		if model, _ := train(t, read(t, folder+name+".csv"), DefaultOptions()); !slices.Equal(model.Features, want) {
			t.Errorf("%s: selected %v, WEKA %v", name, model.Features, want)
		}
	}
}

func TestNonlinearLearnersHalveTheError(t *testing.T) {
	for name, f := range map[string]func(x []float64) float64{
		"product": func(x []float64) float64 { return x[0] * x[1] / 4 },
		"valley":  func(x []float64) float64 { return 3*math.Abs(x[0]-8) + x[1]/2 },
		"wave":    func(x []float64) float64 { return 12 + 10*math.Sin(x[0]/2) + x[1]/2 },
	} {
		data := generate(400, "a b", func(x []float64, random *rand.Rand) float64 { return f(x) + random.Float64() })
		model, report := train(t, data, unselected(Auto))
		rmse := map[Learner]float64{}
		for _, score := range report.Scores {
			rmse[score.Learner] = score.RMSE
			if score.RMSE < report.RMSE {
				t.Errorf("%s: auto chose %s over %s", name, model.Learner, score.Learner)
			}
		}
		t.Log(name, rmse)
		for _, learner := range []Learner{M5P, M5Rules, MLP} {
			if rmse[learner] > rmse[LR]/2 {
				t.Errorf("%s: %s has RMSE %.3f, lr %.3f", name, learner, rmse[learner], rmse[LR])
			}
		}
	}
}

func TestOrderOfRowsAndColumnsDoesNotMatter(t *testing.T) {
	data := synthetic(t)
	shuffled, err := data.Select(strings.Fields("addr_w g add oc addr add_w"))
	if err != nil {
		t.Fatal(err)
	}
	slices.Reverse(shuffled.Rows)
	for _, learner := range Learners() {
		a, _ := train(t, data, unselected(learner))
		b, _ := train(t, shuffled, unselected(learner))
		if !bytes.Equal(fileOf(t, a), fileOf(t, b)) {
			t.Errorf("%s:\n%s\nand\n%s", learner, a, b)
		}
	}
	if !bytes.Equal(data.CSV(), synthetic(t).CSV()) {
		t.Error("Train changed its data")
	}
}

// Each problem has rows of its own that are alike, with a target drawn at
// random: a tree can remember them, and there is nothing to learn.
func TestFoldsKeepAProblemTogether(t *testing.T) {
	problems := generate(30, "a", func(_ []float64, random *rand.Rand) float64 { return 100 * random.Float64() })
	named, unnamed := &dataset.Dataset{Features: problems.Features}, &dataset.Dataset{Features: problems.Features}
	for i, row := range slices.Repeat(problems.Rows, 20) {
		unnamed.Rows = append(unnamed.Rows, row)
		row.Problem = strconv.Itoa(i % 30)
		named.Rows = append(named.Rows, row)
	}
	_, honest := train(t, named, unselected(M5P))
	_, leaky := train(t, unnamed, unselected(M5P))
	if !honest.ByProblem || honest.Folds != 10 || honest.Correlation > 0.4 || leaky.ByProblem || leaky.Correlation < 0.8 {
		t.Errorf("with names:\n%s\nwithout:\n%s", honest, leaky)
	}
}

// Features chosen on all rows would seem to predict pure noise.
func TestSelectionHappensInsideEachFold(t *testing.T) {
	var names string
	for i := range 60 {
		names += fmt.Sprintf("f%d ", i)
	}
	data := generate(40, names, func(_ []float64, random *rand.Rand) float64 { return 10 + random.NormFloat64() })
	model, inside := train(t, data, DefaultOptions())
	options := unselected(LR)
	options.Features = model.Features
	if _, before := train(t, data, options); inside.Correlation > before.Correlation-0.25 {
		t.Errorf("correlation %.2f, and %.2f with selection before the folds", inside.Correlation, before.Correlation)
	}
}

func TestSeveralDomainsFitAny(t *testing.T) {
	data := synthetic(t)
	data.Rows[0].Domain = "other"
	if model, _ := train(t, data, quick(LR)); model.Domain != "" || !model.Fits("third") {
		t.Errorf("domain %q", model.Domain)
	}
}

func TestUselessData(t *testing.T) {
	first := func(x []float64, _ *rand.Rand) float64 { return x[0] }
	for want, data := range map[string]*dataset.Dataset{
		"at least 10":               generate(9, "a", first),
		"the target is 4 in all":    generate(20, "a", func([]float64, *rand.Rand) float64 { return 4 }),
		"every feature is the same": generate(20, "a", func(x []float64, r *rand.Rand) float64 { x[0] = 0.1; return r.Float64() }),
		"not a number":              generate(20, "a", func([]float64, *rand.Rand) float64 { return math.NaN() }),
	} {
		if _, _, err := Train(t.Context(), data, DefaultOptions()); !errors.Is(err, ErrBadData) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestTrainStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, _, err := Train(ctx, synthetic(t), unselected(Auto)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestPlotHasAPanelForEachLearner(t *testing.T) {
	_, report := train(t, generate(12, "a", func(x []float64, _ *rand.Rand) float64 { return x[0] }), unselected(Auto))
	var picture struct {
		Panels []struct {
			Dots []struct {
				X int `xml:"cx,attr"`
				Y int `xml:"cy,attr"`
			} `xml:"g>circle"`
		} `xml:"g"`
	}
	if err := xml.Unmarshal(report.Plot(), &picture); err != nil || len(picture.Panels) != 5 || len(picture.Panels[0].Dots) != 12 {
		t.Fatalf("%v, %v", picture, err)
	}
	for _, dot := range picture.Panels[0].Dots {
		if dot.X+dot.Y != panelSide {
			t.Errorf("an exact prediction is off the diagonal: %v", dot)
		}
	}
}
