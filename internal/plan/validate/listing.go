package validate

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"regpocl/internal/pddl"
	"regpocl/internal/plan"
	"regpocl/internal/plan/semantics"
)

// goalStep is the made-up last step with which FF and its heirs meet a disjunctive goal.
const goalStep = "reach-goal"

// listing judges a list of steps.
func (o Options) listing(task *pddl.Task, name, text string) (Verdict, error) {
	names := newNames(task)
	entries, err := plan.ReadText(name, text, names.isCall, o.Warn)
	if err != nil {
		return Verdict{}, err
	}
	slices.SortStableFunc(entries, func(a, b plan.Entry) int { return a.Time.Cmp(b.Time) })
	if last := len(entries) - 1; last >= 0 && strings.EqualFold(strings.Join(entries[last].Words, " "), goalStep) && !names.actions.has(goalStep) {
		o.Warn(fmt.Sprintf("%s:%d: warning: skipping (%s), which the planner made up to mark the goal", name, entries[last].Line, goalStep))
		entries = entries[:last]
	}
	invalid := func(err error) (Verdict, error) {
		if step, ok := errors.AsType[*semantics.StepError](err); ok {
			return Verdict{}, fmt.Errorf("%s:%d: invalid plan: %w", name, entries[step.Index].Line, err)
		}
		return Verdict{}, fmt.Errorf("%s: invalid plan: %w", name, err)
	}
	calls := make([]pddl.Call, len(entries))
	for i, e := range entries {
		if calls[i], err = names.call(e.Words[0], e.Words[1:]); err != nil {
			return invalid(&semantics.StepError{Index: i, Step: fmt.Sprintf("(%.200s)", strings.Join(e.Words, " ")), Err: err})
		}
	}
	joins, ambiguous := o.simultaneous(entries), semantics.HasNamesakes(task, calls)
	choice := semantics.Choice{Calls: calls}
	if ambiguous {
		choice = semantics.Choose(task, calls, joins)
	}
	cost, err := run(task, choice.Calls, joins)
	switch {
	case err == nil:
		return Verdict{Steps: len(calls), Cost: cost, Calls: choice.Calls}, nil
	case choice.Partial:
		return Verdict{}, &plan.ReadError{Name: name, Message: "actions share a name, and the steps can be read in too many ways to try all: " +
			"give each action its own name, or validate the plan as JSON"}
	case ambiguous:
		err = fmt.Errorf("%w; no other choice among the actions that share a name makes a plan", err)
	case len(calls) == 0:
		err = fmt.Errorf("the file lists no steps, and %w", err)
	}
	return invalid(err)
}

// simultaneous tells which of the sorted entries run at once with the one before.
func (o Options) simultaneous(entries []plan.Entry) func(i int) bool {
	joins, first := make([]bool, len(entries)), 0
	for i, e := range entries {
		start := entries[first].Time
		if joins[i] = i > 0 && e.Stamped && !e.InTurn && (e.Time.Cmp(start) == 0 || e.Time.Less(start.Add(o.Tolerance))); !joins[i] {
			first = i
		}
	}
	return func(i int) bool { return joins[i] }
}
