package temporal

import (
	"slices"

	"regpocl/internal/ground"
)

// This file turns a plan over happenings into one of the compressed task.

// mostWaiting bounds the steps that wait at a time, and with that the work for each happening.
const mostWaiting = 256

// Contract is the inverse of Expand, as far as there is one: it returns nil if the steps do not work when each is taken whole.
// A step is taken at its start or, if it lacks something there, as soon after as it can be.
func (c *Compressed) Contract(happenings []ground.ActionID) []ground.ActionID {
	startingAt := slices.Repeat([]ground.ActionID{ground.NoAction}, len(c.Happenings.Actions))
	for id := range ground.ActionID(len(c.Actions)) {
		startingAt[c.Actions[id].Timing.Happenings[0]] = id
	}
	simulator := ground.NewSimulator(c.Task)
	state, next := simulator.Initial(), c.NewFactSet()
	canTake := func(id ground.ActionID) bool {
		return state.HasAll(c.Actions[id].Pre) && simulator.Apply(id, state, next)
	}

	sequence := []ground.ActionID{}
	var waiting []ground.ActionID
	for _, happening := range happenings {
		c.Source.Poll()
		if startingAt[happening] == ground.NoAction {
			continue
		}
		waiting = append(waiting, startingAt[happening])
		for i := slices.IndexFunc(waiting, canTake); i >= 0; i = slices.IndexFunc(waiting, canTake) {
			sequence = append(sequence, waiting[i])
			waiting = slices.Delete(waiting, i, i+1)
			state, next = next, state
		}
		if len(waiting) > mostWaiting {
			return nil
		}
	}
	if !state.HasAll(c.Goal) {
		return nil
	}
	return sequence
}
