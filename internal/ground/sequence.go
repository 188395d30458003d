package ground

import (
	"cmp"
	"encoding/binary"
	"slices"

	"regpocl/internal/base/decimal"
	"regpocl/internal/pddl"
)

// This file converts between sequences of ground actions and plans in the domain's terms.

// Calls names the actions of a sequential plan.
func (t *Task) Calls(sequence []ActionID) []pddl.Call {
	calls := make([]pddl.Call, len(sequence))
	for i, a := range sequence {
		calls[i] = t.Actions[a].Call
	}
	return calls
}

// Cost sums the costs of a sequential plan.
func (t *Task) Cost(sequence []ActionID) (cost decimal.Number) {
	for _, a := range sequence {
		cost = cost.Add(t.Actions[a].Cost)
	}
	return cost
}

// Sequence is the inverse of Calls, for a valid plan. The task must have been ground with KeepRepeats.
// Steps that cannot serve the goal have no ground action, and are left out.
func (t *Task) Sequence(calls []pddl.Call) []ActionID {
	return slices.DeleteFunc(t.actionsOf(calls), func(id ActionID) bool { return id == NoAction })
}

// actionsOf gives each call its action or start, or else NoAction. It indexes the calls, which are far fewer than the actions.
func (t *Task) actionsOf(calls []pddl.Call) []ActionID {
	var key []byte
	places := make(map[string][]int, len(calls))
	for i, call := range calls {
		key = appendKey(key[:0], call)
		places[string(key)] = append(places[string(key)], i)
	}
	ids := slices.Repeat([]ActionID{NoAction}, len(calls))
	for id := range ActionID(len(t.Actions)) {
		a := &t.Actions[id]
		if a.Snap() != Instantaneous && a.Snap() != Start {
			continue
		}
		key = appendKey(key[:0], a.Call)
		for _, i := range places[string(key)] {
			ids[i] = id
		}
	}
	return ids
}

func appendKey(key []byte, call pddl.Call) []byte {
	key = binary.AppendVarint(key, int64(call.Action))
	for _, object := range call.Args {
		key = binary.AppendVarint(key, int64(object))
	}
	return key
}

// TimedSequence is Sequence for a temporal plan. It lists the happenings by time or, for a compressed
// task, the steps by their starts. It returns nil if they are no plan when taken in turn.
func (t *Task) TimedSequence(calls []pddl.TimedCall) []ActionID {
	type timed struct {
		time decimal.Number
		id   ActionID
	}
	var all []timed
	untimed := make([]pddl.Call, len(calls))
	for i := range calls {
		untimed[i] = calls[i].Call
	}
	for i, id := range t.actionsOf(untimed) {
		call := calls[i]
		if id != NoAction {
			all = append(all, timed{call.Start, id})
			if t.Actions[id].Snap() == Start {
				all = append(all, timed{call.Start.Add(call.Duration), t.Actions[id].Timing.Other})
			}
		}
	}
	for i := 0; t.Snaps != nil && i < len(t.Snaps.Literals); i++ {
		all = append(all, timed{t.Actions[t.Snaps.Literals[i]].Timing.Min.Number(), t.Snaps.Literals[i]})
	}
	// A condition over all may begin as its step starts, and stop as it ends.
	turn := [...]int{End: 0, TimedLiteral: 1, Instantaneous: 2, Start: 3}
	slices.SortStableFunc(all, func(a, b timed) int {
		return cmp.Or(a.time.Cmp(b.time), turn[t.Actions[a.id].Snap()]-turn[t.Actions[b.id].Snap()])
	})
	sequence := make([]ActionID, len(all))
	for i := range all {
		sequence[i] = all[i].id
	}
	for i, state := range NewSimulator(t).States(sequence) {
		if i < len(sequence) && !state.HasAll(t.Actions[sequence[i]].Pre) || i == len(sequence) && !state.HasAll(t.Goal) {
			return nil
		}
	}
	return sequence
}
