package report

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"regpocl/internal/bench"
)

// fixture is a folder in version 1 of the results format, with made-up figures.
// It must stay readable for good.
const fixture = "../testdata/results-v1"

func written(t *testing.T, folder, baseline, format string) string {
	t.Helper()
	results, err := bench.Load(folder)
	if err != nil {
		t.Fatal(err)
	}
	r, err := New(results, baseline)
	if err != nil {
		t.Fatal(err)
	}
	var b strings.Builder
	if err := r.Write(&b, format); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

func TestScores(t *testing.T) {
	// On ferry, ours has quality 10/10 + 5/40, time 1 + 1/(1+log10(20/2)) and makespan 2/2 + 1/4.
	want := `configuration,domain,problems,solved,quality,time,nodes,makespan
ours,ferry,2,2,1.1250,1.5000,2.0000,1.2500
ours,lamps,2,1,1.0000,1.0000,1.0000,1.0000
other,ferry,2,2,1.5000,2.0000,,1.5000
other,lamps,2,1,1.0000,1.0000,,1.0000
`
	if got := written(t, fixture, "", "csv"); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestTables(t *testing.T) {
	got := strings.Join(strings.Fields(written(t, fixture, "other", "markdown")), " ")
	for _, want := range []string{
		"| total | 4 | 3 | 3 |",
		// The ratios are sqrt(0.01 * 10), sqrt(0.5 * 8) and sqrt(0.5 * 4).
		"| ours | 2 | 20.005 | 2.500 | 0.316 | 2.000 | 1.414 | - |",
		"| ours | pocl | 2 | 66.7% |",
		"| out-of-time | 1 | 0 |",
		"| other | lamps/p1.pddl | invalid-plan | step 1 has no such action |",
	} {
		if !strings.Contains(got, want) {
			t.Errorf("no %s in\n%s", want, got)
		}
	}
}

func TestProblemsAreInMarkdownButNotInTheTerminal(t *testing.T) {
	got := strings.Join(strings.Fields(written(t, fixture, "", "markdown")), " ")
	for _, want := range []string{
		"| problem | ours seconds | ours cost | ours makespan | ours expanded | other seconds |",
		"| ferry/p1.pddl | 0.005 | 10 | 2 | 4 | 0.500 | 20 | 4 | - |",
		"| lamps/p2.pddl | out-of-time | | | | 100.000 | 6 | 2 | - |",
	} {
		if !strings.Contains(got, want) {
			t.Errorf("no %s in\n%s", want, got)
		}
	}
	if got := written(t, fixture, "", "table"); strings.Contains(got, "ferry/p1.pddl") {
		t.Errorf("the terminal's report lists problems:\n%s", got)
	}
}

func TestTheBestOfAMaximisedMetricIsTheGreatest(t *testing.T) {
	results, err := bench.Load(fixture)
	if err != nil {
		t.Fatal(err)
	}
	r := &Report{Results: results}
	for _, run := range r.runs() {
		run.Maximise = true
	}
	runs := r.problemTable().Rows[0].Runs
	if ours, other := runs[0].Cells[1], runs[1].Cells[1]; ours != (problemCell{"10", false}) || other != (problemCell{"20", true}) {
		t.Errorf("the costs are %v and %v", ours, other)
	}
}

func TestPlots(t *testing.T) {
	page, _, _ := strings.Cut(written(t, fixture, "", "html"), "<script>")
	for want, count := range map[string]int{"<circle": 3 * 4, `<circle class="unsolved"`: 3 * 2, "NaN": 0, "Inf": 0, "ZgotmplZ": 0} {
		if got := strings.Count(page, want); got != count {
			t.Errorf("%s stands %d times, want %d", want, got, count)
		}
	}
	// Three steps up of a quarter each, on an axis from 0.001 to 1000 s.
	if want := `d="M0 300H64.2V225H74.6V150H458.8V75H584.2"`; !strings.Contains(page, want) {
		t.Errorf("the cactus plot has no %s", want)
	}
}

// withMarkup copies the fixture, with markup in a message and in a search's name.
func withMarkup(t *testing.T) string {
	t.Helper()
	const markup = "=1|<img src=x>\x1b[2J"
	folder := t.TempDir()
	if err := os.CopyFS(folder, os.DirFS(fixture)); err != nil {
		t.Fatal(err)
	}
	for configuration, status := range map[string]bench.Status{"ours": bench.Solved, "other": bench.Error} {
		data, _ := json.Marshal(bench.Result{
			Configuration: configuration, TaskID: bench.TaskID{Domain: "lamps", Problem: "p1.pddl"},
			Status: status, Seconds: 1, Message: markup, Figures: bench.Figures{Cost: new(1.0), Makespan: new(1.0), SolvedBy: markup},
		})
		if err := os.WriteFile(filepath.Join(folder, "runs", configuration, "lamps", "p1.pddl.json"), data, 0o644); err != nil {
			t.Fatal(err)
		}
	}
	return folder
}

func TestTextStaysText(t *testing.T) {
	folder := withMarkup(t)
	for format, c := range map[string]struct{ want, never string }{
		"table":    {"=1|<img src=x> [2J", "\x1b"},
		"markdown": {`=1\|\<img src=x\> \[2J`, "|<img"},
		"html":     {"=1|&lt;img src=x&gt;", "<img"},
		"runs-csv": {",'=1|<img", ",=1"},
	} {
		if got := written(t, folder, "", format); !strings.Contains(got, c.want) || strings.Contains(got, c.never) {
			t.Errorf("%s: want %q and no %q in\n%s", format, c.want, c.never, got)
		}
	}
}

func TestAMaximisedMetricScoresTheRightWayRound(t *testing.T) {
	for _, c := range []struct {
		maximise           bool
		better, worse      float64
		wantMark, wantMean float64
	}{{true, 8, 2, 0.25, 4}, {true, -2, -8, 0.25, 4}, {false, -8, -2, 0.25, 4}, {false, 2, 8, 0.25, 4}, {true, 3, -1, 0, 0}} {
		result := func(value float64) *bench.Result {
			return &bench.Result{Figures: bench.Figures{Cost: &value}, Maximise: c.maximise}
		}
		better, worse := result(c.better), result(c.worse)
		mean, known := meanRatio([]pair{{worse, better}}, cost)
		if ratioMark(*cost(worse), *cost(better)) != c.wantMark || known != (c.wantMean > 0) || known && number(mean, true, 3) != number(c.wantMean, true, 3) {
			t.Errorf("%+v: the mark is %v and the mean %v", c, ratioMark(*cost(worse), *cost(better)), mean)
		}
	}
}
