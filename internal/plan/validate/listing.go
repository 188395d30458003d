package validate

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"regpocl/internal/pddl"
	"regpocl/internal/plan"
	"regpocl/internal/plan/overload"
	"regpocl/internal/plan/semantics"
)

// This file judges a plan that is a list of steps.

// goalStep is the made-up last step with which FF and its heirs meet a disjunctive goal.
const goalStep = "reach-goal"

// listing judges a list of steps.
func (o Options) listing(task *pddl.Task, name, text string) (Verdict, error) {
	names := newNames(task)
	entries, err := plan.ReadText(name, text, names.isCall, o.Warn, task.Poll)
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
			return Verdict{}, &InvalidError{name, entries[step.Index].Line, err}
		}
		return Verdict{}, &InvalidError{Name: name, Why: err}
	}
	calls := make([]pddl.Call, len(entries))
	for i, e := range entries {
		task.Poll()
		calls[i], err = names.call(e.Words[0], e.Words[1:])
		if err != nil {
			return invalid(&semantics.StepError{Index: i, Step: fmt.Sprintf("(%.200s)", strings.Join(e.Words, " ")), Err: err})
		}
	}
	judge := o.classical
	if task.IsTemporal() {
		judge = o.temporal
	}
	verdict, err := judge(task, entries, calls)
	switch {
	case err == nil:
		verdict.CloseCall = closeCall(task, verdict, o.simultaneous(entries), o.Tolerance)
		return verdict, nil
	case errors.Is(err, errTooManyReadings):
		return Verdict{}, &plan.ReadError{Name: name, Message: err.Error()}
	case overload.Ambiguous(task, calls):
		err = fmt.Errorf("%w; no other choice among the actions that share a name makes a plan", err)
	case len(calls) == 0:
		err = fmt.Errorf("the file lists no steps, and %w", err)
	}
	return invalid(err)
}

func (o Options) classical(task *pddl.Task, entries []plan.Entry, calls []pddl.Call) (Verdict, error) {
	joins, choice := o.simultaneous(entries), overload.Choice{Calls: calls}
	if overload.Ambiguous(task, calls) {
		choice = overload.Choose(task, calls, joins)
	}
	replay{task: task, observe: o.Observe}.sequence(choice.Calls, joins)
	cost, err := run(task, choice.Calls, joins, exactly)
	if err != nil && choice.Partial {
		err = errTooManyReadings
	}
	return Verdict{Steps: len(calls), Cost: cost, Calls: choice.Calls}, err
}

func (o Options) temporal(task *pddl.Task, entries []plan.Entry, calls []pddl.Call) (Verdict, error) {
	timed := make([]pddl.TimedCall, len(calls))
	for i, e := range entries {
		action := &task.Actions[calls[i].Action]
		// Planners print a token duration for an instant step, and VAL ignores it too.
		duration, err := e.Duration()
		switch needed := action.Durative != nil && action.Overloads == nil; {
		case !e.Stamped:
			err = errors.New("it has no start time; in a temporal plan, write TIME: (action args) [DURATION]")
		case err == nil || !needed:
			timed[i] = pddl.TimedCall{Call: calls[i], Start: e.Time, Duration: duration}
			continue
		case e.Bracket == "":
			err = errors.New("it has no duration; write one after it, as in [2.5]")
		default:
			err = fmt.Errorf("its duration, %.40q, is not a number such as 2.5", e.Bracket)
		}
		return Verdict{}, &semantics.StepError{Index: i, Step: task.CallString(calls[i]), Err: err}
	}
	r, err := runAnyReading(task, timed, func(int) bool { return true }, o.Tolerance)
	replay{task: task, observe: o.Observe}.timed(r, o.Tolerance)
	return r.verdict, err
}

// simultaneous tells which of the sorted entries run at once with the one before.
func (o Options) simultaneous(entries []plan.Entry) func(i int) bool {
	joins, first := make([]bool, len(entries)), 0
	for i, e := range entries {
		start := entries[first].Time
		joins[i] = i > 0 && e.Stamped && !e.InTurn && (e.Time.Cmp(start) == 0 || e.Time.Less(start.Add(o.Tolerance)))
		if !joins[i] {
			first = i
		}
	}
	return func(i int) bool { return joins[i] }
}
