package draw

import (
	"regexp"
	"strconv"
	"testing"

	"regpocl/internal/base/decimal"
	"regpocl/internal/plan"
)

// doorway has one step inside another, and a deadline for it.
func doorway(inner string) *plan.Plan {
	dusk := plan.LiteralID(0)
	return &plan.Plan{
		Domain: "doors", Problem: "evening", Temporal: true, Makespan: decimal.New(45, 1), Separation: decimal.New(1, 3),
		Steps: []plan.Step{
			{Action: "hold", Args: []string{"door"}, Duration: decimal.New(45, 1), Slack: decimal.New(15, 1)},
			{Action: inner, Args: []string{"box"}, Start: decimal.New(15, 1), Duration: decimal.Int(3)},
		},
		TimedLiterals: []plan.TimedLiteral{{Time: decimal.Int(6), Fact: "(not (lit))", Deadline: true}},
		Links: []plan.Link{
			{From: 0, To: 0, ToAt: plan.OverAll, Fact: "(open)"},
			{From: 0, To: 1, ToAt: plan.OverAll, Fact: "(open)"},
			{From: plan.Start, To: 1, ToAt: plan.AtEnd, Fact: "(lit)"},
			{From: 1, FromAt: plan.AtEnd, To: plan.Goal, Fact: "(inside box)"},
		},
		Orderings: []plan.Ordering{
			{Before: 0, After: 1}, {Before: 1, BeforeAt: plan.AtEnd, After: 0, AfterAt: plan.AtEnd}, {Before: 1, BeforeAt: plan.AtEnd, After: dusk},
		},
		Protections: []plan.Protection{{Link: 1, Threat: 0, ThreatAt: plan.AtEnd}, {Link: 2, Threat: dusk}},
	}
}

func TestChartIsToScale(t *testing.T) {
	svg := drawn(t, SVG, doorway("carry"))
	showing("(carry box)", "needs (open)", "at 6 (not (lit))")(t, svgTexts(t, svg))
	wantAll(t, svg, `class="node step critical" data-key="step-1"`, `class="node pin deadline"`,
		"the end of (carry box) before the end of (hold door): protects (open)")
	bar := func(id plan.StepID) (left, width float64) {
		found := regexp.MustCompile(`data-key="` + key(id) + `">.*?<rect x="(.*?)".*? width="(.*?)"`).FindStringSubmatch(svg)
		left, _ = strconv.ParseFloat(found[1], 64)
		width, _ = strconv.ParseFloat(found[2], 64)
		return left, width
	}
	outerLeft, outer := bar(0)
	if innerLeft, inner := bar(1); inner/2 != outer/3 || innerLeft-outerLeft != outer/3 {
		t.Errorf("the bars are at %v+%v and %v+%v", outerLeft, outer, innerLeft, inner)
	}
}

func TestTemporalGraphNamesTheEnds(t *testing.T) {
	wantAll(t, drawn(t, DOT, doorway("carry")), `t1 [label=1.5,`, `"carry\nbox\nuntil 4.5"`, `"deadline\n(not (lit))"`,
		`label="(open)\nfrom its start"`, `label="protects\n(open)\nto its end"`, "constraint=false")
}

func TestChartShowsNamesAsText(t *testing.T) {
	for _, name := range awkwardNames {
		p := doorway(name)
		showing(shorten(printable(p.Steps[1].Call()), labelColumns))(t, svgTexts(t, drawn(t, SVG, p)))
	}
}

func TestChartOfAnyLength(t *testing.T) {
	for _, length := range []string{"0", "1e-900", "0.000001", "1e15", "1e900"} {
		p := doorway("carry")
		p.Makespan, _ = decimal.Parse(length)
		p.Steps[0].Duration = p.Makespan
		if svg := drawn(t, SVG, p); regexp.MustCompile(`NaN|Inf`).MatchString(svg) {
			t.Errorf("a makespan of %s gives\n%s", length, svg)
		}
		drawn(t, pageOf, p) // JSON has no infinity
	}
}
