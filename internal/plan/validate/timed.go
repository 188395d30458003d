package validate

import (
	"errors"
	"fmt"
	"slices"

	"regpocl/internal/base/decimal"
	"regpocl/internal/pddl"
	"regpocl/internal/plan/semantics"
)

// timedRun is what happened when a temporal plan ran.
type timedRun struct {
	in         *semantics.Instance
	verdict    Verdict
	happenings []semantics.Happening
	times      []decimal.Number // by happening
	// became lists, by literal, the times at which it turned true.
	became map[semantics.Literal][]decimal.Number
	// begun counts the steps that had started when the run ended.
	begun int
}

// runTimed takes calls that are sorted by their starts. As in VAL, the goal must hold once
// every step has ended and every timed literal has come, and the makespan counts only the steps.
func runTimed(task *pddl.Task, calls []pddl.TimedCall, tolerance decimal.Number, numbers arithmetic) (r timedRun, err error) {
	makespan, err := r.checkSteps(task, calls, leewayFor(tolerance))
	if err != nil {
		return r, err
	}
	r.happenings, r.times = semantics.Unfold(task, calls)
	r.in, err = semantics.InstantiateHappenings(task, r.happenings)
	if err != nil {
		return r, err
	}
	numbers.apply(r.in)
	timeline, err := r.play(tolerance)
	if err != nil {
		return r, err
	}
	if err := timeline.CheckGoal(); err != nil {
		return r, r.blameLateLiteral(err, makespan)
	}
	cost, err := timeline.Cost(makespan)
	if err != nil {
		return r, err
	}
	r.verdict = Verdict{Steps: len(calls), Cost: cost, Temporal: true, Timed: calls, Makespan: makespan}
	return r, nil
}

// leewayFor returns how far a duration may be from its action's.
func leewayFor(tolerance decimal.Number) decimal.Number {
	return decimal.Max(tolerance, semantics.DurationTolerance)
}

// play runs the happenings at their times.
func (r *timedRun) play(tolerance decimal.Number) (*semantics.Timeline, error) {
	timeline, leeway := r.in.Timeline(), leewayFor(tolerance)
	r.begun = 0
	r.became = map[semantics.Literal][]decimal.Number{}
	for _, group := range r.in.Simultaneous(r.times, tolerance) {
		now := r.times[slices.Min(group)]
		for _, i := range group {
			r.begun = max(r.begun, r.in.Steps[i].Number+1)
		}
		made, err := advance(timeline, group, leeway)
		if fault, ok := errors.AsType[*semantics.StepError](err); ok {
			fault.Err = fmt.Errorf("at time %v, %w", now, fault.Err)
			return nil, withAdvice(fault, fmt.Sprintf("delay this step by a separation, such as %v", leeway))
		}
		for _, l := range made {
			r.became[l] = append(r.became[l], now)
		}
	}
	return timeline, nil
}

// advance first checks the durations that depend on the state.
func advance(timeline *semantics.Timeline, group []int, leeway decimal.Number) ([]semantics.Literal, error) {
	for _, i := range group {
		if err := timeline.CheckDuration(i, leeway); err != nil {
			return nil, err
		}
	}
	return timeline.Advance(group...)
}

// checkSteps checks what needs no state, and returns the makespan.
func (r *timedRun) checkSteps(task *pddl.Task, calls []pddl.TimedCall, tolerance decimal.Number) (makespan decimal.Number, err error) {
	values := semantics.NewValues(task)
	for i, c := range calls {
		task.Poll()
		r.begun = i + 1
		if err := checkStep(task, values, c, tolerance); err != nil {
			return makespan, &semantics.StepError{Index: i, Step: task.CallString(c.Call), Err: err}
		}
		makespan = decimal.Max(makespan, c.Start)
		if task.Actions[c.Action].Durative != nil {
			makespan = decimal.Max(makespan, c.Start.Add(c.Duration))
		}
	}
	return makespan, nil
}

func checkStep(task *pddl.Task, values semantics.Values, c pddl.TimedCall, tolerance decimal.Number) error {
	if c.Start.Sign() < 0 {
		return fmt.Errorf("it starts at %v, before time 0", c.Start)
	}
	if err := semantics.CheckArguments(task, c.Call); err != nil || task.Actions[c.Action].Durative == nil {
		return err
	}
	return values.CheckDuration(c.Call, c.Duration, tolerance)
}

// blameLateLiteral adds to the error of a goal that a timed literal undoes after the last step.
func (r *timedRun) blameLateLiteral(err error, makespan decimal.Number) error {
	wanted := semantics.Conjuncts(r.in.Goal)
	seen := map[semantics.Fact]bool{}
	for i := len(r.times) - 1; i >= 0 && makespan.Less(r.times[i]); i-- {
		l := r.in.Steps[i].Changes[0].Literal
		if !seen[l.Fact()] && slices.Contains(wanted, l.Not()) {
			return fmt.Errorf("%w; the goal must outlast %s, at time %v", err, r.in.Describe(i), r.times[i])
		}
		seen[l.Fact()] = true
	}
	return err
}
