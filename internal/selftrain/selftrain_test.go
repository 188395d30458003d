package selftrain

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"regpocl/internal/ground/grounder"
	"regpocl/internal/search"
	"regpocl/internal/selftrain/collect"
	"regpocl/internal/solver"
	"regpocl/internal/testkit/example"
)

func small(t *testing.T, domain string, from, to int) (problems []Problem) {
	for i := from; i <= to; i++ {
		name := fmt.Sprintf("p%02d", i)
		problems = append(problems, Problem{Problem: collect.Problem{Name: name, Task: example.Load(t, domain, "small/"+name)}})
	}
	return problems
}

func TestNoValidationProblemIsTrainedOn(t *testing.T) {
	for last := 2; last <= 12; last++ {
		var trainer Trainer
		trainer.split(small(t, "courier", 1, last))
		if len(trainer.validation) == 0 || len(trainer.training) == 0 {
			t.Fatalf("of %d problems: %d for validation and %d for training", last, len(trainer.validation), len(trainer.training))
		}
		for _, e := range trainer.validation {
			if slices.ContainsFunc(trainer.training, func(in *instance) bool { return in.Name == e.Name }) {
				t.Errorf("of %d problems: %s is in both", last, e.Name)
			}
		}
	}
}

// Work is counted, not timed, so this holds on any machine.
func TestWhatIsLearnedOnSmallProblemsPaysOnALargeOne(t *testing.T) {
	trainer := Trainer{Jobs: 2}
	if err := trainer.Run(t.Context(), small(t, "shunting", 1, 12)); err != nil {
		t.Fatal(err)
	}
	outcome, _ := trainer.Outcome()
	if !strings.Contains(outcome.Model.String(), "(coupled ?a _) before (coupled _ ?a)") {
		t.Errorf("trains are not built from the buffer outwards in\n%s", outcome.Model)
	}
	graph, err := solver.Prepare(t.Context(), example.Load(t, "shunting", "large/p04"), grounder.Options{}, false)
	if err != nil {
		t.Fatal(err)
	}
	learned, err := solver.Try(t.Context(), graph, solver.Options{Mode: solver.Auto, Model: outcome.Model}, 1e9)
	if err != nil || learned.Status != search.Solved {
		t.Fatal(learned.Status, err)
	}
	if plain, _ := solver.Try(t.Context(), graph, solver.Options{Mode: solver.Auto}, 5*learned.Work); plain.Status == search.Solved {
		t.Errorf("plain solve takes %d, and the model %d", plain.Work, learned.Work)
	}
}

func TestAGainIsMoreSolvedOrClearlyLessWorkAndCost(t *testing.T) {
	for c, want := range map[Comparison]bool{
		{6, 5, 8, 9, 2}: true, {5, 5, 8, 0.5, 1}: true, {5, 5, 8, 1.2, 0.9}: true,
		{5, 5, 8, 0.95, 1}: false, {5, 5, 8, 0.5, 1.2}: false, {4, 5, 8, 0.01, 0.5}: false, {0, 0, 8, 0, 0}: false,
	} {
		if c.Gains() != want {
			t.Errorf("%v: want %v", c, want)
		}
	}
}
