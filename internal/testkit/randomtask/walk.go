package randomtask

import (
	"math/rand/v2"
	"slices"

	"regpocl/internal/pddl"
)

// Wander returns a plan with detours: up to steps random ones, then a shortest
// way to the goal. The walk may have reached a dead end.
func Wander(task *pddl.Task, random *rand.Rand, steps int) (calls []pddl.Call, solved bool) {
	options, s := Calls(task), Initial(task)
	for range 10 * steps {
		call := options[random.IntN(len(options))]
		if next, applicable := Apply(task, s, call); applicable && len(calls) < steps {
			calls, s = append(calls, call), next
		}
	}
	rest, solved, _ := solveFrom(task, s, numericStates)
	return slices.Concat(calls, rest), solved
}
