package deorder

import (
	"testing"

	"regpocl/internal/base/decimal"
	"regpocl/internal/plan/validate"
	"regpocl/internal/testkit/randomtask"
)

// A planted plan has overlapping copies of a step, numbers, and windows that are about as tight as it allows.
func TestPlantedPlansAreRescheduled(t *testing.T) {
	t.Parallel()
	for seed := range *seeds {
		planted := randomtask.GeneratePlanted(seed)
		task := planted.Task.Task
		verdict, err := validate.File(task, "planted", planted.Plan)
		if err != nil {
			t.Fatalf("seed %d: %v\n%s%s", seed, err, planted.Task, planted.Plan)
		}
		p, err := Reschedule(task, verdict.Timed, decimal.Number{}, DefaultSeparation)
		if err == nil {
			err = validate.PartialOrder(task, p)
		}
		if err != nil && !isCloseCall(err) {
			t.Errorf("seed %d: %v\n%s%s", seed, err, planted.Task, planted.Plan)
		}
	}
}
