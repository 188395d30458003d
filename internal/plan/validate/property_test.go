package validate

import (
	"math/rand/v2"
	"slices"
	"testing"

	"regpocl/internal/testkit/randomtask"
)

func TestSequenceAgreesWithBruteForce(t *testing.T) {
	verdicts := map[bool]int{}
	for _, level := range randomtask.Levels {
		for seed := range uint64(50) {
			task, random := randomtask.Generate(seed, level), rand.New(rand.NewPCG(seed, 2))
			calls, _ := randomtask.Wander(task.Task, random, 4)
			options := randomtask.Calls(task.Task)
			for range min(20, 20*len(calls)) {
				altered := slices.Clone(calls)
				switch i, j := random.IntN(len(calls)), random.IntN(len(calls)); random.IntN(3) {
				case 0:
					altered = slices.Delete(altered, i, i+1)
				case 1:
					altered[i], altered[j] = altered[j], altered[i]
				default:
					altered[i] = options[random.IntN(len(options))]
				}
				want := randomtask.Solves(task.Task, altered)
				if _, err := Sequence(task.Task, altered); (err == nil) != want {
					t.Fatalf("%s seed %d: %v is valid: %v, but the error is %v\n%s", level, seed, altered, want, err, task)
				}
				verdicts[want]++
			}
		}
	}
	if verdicts[true] < 300 || verdicts[false] < 300 {
		t.Errorf("too few plans of one kind: %v", verdicts)
	}
}
