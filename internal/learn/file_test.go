package learn

import (
	"errors"
	"math"
	"os"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"regpocl/internal/base/textfile"
)

var known = strings.Fields("g oc add add_w addr addr_w")

func fixture(t testing.TB, learner Learner) string {
	t.Helper()
	text, err := os.ReadFile("testdata/v1/" + string(learner) + ".json")
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// The fixtures stand for users' files: never write them again. The values were
// worked out from the formulas in docs/models.md by a separate program.
func TestVersion1FilesPredictAsEver(t *testing.T) {
	inputs := [][]float64{{7, 5, 3, 2}, {28, 25, 10, 8}, {45, 43, 50, 12}, {900, 800, 200, 150}}
	for learner, want := range map[Learner][]float64{
		LR:      {6.167338, 20.193933, 32.355424, 568.909741},
		M5P:     {5.876449, 19.518435, 29.455403, 570.726714},
		M5Rules: {5.871189, 19.518435, 29.444151, 570.361898},
		LMS:     {5.944208, 20.747250, 33.674184, 592.326073},
		MLP:     {5.638927, 19.596370, 27.245628, 569.188481},
	} {
		model, err := Load("testdata/v1/"+string(learner)+".json", known)
		if err != nil {
			t.Fatal(err)
		}
		if model.Learner != learner || model.Search.Weight != 3 || !model.Fits("Synthetic") || model.Fits("other") {
			t.Errorf("%s read as\n%s", learner, model)
		}
		for i, x := range inputs {
			if got := model.Predict(x); math.Abs(got-want[i]) > 1e-5 {
				t.Errorf("%s at %v: %v, want %v", learner, x, got, want[i])
			}
		}
	}
}

func TestModelReadsBackWhole(t *testing.T) {
	for _, learner := range Learners() {
		model, _ := train(t, synthetic(t), quick(learner))
		model.Search.Greedy, model.Search.Weight = true, 1.5
		read, err := Parse("m.json", string(fileOf(t, model)), known)
		if err != nil || !reflect.DeepEqual(read, model) {
			t.Errorf("%s: wrote\n%s\nread\n%s\nerror: %v", learner, model, read, err)
		}
	}
}

func TestMissingSettingIsItsDefault(t *testing.T) {
	model, err := Parse("m.json", strings.Replace(fixture(t, LR), `"weight": 3,`, "", 1), known)
	if err != nil || model.Search.Weight != DefaultSettings().Weight {
		t.Errorf("got %v, %v", model, err)
	}
}

func TestWholeNumbersMayHaveAPoint(t *testing.T) {
	want, _ := Parse("m.json", fixture(t, M5P), known)
	text := regexp.MustCompile(`(?m)(: \d+)(,?)$`).ReplaceAllString(fixture(t, M5P), "$1.0$2")
	got, err := Parse("m.json", text, known)
	if !strings.Contains(text, `"version": 1.0,`) || err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, %v from %s", got, err, text)
	}
}

func TestBadModelFiles(t *testing.T) {
	edit := func(learner Learner, old, new string) string {
		return strings.Replace(fixture(t, learner), old, new, 1)
	}
	for _, c := range []struct{ text, want string }{
		{" \n", "m.json: the model file is empty"},
		{"g,target\n1,2\n", "m.json:1:1: damaged model: invalid character 'g'"},
		{"{\n  \"format\": \"regp", "m.json:2:17: damaged model: unexpected end"},
		{fixture(t, LR) + "{}", "after top-level value"},
		{`{"steps": []}`, "not a model file"},
		{`[]`, "unexpected array"},
		{`{"format": "regpocl-model", "version": 3, "features": {}}`, "version 3, and this regpocl reads up to version 2"},
		{edit(LR, `"version": 1,`, ""), "version is missing"},
		{edit(LR, `"version": 1,`, `"version": 1.5,`), "unexpected number 1.5 in"},
		{edit(LR, `"oc"`, `"landmarks"`), `unknown feature "landmarks"; the planner computes g, oc`},
		{edit(LR, `"oc"`, `"g"`), "listed twice"},
		{edit(LR, `"lr"`, `"svm"`), `unknown learner "svm"`},
		{edit(LR, `"weight": 3`, `"wieght": 3`), `unknown field "wieght"`},
		{edit(LR, `"weight": 3`, `"weight": "3"`), "unexpected string in search.weight"},
		{edit(LR, `"weight": 3`, `"weight": -3`), "search: the weight"},
		{edit(LR, `"weights": [`, `"weights": [1,`), "parameters: 5 weights where 4 are needed"},
		{edit(LR, `"parameters": {`, `"parameters": {"rules": [],`), "exactly one of"},
		{edit(LR, `"slopes": [`, `"slopes": [1,`), "each need 4 numbers"},
		{edit(LR, `"stray": `, `"stray": -`), "cannot be negative"},
		{edit(M5P, `"feature": `, `"feature": 9`), "the features are 0 to 3"},
		{edit(M5P, `"else": {`, `"then": {`), "a node of the tree needs"},
		{edit(M5Rules, "}\n    ]", `, "if": [{}]}]`), "must end with one that has no tests"},
		{edit(MLP, `"hidden": [`, `"hidden": [{"weights": [0, 0, 0, 0]},`), "8 weights where 9 are needed"},
	} {
		_, err := Parse("m.json", c.text, known)
		if _, ok := errors.AsType[*textfile.FormatError](err); !ok || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}

// FuzzParse wants any model that is accepted to be safe to search with.
func FuzzParse(f *testing.F) {
	for _, learner := range Learners() {
		f.Add(strings.Join(strings.Fields(fixture(f, learner)), ""), 40.0)
	}
	f.Fuzz(func(t *testing.T, text string, value float64) {
		model, err := Parse("m.json", text, known)
		if err != nil {
			if _, ok := errors.AsType[*textfile.FormatError](err); !ok {
				t.Fatalf("%T: %v", err, err)
			}
			return
		}
		x := make([]float64, len(model.Features))
		for i := range x {
			x[i] = value
			if h := model.Predict(x); !(h >= 0 && h <= maxEstimate) {
				t.Fatalf("%v at %v", h, x)
			}
		}
		again, err := Parse("m.json", string(fileOf(t, model)), known)
		if err != nil || again.String() != model.String() {
			t.Fatalf("%s\nread back as\n%s\nerror: %v", model, again, err)
		}
	})
}
