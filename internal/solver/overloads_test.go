package solver

import (
	"regexp"
	"testing"

	"regpocl/internal/plan/validate"
	"regpocl/internal/testkit/example"
	"regpocl/internal/testkit/randomtask"
)

// Giving all actions one name changes no optimum, and every format of a plan has one cost.
func TestActionsWithOneName(t *testing.T) {
	for seed := range uint64(150) {
		source := randomtask.Generate(seed, randomtask.ADL)
		want, err := solve(t, source.Task, Options{Mode: Auto, Anytime: true})
		if err != nil {
			continue
		}
		task := example.Parse(t, regexp.MustCompile(`:action act\d`).ReplaceAllString(source.DomainText, ":action act"), source.ProblemText)
		plans, err := solve(t, task, Options{Mode: Auto, Anytime: true})
		if err != nil || plans[len(plans)-1].Cost.Cmp(want[len(want)-1].Cost) != 0 {
			t.Fatalf("seed %d: another optimum, or %v\n%v", seed, err, source)
		}
		for _, p := range plans {
			for _, text := range [][]byte{p.IPC(), p.Timed(), p.JSON()} {
				if verdict, err := validate.File(task, "f", string(text)); err != nil || verdict.Cost.Cmp(p.Cost) != 0 {
					t.Fatalf("seed %d: cost %v, %v for\n%s%v", seed, verdict.Cost, err, text, source)
				}
			}
		}
	}
}
