package solver

import (
	"errors"
	"sync"
	"testing"

	"regpocl/internal/pocl"
	"regpocl/internal/pocl/trace"
	"regpocl/internal/testkit/randomtask"
)

// Solve validates each plan. The searches are traced, so that the recorder meets every kind of step and flaw.
func TestEachAlgorithmWithTimeAndNumbers(t *testing.T) {
	solved := map[pocl.Algorithm]int{}
	for seed := range uint64(48) {
		level := randomtask.Levels[seed/2%uint64(len(randomtask.Levels))]
		source := []func(uint64, randomtask.Level) randomtask.Task{randomtask.GenerateTemporal, randomtask.GenerateNumeric}[seed%2](seed, level)
		solvable := sync.OnceValue(func() (found bool) {
			if source.IsTemporal() {
				_, found = randomtask.SolveOnGrid(source.Task)
			} else {
				_, found, _ = randomtask.SolveNumeric(source.Task)
			}
			return found
		})
		for _, algorithm := range []pocl.Algorithm{pocl.IDA, pocl.Hill} {
			config := FeatureConfig("usable")
			config.Algorithm, config.Plain, config.Trace = algorithm, seed%5 == 0, &trace.Recorder{}
			plans, err := solve(t, source.Task, Options{PlanSpace: &config, NodeLimit: 200, Anytime: seed%7 == 0})
			_, unsolvable := errors.AsType[*UnsolvableError](err)
			_, refused := errors.AsType[*UnrefinableError](err)
			if unsolvable && solvable() || len(plans) == 0 && !unsolvable && !refused && !errors.Is(err, ErrGaveUp) {
				t.Errorf("%s, seed %d: %v\n%v", algorithm, seed, err, source)
			}
			if len(plans) > 0 && len(config.Trace.Page(nil).Frames) > 0 {
				solved[algorithm]++
			}
		}
	}
	if solved[pocl.IDA] < 10 || solved[pocl.Hill] < 10 {
		t.Errorf("solved and traced only %v", solved)
	}
}
