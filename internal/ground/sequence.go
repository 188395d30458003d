package ground

import (
	"fmt"

	"regpocl/internal/pddl"
)

// Sequence is the inverse of Calls, for a valid plan. The task must have been ground
// with KeepRepeats. Steps that cannot serve the goal have no ground action, and are left out.
func (t *Task) Sequence(calls []pddl.Call) []ActionID {
	ids := make(map[string]ActionID, len(t.Actions))
	for id := range t.Actions {
		ids[fmt.Sprint(t.Actions[id].Call)] = ActionID(id)
	}
	sequence := []ActionID{}
	for _, call := range calls {
		if id, kept := ids[fmt.Sprint(call)]; kept {
			sequence = append(sequence, id)
		}
	}
	return sequence
}
