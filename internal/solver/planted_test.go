package solver

import (
	"errors"
	"flag"
	"testing"

	"regpocl/internal/plan/validate"
	"regpocl/internal/testkit/randomtask"
)

var plantedTasks = flag.Uint64("planted", 1150, "how many tasks TestPlantedPlansAreFound tries")

// Each task has a plan, so the only excuse for not finding one is to give up, and that must be rare.
func TestPlantedPlansAreFound(t *testing.T) {
	var missed []uint64
	for seed := range *plantedTasks {
		source := randomtask.GeneratePlanted(seed)
		if _, err := validate.File(source.Task.Task, "planted", source.Plan); err != nil {
			t.Fatalf("%d: %v\n%v%s", seed, err, source.Task, source.Plan)
		}
		_, err := solve(t, source.Task.Task, Options{Mode: Auto, NodeLimit: 50_000})
		if errors.Is(err, ErrGaveUp) {
			missed = append(missed, seed)
		} else if err != nil {
			t.Errorf("%d: %v\n%v%s", seed, err, source.Task, source.Plan)
		}
	}
	t.Logf("of %d tasks, these seeds got no plan: %v", *plantedTasks, missed)
	if 200*uint64(len(missed)) >= *plantedTasks {
		t.Errorf("%d got no plan, which is not fewer than 1 in 200", len(missed))
	}
}
