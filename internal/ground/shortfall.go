package ground

import (
	"slices"

	"regpocl/internal/pddl"
)

// Shortfall is a numeric condition that can never hold.
type Shortfall struct {
	// Call needs it, unless it is a goal.
	Call *pddl.Call
	*Comparison
	// Variables are those of its terms.
	Variables []VariableInfo
	// Blocked says that some action would help, but can never be applied itself.
	Blocked bool
	// Assigned says that some action gives a variable of it a value, which does not do.
	Assigned bool
	// Needed says that an unreachable goal depends on it.
	Needed bool
}

// shortfalls looks at a task that is indexed and not yet pruned.
func (t *Task) shortfalls() (found []Shortfall) {
	reachable, seen := t.reachable(), t.NewFactSet()
	assigned := make([]bool, len(t.Numbers.Variables))
	for i := range t.Actions {
		for _, u := range t.Actions[i].Updates() {
			assigned[u.Variable] = assigned[u.Variable] || u.Assigns
		}
	}
	var queue []Fact
	visit := func(call *pddl.Call, needs []Fact, needed bool) {
		for _, f := range needs {
			if reachable.Has(f) {
				continue
			}
			if needed && !seen.Has(f) {
				seen.Add(f)
				queue = append(queue, f)
			}
			if t.IsNumericCondition(f) && !slices.ContainsFunc(needs, func(f Fact) bool { return !reachable.Has(f) && !t.IsNumericCondition(f) }) {
				s := Shortfall{Call: call, Comparison: t.Facts[f].Comparison, Blocked: len(t.Achievers[f]) > 0, Needed: needed}
				for _, term := range s.Terms {
					s.Variables = append(s.Variables, t.Numbers.Variables[term.Variable])
				}
				s.Assigned = slices.ContainsFunc(s.Terms, func(term Term) bool { return assigned[term.Variable] })
				found = append(found, s)
			}
		}
	}
	visit(nil, t.Goal, true)
	for i := 0; i < len(queue); i++ {
		for _, o := range t.Achievers[queue[i]] {
			var call *pddl.Call
			if id := t.Operators[o].Action; id != NoAction {
				call = new(t.Actions[id].Call)
			}
			visit(call, t.Operators[o].Pre, true)
		}
	}
	for i := range t.Actions {
		visit(new(t.Actions[i].Call), t.Actions[i].Pre, false)
	}
	return found
}
