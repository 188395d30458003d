package validate

import (
	"errors"
	"sync"

	"regpocl/internal/base/decimal"
	"regpocl/internal/pddl"
	"regpocl/internal/plan/semantics"
)

// This file finds which action each step of a temporal plan means, where several share a name.

// mostReadings bounds the steps that are run in the search for the right actions, to about a second's worth.
const mostReadings = 200_000

// errTooManyReadings ends that search without a verdict.
var errTooManyReadings = errors.New("actions share a name, and the steps can be read in too many ways to try all: " +
	"give each action its own name, or validate the plan as JSON")

// runAnyReading is runTimed for steps that may each mean any action of their name, if open.
// It takes the first reading that works or, failing that, the one that gets furthest.
func runAnyReading(task *pddl.Task, calls []pddl.TimedCall, open func(i int) bool, tolerance decimal.Number) (timedRun, error) {
	options, chosen := meanings(task, calls, open, leewayFor(tolerance)), make([]int, len(calls))
	var best timedRun
	var failure error
	for work := 0; work <= mostReadings; work += len(calls) + len(task.Init)/10 + 1 {
		for i := range calls {
			calls[i].Action = options[i][chosen[i]]
		}
		r, err := runTimed(task, calls, tolerance, exactly)
		if err == nil {
			return r, nil
		}
		if failure == nil || r.begun > best.begun {
			best, failure = r, err
		}
		// Only a step that had begun can be the cause, so the last of those with another meaning takes it.
		i := min(r.begun, len(calls)) - 1
		for i >= 0 && chosen[i]+1 == len(options[i]) {
			i--
		}
		if i < 0 || r.in == nil {
			return best, failure
		}
		chosen[i]++
		clear(chosen[i+1:])
	}
	return best, errTooManyReadings
}

// meanings lists for each call the actions that fit its arguments and its duration, or else one that does not.
func meanings(task *pddl.Task, calls []pddl.TimedCall, open func(i int) bool, tolerance decimal.Number) [][]pddl.ActionID {
	options := make([][]pddl.ActionID, len(calls))
	values := sync.OnceValue(func() semantics.Values { return semantics.NewValues(task) })
	for i, c := range calls {
		for _, id := range task.Actions[c.Action].Overloads {
			c.Action = id
			if open(i) && checkStep(task, values(), c, tolerance) == nil {
				options[i] = append(options[i], id)
			}
		}
		if options[i] == nil {
			options[i] = []pddl.ActionID{calls[i].Action}
		}
	}
	return options
}
