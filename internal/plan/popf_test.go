package plan

import (
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"regpocl/internal/base/decimal"
)

// Each reader of POPF's output has its own idea of which lines are the plan.
var popfReaders = map[string]func(output string) string{
	"PlanSys2": func(output string) string {
		_, rest, _ := strings.Cut(output, "Solution Found\n")
		return regexp.MustCompile(`(?m)^;.*\n`).ReplaceAllString(rest, "")
	},
	"ROSPlan": func(output string) string {
		found := regexp.MustCompile(`(?s);;;; Solution Found.*; Time[^\n]*\n((?:[^\n]{2,}\n)*)`).FindStringSubmatch(output)
		return strings.Join(found[min(1, len(found)):], "")
	},
	"VS Code": func(output string) string {
		return regexp.MustCompile(`(?m)(^[\d.]+: *\(.*\) *\[[\d.]+\]\n)+`).FindString(output)
	},
}

func TestEachReaderOfPOPFFindsEveryStep(t *testing.T) {
	p := &Plan{Temporal: true, Cost: decimal.New(25, 1), Steps: []Step{
		{Action: "wave"},
		{Action: "drive", Args: []string{"r2", "hall"}, Start: decimal.New(1, 7), Duration: decimal.Int(1e15)},
	}}
	// Two of them need a duration on each step, one a single space after the colon, and one numbers without exponents.
	const want = "0.000: (wave)  [0.001]\n0.0000001: (drive r2 hall)  [1000000000000000.000]\n"
	output := string(p.POPF(1234 * time.Millisecond))
	for name, read := range popfReaders {
		if got := read(output); got != want {
			t.Errorf("%s reads %q from\n%s", name, got, output)
		}
	}
	if lines := strings.Split(output, "\n"); !slices.Contains(lines, "; Cost: 2.500") || !slices.Contains(lines, "; Time 1.23") {
		t.Errorf("the figures are not in\n%s", output)
	}
}
