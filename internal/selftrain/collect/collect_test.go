package collect

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"testing"

	"regpocl/internal/heuristics"
	"regpocl/internal/learn/dataset"
	"regpocl/internal/solver"
	"regpocl/internal/testkit/example"
)

func gather(t *testing.T, b *Batch, problems ...Problem) *dataset.Dataset {
	t.Helper()
	b.Base, b.Features = solver.FeatureConfig(DefaultHeuristic), heuristics.Names()
	if err := b.Run(t.Context(), problems); err != nil {
		t.Fatal(err)
	}
	data, _ := b.Dataset()
	return data
}

func TestRowsDependOnTheProblemAlone(t *testing.T) {
	var problems []Problem
	for _, name := range []string{"p03", "p04", "p05"} {
		problems = append(problems, Problem{name, example.Load(t, "courier", "small/"+name)})
	}
	options := Options{Rows: 20, NodeLimit: DefaultNodeLimit}
	together := gather(t, &Batch{Options: options, Jobs: 3}, problems...)
	apart := &dataset.Dataset{Features: together.Features}
	for _, p := range problems {
		apart.Rows = append(apart.Rows, gather(t, &Batch{Options: options}, p).Rows...)
	}
	if len(together.Rows) != 60 || !bytes.Equal(together.CSV(), apart.CSV()) {
		t.Errorf("together:\n%s\napart:\n%s", together.CSV(), apart.CSV())
	}
}

// A chain of three steps has four partial plans, however often they are generated.
func TestEachSeedGivesOneRow(t *testing.T) {
	chain := example.Parse(t, `(define (domain d) (:predicates (a) (b) (c))
	  (:action x :effect (a)) (:action y :precondition (a) :effect (b)) (:action z :precondition (b) :effect (c)))`,
		"(define (problem p) (:domain d) (:init) (:goal (c)))")
	var got []string
	for _, row := range gather(t, &Batch{Options: Options{Rows: 50, NodeLimit: 1000}}, Problem{"chain", chain}).Rows {
		got = append(got, fmt.Sprint(row.X[0], "+", row.Target))
	}
	slices.Sort(got)
	if !slices.Equal(got, []string{"0+3", "1+2", "2+1", "3+0"}) {
		t.Errorf("steps so far and targets: %v", got)
	}
}

func TestAHardProblemIsSkipped(t *testing.T) {
	var why error
	b := &Batch{Options: Options{Rows: 5, NodeLimit: 50}, Skipped: func(_ string, err error) { why = err }}
	if data := gather(t, b, Problem{"large", example.Load(t, "courier", "large/p01")}); len(data.Rows) != 0 || !errors.Is(why, ErrTooHard) {
		t.Errorf("%d rows; skipped because %v", len(data.Rows), why)
	}
}
