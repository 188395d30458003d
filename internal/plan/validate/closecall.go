package validate

import (
	"regpocl/internal/base/decimal"
	"regpocl/internal/pddl"
	"regpocl/internal/plan/semantics"
)

// CloseCallError says that a plan is valid, but that VAL would reject it, since it does not compare exactly.
type CloseCallError struct{ Why error }

func (e *CloseCallError) Error() string {
	return "the plan is valid, but VAL compares numbers less exactly, and would find that " + e.Why.Error()
}

// arithmetic says how a run compares numbers.
type arithmetic uint8

const (
	exactly arithmetic = iota
	likeVAL
)

func (a arithmetic) apply(in *semantics.Instance) {
	if a == likeVAL {
		in.Numbers.ImitateVAL()
	}
}

// closeCall runs a valid plan again as VAL would. Of a classical one, calls that run at once are told by joins.
func closeCall(task *pddl.Task, v Verdict, joins func(i int) bool, tolerance decimal.Number) *CloseCallError {
	var err error
	switch {
	case !task.IsNumeric():
	case v.Temporal:
		_, err = runTimed(task, v.Timed, tolerance, likeVAL)
	default:
		_, err = run(task, v.Calls, joins, likeVAL)
	}
	if err == nil {
		return nil
	}
	return &CloseCallError{err}
}

func inTurn(int) bool { return false }
