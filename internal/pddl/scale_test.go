package pddl

import (
	"fmt"
	"strings"
	"testing"
)

// repeat writes format n times, with the count and the count plus one as its arguments.
func repeat(n int, format string) string {
	var b strings.Builder
	for i := range n {
		fmt.Fprintf(&b, format, i, i+1)
	}
	return b.String()
}

func TestNestingLimit(t *testing.T) {
	nested := func(depth int) error {
		file, _ := example{"", "(:goal " + strings.Repeat("(not ", depth-3) + "(ready)" + strings.Repeat(")", depth-2), ""}.file()
		_, _, err := Parse(file)
		return err
	}
	if err := nested(maxDepth); err != nil {
		t.Error(err)
	}
	for _, depth := range []int{maxDepth + 1, 1_000_000} {
		if d := diagnosticsOf(t, nested(depth))[0]; !strings.Contains(d.Message, "limit is 1000 levels") {
			t.Error(d)
		}
	}
}

func TestSizeLimit(t *testing.T) {
	_, _, err := Parse(&File{"f", strings.Repeat("()", maxExprs+1)})
	if d := diagnosticsOf(t, err)[0]; !strings.Contains(d.Message, "limit is 10 million") {
		t.Error(d)
	}
}

// Each of these would crawl if some step were quadratic.
func TestLargeInputs(t *testing.T) {
	const n = 30_000
	chain := "(:types " + repeat(n, "t%d - t%d ") + ")"
	for name, e := range map[string]example{
		"unknown objects":      {"", "(:objects " + repeat(n, "a%d b%d ") + ") (:init " + repeat(n, "(fast c%[1]d)") + ")", "and 29980 more"},
		"unknown predicates":   {"(:predicates " + repeat(n, "(p%[1]d)") + ")", "(:init " + repeat(n, "(q%[1]d)") + ")", "and 29980 more"},
		"unbound variables":    {"(:action go :parameters (" + repeat(n, "?a%[1]d ") + ") :effect (and " + repeat(n, "(fast ?b%[1]d)") + "))", "", "and 29980 more"},
		"a chain of types":     {chain, "(:objects a - t0)", ""},
		"comparisons of types": {chain + "(:predicates (p ?x - t0))" + repeat(n, "(:action a%d :parameters (?x - t%d) :effect (p ?x))"), "", ""},
		"a chain of axioms":    {repeat(n, "(:derived (p%d) (not (p%d)))") + fmt.Sprintf("(:derived (p%d) ())", n), "", ""},
		"many sections":        {"", repeat(n, "(:objects a%d b%d)"), ""},
		"too many members":     {chain, "(:objects " + repeat(n, "a%d - t%d ") + ")", "20 million members"},
	} {
		t.Run(name, func(t *testing.T) {
			file, _ := e.file()
			_, _, err := Parse(file)
			if (err == nil) != (e.want == "") || err != nil && !strings.Contains(err.Error(), e.want) {
				t.Errorf("got %v, want %q", err, e.want)
			}
		})
	}
}

// BenchmarkParse reads problems of about 1 and 10 MB.
func BenchmarkParse(b *testing.B) {
	for _, size := range []int{1, 10} {
		places := 3000 * size
		file, _ := example{
			domain: "(:predicates (connected ?a ?b - place))",
			problem: "(:objects waypoint0 " + repeat(places, "waypoint%[2]d ") + "- place) (:init " +
				strings.Repeat(repeat(places, "\t(connected waypoint%d waypoint%d)\n"), 9) + ")",
		}.file()
		b.Run(fmt.Sprint(size, "MB"), func(b *testing.B) {
			b.SetBytes(int64(len(file.Text)))
			b.ReportAllocs()
			for b.Loop() {
				if _, _, err := Parse(file); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
