package draw

import (
	"encoding/xml"
	"errors"
	"io"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"regpocl/internal/plan"
)

// svgTexts returns what each text element shows, and fails unless svg is well-formed.
func svgTexts(t *testing.T, svg string) []string {
	t.Helper()
	var texts []string
	for decoder := xml.NewDecoder(strings.NewReader(svg)); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return texts
		}
		if start, ok := token.(xml.StartElement); ok && start.Name.Local == "text" {
			texts = append(texts, "")
			err = decoder.DecodeElement(&texts[len(texts)-1], &start)
		}
		if err != nil {
			t.Fatalf("%v in:\n%s", err, svg)
		}
	}
}

func graphviz(t *testing.T, p *plan.Plan) string {
	t.Helper()
	if _, err := exec.LookPath("dot"); err != nil {
		t.Skip("Graphviz is not installed")
	}
	dot := exec.Command("dot", "-Tsvg")
	dot.Stdin = strings.NewReader(drawn(t, DOT, p))
	svg, err := dot.Output()
	if err != nil {
		t.Fatalf("dot: %v on:\n%s", err, drawn(t, DOT, p))
	}
	return string(svg)
}

// eachImage tests our own SVG, and the one that Graphviz makes of our DOT.
func eachImage(t *testing.T, p *plan.Plan, check func(t *testing.T, texts []string)) {
	t.Run("svg", func(t *testing.T) { check(t, svgTexts(t, drawn(t, SVG, p))) })
	t.Run("dot", func(t *testing.T) { check(t, svgTexts(t, graphviz(t, p))) })
}

func showing(want ...string) func(*testing.T, []string) {
	return func(t *testing.T, texts []string) {
		for _, text := range want {
			if !slices.Contains(texts, text) {
				t.Errorf("%q is not among %q", text, texts)
			}
		}
	}
}

func wantAll(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is not in:\n%s", part, text)
		}
	}
}

func TestSmallPlanShowsItsFacts(t *testing.T) {
	eachImage(t, omelette(), showing("Plan for monday (breakfast)", "5 steps, cost 5, makespan 3, flex 0.40",
		"fry", "eggs onion", "(beaten eggs)", "(sliced bread)", "protects", "(clean knife)"))
}

func TestLargePlanShowsOnlyItsOrderings(t *testing.T) {
	p := randomPlan(1, 40)
	if got := len(newPicture(newGraph(p), 0).Arrows); got != len(p.Orderings) {
		t.Errorf("%d arrows for %d orderings", got, len(p.Orderings))
	}
	eachImage(t, p, showing("thing0", "thing39"))
}

func TestCriticalPathAndThreatsAreMarked(t *testing.T) {
	wantAll(t, drawn(t, SVG, omelette()),
		`class="node step critical" data-key="step-0"`,
		`class="node step" data-key="step-1"`,
		`class="arc protects critical" data-from="step-0" data-to="step-2"`,
		`class="arc" data-from="step-1" data-to="step-3"`,
		`class="arc critical" data-from="step-2" data-to="step-3"`)
	wantAll(t, drawn(t, DOT, omelette()),
		`"step-1" [label="beat\neggs", tooltip="(beat eggs)"];`,
		`label="protects\n(clean knife)", style=dashed, color="#bc4c00"`)
}

func TestEmptyPlan(t *testing.T) {
	eachImage(t, &plan.Plan{}, showing("start", "goal", "0 steps, cost 0, makespan 0, flex 0.00"))
	p := &plan.Plan{Links: []plan.Link{{From: plan.Start, To: plan.Goal, Fact: "(done)"}}}
	eachImage(t, p, showing("(done)"))
	wantAll(t, drawn(t, pageOf, p), "The plan is empty")
}

var tag = regexp.MustCompile(`<[^>]*>`)

func TestNamesStayText(t *testing.T) {
	tags := len(tag.FindAllString(drawn(t, pageOf, named("plain")), -1))
	for _, name := range awkwardNames {
		eachImage(t, named(name), func(t *testing.T, texts []string) {
			others := slices.DeleteFunc(slices.Clone(texts), func(text string) bool { return text == name })
			if n := len(texts) - len(others); n != 4 {
				t.Errorf("%q stands %d times, want as action, argument and two facts, in %q", name, n, texts)
			}
		})
		if got := len(tag.FindAllString(drawn(t, pageOf, named(name)), -1)); got != tags {
			t.Errorf("%q changes the page from %d tags to %d", name, tags, got)
		}
	}
}

func TestUnprintableAndLongNames(t *testing.T) {
	eachImage(t, named("a\x00\x1b\xff\uffffz"), showing("a\ufffd\ufffd\ufffd\ufffdz"))
	long := strings.Repeat("x", 20_000)
	eachImage(t, named(long), showing(long[:maxColumns-1]+"…"))
	wantAll(t, drawn(t, pageOf, named(long)), long)
}

func TestSamePlanSameBytes(t *testing.T) {
	for _, format := range []func(*plan.Plan) ([]byte, error){DOT, SVG, pageOf} {
		for _, steps := range []int{maxDetailed, 100} {
			first := drawn(t, format, randomPlan(2, steps))
			if again := drawn(t, format, randomPlan(2, steps)); again != first {
				t.Errorf("two drawings of %d steps differ", steps)
			}
		}
	}
}
