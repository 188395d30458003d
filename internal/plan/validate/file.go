package validate

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"regpocl/internal/base/decimal"
	"regpocl/internal/pddl"
	"regpocl/internal/plan"
	"regpocl/internal/plan/semantics"
)

// Verdict describes a valid plan. Its figures are worked out, not read from the file.
type Verdict struct {
	Steps int
	Cost  decimal.Number
	// Calls is the plan as a sequence: by time if it has time stamps, and one
	// linearisation if it is partially ordered.
	Calls []pddl.Call
	// PartialOrder is set if every linearisation was proved valid.
	PartialOrder bool
}

// File judges the decoded text of a plan file in any format. The error is a
// *plan.ReadError if the text is no plan at all; any other says why the plan is invalid.
func File(task *pddl.Task, name, text string) (Verdict, error) {
	if !plan.IsJSON(text) {
		return listing(task, name, text)
	}
	p, err := plan.ReadJSON(name, text)
	if err != nil {
		return Verdict{}, err
	}
	verdict, err := prove(task, p)
	if err != nil {
		return Verdict{}, fmt.Errorf("%s: invalid plan: %w", name, err)
	}
	return verdict, nil
}

// simultaneous is the gap up to which VAL takes two time stamps for one: a
// thousandth, and a margin for the rounding of decimal fractions.
const simultaneous = 0.001 + 1e-9

func listing(task *pddl.Task, name, text string) (Verdict, error) {
	entries, err := plan.ReadText(name, text)
	if err != nil {
		return Verdict{}, err
	}
	slices.SortStableFunc(entries, func(a, b plan.Entry) int { return cmp.Compare(a.Time, b.Time) })
	invalid := func(err error) (Verdict, error) {
		if step, ok := errors.AsType[*semantics.StepError](err); ok {
			return Verdict{}, fmt.Errorf("%s:%d: invalid plan: %w", name, entries[step.Index].Line, err)
		}
		return Verdict{}, fmt.Errorf("%s: invalid plan: %w", name, err)
	}
	names := newNames(task)
	calls := make([]pddl.Call, len(entries))
	for i, e := range entries {
		if calls[i], err = names.call(e.Words[0], e.Words[1:]); err != nil {
			return invalid(&semantics.StepError{Index: i, Step: fmt.Sprintf("(%.200s)", strings.Join(e.Words, " ")), Err: err})
		}
	}
	cost, err := run(task, calls, func(first, i int) bool {
		return entries[i].Stamped && entries[i].Time-entries[first].Time < simultaneous
	})
	if err != nil && len(calls) == 0 {
		err = fmt.Errorf("the file lists no steps, and %w", err)
	}
	if err != nil {
		return invalid(err)
	}
	return Verdict{Steps: len(calls), Cost: cost, Calls: calls}, nil
}
