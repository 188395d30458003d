package regpocl_test

import (
	"errors"
	"reflect"
	"strings"
	"testing"

	"regpocl"
)

const pumpPredicates = `(define (domain pump) (:predicates (dry) (wet) (mains)) (:functions (level) (reading))
	(:action measure :precondition (wet) :effect (and (wet) (assign (reading) (level))))`

// changesOf validates a plan for a pump that has the given action.
func changesOf(t *testing.T, action, init, plan string) (changes []regpocl.Change, lines string, err error) {
	t.Helper()
	domain := regpocl.Source{Text: pumpPredicates + action + ")"}
	problem := regpocl.Source{Text: "(define (problem p) (:domain pump) (:init (dry) (= (level) 1) " + init + ") (:goal (wet)))"}
	_, err = regpocl.Validate(t.Context(), domain, problem, regpocl.Source{Text: plan}, regpocl.ValidateOptions{OnChange: func(c regpocl.Change) {
		changes = append(changes, c)
		lines += c.String() + "\n"
	}})
	return changes, lines, err
}

const (
	instantFill  = `(:action fill :effect (and (not (dry)) (wet) (increase (level) 0.5)))`
	durativeFill = `(:durative-action fill :duration (= ?duration 2)
		:effect (and (at start (not (dry))) (at end (wet)) (at end (increase (level) ?duration))))`
)

func TestValidateTellsWhatEachStepChanges(t *testing.T) {
	const filled = ": deletes (dry); adds (wet); changes (level) from 1 to 1.5\n"
	for _, c := range []struct {
		why, action, init, plan, want string
		invalid                       bool
	}{
		{why: "a sequence", action: instantFill, plan: "(fill) (measure) (measure)",
			want: "step 1, (fill)" + filled + "step 2, (measure): sets (reading) to 1.5\nstep 3, (measure): changes no atom or fluent\n"},
		{why: "steps at once", action: instantFill, plan: "0: (fill)\n0: (fill)",
			want: "step 1, (fill)" + filled + "step 2, (fill): deletes (dry); adds (wet); changes (level) from 1.5 to 2\n"},
		{why: "a partial order", action: instantFill,
			plan: `{"format":"regpocl-plan", "version":1, "steps":[{"id":0,"action":"measure"}, {"id":1,"action":"fill"}],
			"links":[{"from":1,"to":0,"fact":"(wet)"}, {"from":1,"to":"goal","fact":"(wet)"}], "orderings":[{"before":1,"after":0}]}`,
			want: "(fill) [id 1]" + filled + "(measure) [id 0]: sets (reading) to 1.5\n"},
		{why: "a temporal plan", action: durativeFill, init: "(at 1 (mains))", plan: "0: (fill) [2]",
			want: "at time 0, the start of step 1, (fill): deletes (dry)\nat time 1, the timed literal (mains): adds (mains)\n" +
				"at time 2, the end of step 1, (fill): adds (wet); changes (level) from 1 to 3\n"},
		{why: "a temporal plan in JSON", action: durativeFill,
			plan: `{"format":"regpocl-plan", "version":2, "steps":[{"id":0,"action":"fill","start":1,"duration":2}]}`,
			want: "at time 1, the start of (fill) [id 0]: deletes (dry)\nat time 3, the end of (fill) [id 0]: adds (wet); changes (level) from 1 to 3\n"},
		{why: "a plan that fails", action: durativeFill, plan: "0: (fill) [2]\n1: (measure)", invalid: true,
			want: "at time 0, the start of step 1, (fill): deletes (dry)\n"},
	} {
		_, got, err := changesOf(t, c.action, c.init, c.plan)
		if got != c.want || (err != nil) != c.invalid {
			t.Errorf("%s: error %v and\n%swant\n%s", c.why, err, got, c.want)
		}
	}
}

func TestTheFieldsOfAChange(t *testing.T) {
	changes, _, err := changesOf(t, durativeFill, "(at 1 (mains))", "0: (fill) [2]")
	if err != nil || len(changes) != 3 {
		t.Fatalf("got %v, %v", changes, err)
	}
	literal, end := changes[1], changes[2]
	level := end.Values[0]
	got := []any{literal.Kind, literal.Step, end.Kind, end.Step, end.Time.Float64(), end.Added, level.Fluent, level.Before.Float64(), level.After.Float64()}
	want := []any{regpocl.TimedLiteral, -1, regpocl.StepEnd, 0, 2.0, []string{"(wet)"}, "(level)", 1.0, 3.0}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestAConditionThatComesTrueTooLateGetsAHint(t *testing.T) {
	const (
		drain = `(:action drain :precondition (>= (level) 2) :effect (decrease (level) 2))`
		delay = " only at that same time, so delay this step by a separation, such as 0.001"
	)
	for _, c := range []struct{ action, init, plan, ending string }{
		{durativeFill, "", "0: (fill) [2]\n2: (measure)", "; the end of step 1, (fill), makes it true" + delay},
		{durativeFill, "(at 1 (wet))", "1: (measure)", "; the timed literal (wet) makes it true" + delay},
		{durativeFill + drain, "", "0: (fill) [2]\n2: (drain)", "where (level) is 1; the end of step 1, (fill), makes it true" + delay},
		{instantFill, "", "0: (measure)\n0: (fill)", "step 2, (fill), makes it true only at that same time, so give this step a later time stamp"},
		{instantFill + drain, "", "0: (fill)\n0: (fill)\n0: (drain)", "; it comes true only at that same time, so give this step a later time stamp"},
		// No separation would help these.
		{instantFill + drain, "", "0: (fill)\n0: (drain)", "where (level) is 1"},
		{durativeFill, "", "0: (fill) [2]\n0: (measure)", "the precondition (wet) does not hold"},
	} {
		_, _, err := changesOf(t, c.action, c.init, c.plan)
		if !errors.Is(err, regpocl.ErrInvalidPlan) || !strings.HasSuffix(err.Error(), c.ending) {
			t.Errorf("%s\ngives %v\n want %s", c.plan, err, c.ending)
		}
	}
}
