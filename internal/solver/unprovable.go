package solver

import (
	"fmt"

	"regpocl/internal/pddl"
)

// UnprovableError is the refusal of a task in which no plan could be proved optimal.
type UnprovableError struct {
	At   pddl.Pos
	What string
}

func (e *UnprovableError) Error() string {
	return fmt.Sprintf("%v: optimal search does not support %s; anytime search looks for ever better plans without a proof", e.At, e.What)
}

// WithFlags is the message for a command.
func (e *UnprovableError) WithFlags() string {
	return fmt.Sprintf("%v: --optimal does not support %s; --anytime looks for ever better plans without a proof", e.At, e.What)
}

// unprovable names the first part of a task that makes it more than classical, if there is one.
func unprovable(task *pddl.Task) error {
	for i := range task.Actions {
		if a := &task.Actions[i]; a.Durative != nil {
			return &UnprovableError{a.Pos, "temporal tasks, and " + a.Name + " is a durative action"}
		}
	}
	if len(task.TimedLiterals) > 0 {
		return &UnprovableError{task.TimedLiterals[0].Atom.Pos, "temporal tasks, and this is a timed initial literal"}
	}
	if !task.IsNumeric() {
		return nil
	}
	if x := task.Metric.Expression; x != nil {
		if at, found := conditionalCost(task, x); found {
			return &UnprovableError{at, "costs inside when or forall, which make " + task.Functions[x.Function].Name + " a numeric fluent"}
		}
		return &UnprovableError{x.Pos, "numeric metrics, only a least sum of fixed action costs"}
	}
	conditions := []*pddl.Formula{&task.Goal}
	for i := range task.Actions {
		conditions = append(conditions, &task.Actions[i].Precondition)
		for k := range task.Actions[i].Effects {
			e := &task.Actions[i].Effects[k]
			if conditions = append(conditions, &e.Condition); len(e.Updates) > 0 {
				return &UnprovableError{e.Updates[0].Pos, "numeric fluents such as " + task.Functions[e.Updates[0].Function].Name}
			}
		}
	}
	for i := range task.Axioms {
		conditions = append(conditions, &task.Axioms[i].Body)
	}
	for ; len(conditions) > 0 && conditions[0].Op != pddl.Compare; conditions = conditions[1:] {
		for i := range conditions[0].Parts {
			conditions = append(conditions, &conditions[0].Parts[i])
		}
	}
	conditions = append(conditions, &task.Goal) // if the parser has folded the comparison away
	return &UnprovableError{conditions[0].Pos, "numeric conditions"}
}

// conditionalCost finds an effect that adds to a plain metric only under a condition or a quantifier.
func conditionalCost(task *pddl.Task, metric *pddl.Expression) (at pddl.Pos, found bool) {
	if metric.Op != pddl.Fluent || task.Metric.Maximise {
		return at, false
	}
	for i := range task.Actions {
		for _, e := range task.Actions[i].Effects {
			for _, u := range e.Updates {
				if u.Function == metric.Function && (!e.Condition.IsTrue() || len(e.Vars) > 0) {
					return u.Pos, true
				}
			}
		}
	}
	return at, false
}
