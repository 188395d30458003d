package selftrain

import (
	"fmt"
	"slices"
	"testing"

	"regpocl/internal/selftrain/collect"
	"regpocl/internal/testkit/example"
)

func TestNoProblemOfTheExamIsTrainedOn(t *testing.T) {
	var problems []collect.Problem
	for i := 12; i > 6; i-- {
		name := fmt.Sprintf("p%02d", i)
		problems = append(problems, collect.Problem{Name: name, Task: example.Load(t, "courier", "small/"+name)})
		if len(problems) == 1 {
			continue
		}
		var trainer Trainer
		if err := trainer.divide(t.Context(), problems); err != nil {
			t.Fatal(err)
		}
		if len(trainer.exam) == 0 || len(trainer.lessons) == 0 {
			t.Fatalf("of %d problems: %d in the exam and %d lessons", len(problems), len(trainer.exam), len(trainer.lessons))
		}
		for _, e := range trainer.exam {
			if slices.ContainsFunc(trainer.lessons, func(lesson exercise) bool { return lesson.name == e.name }) {
				t.Errorf("of %d problems: %s is in both", len(problems), e.name)
			}
		}
	}
}

func TestAChallengerMustSolveAsManyWithClearlyLessWork(t *testing.T) {
	champion := Marks{Solved: 5, Of: 8, Work: 100}
	for challenger, want := range map[Marks]bool{{5, 8, 50}: true, {6, 8, 80}: true, {5, 8, 95}: false, {4, 8, 1}: false} {
		if challenger.beats(champion) != want {
			t.Errorf("%+v beats the champion: want %v", challenger, want)
		}
	}
}
