package regpocl

import (
	"fmt"
	"strings"

	"regpocl/internal/plan/semantics"
	"regpocl/internal/plan/validate"
)

// Change is what a step, one end of a durative step, or a timed literal did when [Validate] ran a plan.
// An effect that leaves things as they were is no part of it.
type Change struct {
	// Kind is StepStart, StepEnd or TimedLiteral.
	Kind PointKind
	// Step is the id of the step in a JSON plan, and otherwise its place from 0 in the order of time. A timed literal has -1.
	Step int
	// Time is set in a temporal plan.
	Time Number
	// Added and Deleted hold atoms, such as "(at van yard)".
	Added, Deleted []string
	Values         []ValueChange

	heading string
}

// ValueChange says how a numeric fluent changed, to nine decimals.
type ValueChange struct {
	Fluent        string // such as "(fuel van)"
	Before, After Number
	// WasUndefined says that the fluent had no value before.
	WasUndefined bool
}

// String writes a line such as "step 2, (drive van): deletes (parked van); changes (fuel van) from 5 to 3".
func (c Change) String() string {
	var parts []string
	if len(c.Deleted) > 0 {
		parts = append(parts, "deletes "+strings.Join(c.Deleted, " "))
	}
	if len(c.Added) > 0 {
		parts = append(parts, "adds "+strings.Join(c.Added, " "))
	}
	for _, v := range c.Values {
		if v.WasUndefined {
			parts = append(parts, fmt.Sprintf("sets %s to %v", v.Fluent, v.After))
		} else {
			parts = append(parts, fmt.Sprintf("changes %s from %v to %v", v.Fluent, v.Before, v.After))
		}
	}
	if parts == nil {
		return c.heading + ": changes no atom or fluent"
	}
	return c.heading + ": " + strings.Join(parts, "; ")
}

func exportChange(from validate.Change) Change {
	c := Change{Kind: StepStart, Step: from.Step, Time: Number{from.Time}, Added: from.Added, Deleted: from.Deleted, heading: from.Name}
	switch from.Kind {
	case semantics.End:
		c.Kind = StepEnd
	case semantics.Timed:
		c.Kind = TimedLiteral
	case semantics.Instant, semantics.Start:
	}
	if from.Temporal {
		c.heading = fmt.Sprintf("at time %v, %s", from.Time, from.Name)
	}
	for _, v := range from.Values {
		c.Values = append(c.Values, ValueChange{v.Fluent, Number{v.Before}, Number{v.After}, v.WasUndefined})
	}
	return c
}
