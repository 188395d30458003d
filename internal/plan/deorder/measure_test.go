package deorder

import (
	"math/rand/v2"
	"testing"

	"regpocl/internal/testkit/randomtask"
)

func TestMeasureAgreesWithPlan(t *testing.T) {
	measured := 0
	for _, level := range randomtask.Levels {
		for seed := range uint64(150) {
			source := randomtask.Generate(seed, level)
			calls, solved := randomtask.Wander(source.Task, rand.New(rand.NewPCG(seed, 1)), 12)
			if !solved {
				continue
			}
			p, err := Plan(source.Task, calls)
			cost, makespan, errMeasure := Measure(source.Task, calls)
			if err != nil || errMeasure != nil || cost.Cmp(p.Cost) != 0 || makespan.Cmp(p.Makespan) != 0 {
				t.Fatalf("%v %d: cost %v and makespan %v; %v, %v\n%v", level, seed, cost, makespan, err, errMeasure, source)
			}
			measured++
		}
	}
	if measured < 50 {
		t.Errorf("only %d plans were measured", measured)
	}
}
