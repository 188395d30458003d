package randomtask

import (
	"maps"
	"math"
	"slices"
	"strings"

	"regpocl/internal/pddl"
)

// State is the set of true atoms, such as "(q a)", static and derived ones included.
// The value of a fluent that actions change is among them too, as in "(= (fuel) 3)".
type State map[string]bool

// Atoms lists the state in alphabetical order.
func (s State) Atoms() []string { return slices.Sorted(maps.Keys(s)) }

// Solve returns a plan with the fewest steps, if there is one.
func Solve(task *pddl.Task) (calls []pddl.Call, solvable bool) {
	calls, solvable, _ = solveFrom(task, Initial(task), math.MaxInt)
	return calls, solvable
}

func solveFrom(task *pddl.Task, first State, limit int) (calls []pddl.Call, solvable, exhaustive bool) {
	exhaustive = search(task, first, limit, func(s State, path []pddl.Call) bool {
		solvable = IsGoal(task, s)
		if solvable {
			calls = path
		}
		return !solvable
	})
	return calls, solvable, exhaustive
}

// Reachable lists every reachable state, nearest first.
func Reachable(task *pddl.Task) []State {
	var states []State
	search(task, Initial(task), math.MaxInt, func(s State, _ []pddl.Call) bool {
		states = append(states, s)
		return true
	})
	return states
}

// Solves reports whether calls is a plan.
func Solves(task *pddl.Task, calls []pddl.Call) bool {
	s := Initial(task)
	for _, call := range calls {
		var applicable bool
		s, applicable = Apply(task, s, call)
		if !applicable {
			return false
		}
	}
	return IsGoal(task, s)
}

// search visits states breadth first until visit returns false. It makes about limit of them, and reports whether those were enough.
func search(task *pddl.Task, first State, limit int, visit func(State, []pddl.Call) bool) (exhaustive bool) {
	type node struct {
		state State
		path  []pddl.Call
	}
	calls := Calls(task)
	seen := map[string]bool{}
	var queue []node
	enqueue := func(basic State, path []pddl.Call) {
		if key := strings.Join(basic.Atoms(), ""); !seen[key] {
			seen[key] = true
			queue = append(queue, node{derive(task, basic), path})
		}
	}
	enqueue(forget(task, maps.Clone(first)), nil)
	for exhaustive = true; len(queue) > 0 && visit(queue[0].state, queue[0].path); queue = queue[1:] {
		if len(seen) > limit || task.IsNumeric() && queue[0].state.hasLongValue() {
			exhaustive = false
			continue
		}
		for _, call := range calls {
			if next, applicable := successor(task, queue[0].state, call); applicable {
				enqueue(next, append(slices.Clip(queue[0].path), call))
			}
		}
	}
	return exhaustive
}

// Calls lists every action with every choice of arguments of the right types.
func Calls(task *pddl.Task) []pddl.Call {
	var calls []pddl.Call
	for id, action := range task.Actions {
		e := newScope(task, nil, action.Vars, nil)
		e.each(firstVars(action.Arity), func() {
			calls = append(calls, pddl.Call{Action: pddl.ActionID(id), Args: slices.Clone(e.values[:action.Arity])})
		})
	}
	return calls
}
