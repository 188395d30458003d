package pocl

import (
	"slices"
	"strings"
	"testing"
)

func TestParseStrategy(t *testing.T) {
	got, err := ParseStrategy("{n, s}1lifo/{u,l}MW_add/{n,s}R")
	want := Strategy{{threatTypes, 1, newestFirst}, {unsafeOpen | localOpen, unbounded, mostWork}, {threatTypes, unbounded, atRandom}}
	if err != nil || !slices.Equal(got, want) {
		t.Errorf("got %v, %v; want %v", got, err, want)
	}
}

func TestBadStrategies(t *testing.T) {
	for text, want := range map[string]string{
		"MW-Lok":                    "did you mean MW-Loc",
		"{n,s}LR":                   "could leave an open condition unselected",
		"{n,s}LR/{u}LR":             "could leave an open condition unselected",
		"{n,s}LR/{o}2LR":            "could leave an open condition unselected",
		"{n}LR/{o}LR":               "could leave a threat unselected",
		"{n,s,o}MW_add":             "orders open conditions, not threats",
		"{n,x}LR":                   `unknown flaw type "x"`,
		"{}LR":                      `unknown flaw type ""`,
		"{n,s,o}LIFOO":              "did you mean LIFO",
		"{n,s,o}LR/":                "want {types}",
		"{o}99999999999999999999LR": "too large",
	} {
		if _, err := ParseStrategy(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}
