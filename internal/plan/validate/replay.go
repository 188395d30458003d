package validate

import (
	"regpocl/internal/base/decimal"
	"regpocl/internal/pddl"
	"regpocl/internal/plan"
	"regpocl/internal/plan/semantics"
)

// This file reports what each step of a plan changes.

// Change is what one happening of a plan did.
type Change struct {
	Kind semantics.Kind
	// Step is the id of the step in a JSON plan, and otherwise its place from 0 in the order of time. A timed literal has -1.
	Step int
	// Name speaks of the happening as an error would.
	Name string
	// Time is set if the plan is Temporal.
	Time     decimal.Number
	Temporal bool
	semantics.Outcome
}

// To judge a plan may take several runs, or none. So one whose changes are wanted is run once more,
// as far as it goes, and what stops that run is left for the judge to say.
type replay struct {
	task    *pddl.Task
	observe func(Change) // nil if no run is wanted

	// A JSON plan has these: itself, and the id of each of the calls.
	plan *plan.Plan
	ids  []plan.StepID
}

// sequence runs calls in turn. If joins(i), call i runs at once with the one before.
func (r replay) sequence(calls []pddl.Call, joins func(i int) bool) {
	if r.observe == nil {
		return
	}
	in, err := semantics.Instantiate(r.task, calls)
	if err != nil {
		return
	}
	in.Observe(func(i int, outcome semantics.Outcome) { r.observe(r.change(in, i, outcome)) })
	_, _ = runSteps(in, joins)
}

// timed repeats a run of a temporal plan.
func (r replay) timed(run timedRun, tolerance decimal.Number) {
	if r.observe == nil || run.in == nil {
		return
	}
	in, err := semantics.InstantiateHappenings(r.task, run.happenings)
	if err != nil {
		return
	}
	in.Observe(func(i int, outcome semantics.Outcome) {
		change := r.change(in, i, outcome)
		change.Time, change.Temporal = run.times[i], true
		r.observe(change)
	})
	run.in = in
	_, _ = run.play(tolerance)
}

func (r replay) change(in *semantics.Instance, i int, outcome semantics.Outcome) Change {
	step := &in.Steps[i]
	change := Change{Kind: step.Kind, Step: step.Number, Name: in.Describe(i), Outcome: outcome}
	switch {
	case step.Kind == semantics.Timed:
		change.Step = -1
	case r.plan != nil:
		id := r.ids[step.Number]
		change.Step, change.Name = int(id), step.Kind.PartOf()+describe(r.plan, id)
	}
	return change
}
