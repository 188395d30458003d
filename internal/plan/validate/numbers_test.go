package validate

import (
	"fmt"
	"strings"
	"testing"

	"regpocl/internal/testkit/example"
)

func TestNumbers(t *testing.T) {
	const thrice, tenth = "(act) (act) (act)", ":effect (increase (a) 0.1)"
	const watch = "(:durative-action watch :duration (= ?duration %s) :condition (over all %s))"
	for _, c := range []struct{ act, others, rest, plan, want string }{
		{tenth, "", "(:goal (= (a) 1.3)) (:metric maximize (/ (a) (total-time)))", thrice, "cost 0.433333333."},
		{tenth, "", "(:goal (> (a) 1.3))", thrice, "the goal (> (a) 1.3) does not hold at the end, where (a) is 1.3"},
		{":effect (scale-down (a) 3)", "", "(:goal (= (* 27 (a)) 1))", thrice, "cost 3."},
		{":effect (and (assign (a) (b)) (assign (b) (a)))", "", "(:goal (and (= (a) 0) (= (b) 1)))", "(act)", "cost 1."},
		{":effect (and (increase (a) (a)) (increase (a) (a)))", "", "(:goal (= (a) 3))", "(act)", "cost 1."},
		{":effect (and (assign (a) 2) (increase (a) 1))", "", "(:goal ())", "(act)", "changes (a) twice"},
		{":effect (decrease (unset) 1)", "", "(:goal ())", "(act)", "(unset) has no value"},
		{":effect (assign (a) (/ 1 (b)))", "", "(:goal ())", "(act)", "(/ 1 (b)) divides by zero"},
		{":effect (scale-down (a) (b))", "", "(:goal ())", "(act)", "divides by zero"},
		{":effect (scale-up (a) 1e150)", "", "(:goal ())", thrice, "step 3, (act): it cannot change (a): the result overflows"},
		{tenth, "", "(:goal (not (> (unset) 0)))", "", "where (unset) has no value"},
		{tenth, "", "(:goal (imply (> (unset) 0) (done)))", "", "where (unset) has no value"},
		{tenth, "", "(:goal ()) (:metric minimize (unset))", "", "the metric is undefined at the end"},
		{tenth, "", "(:goal (= (a) 1.2))", "0: (act)\n0: (act)", "cost 2."},
		{":effect (assign (a) 2)", "", "(:goal ())", "0: (act)\n0: (act)", "it assigns (a), which step 1, (act), assigns at the same time"},
		{":precondition (> (a) 0) " + tenth, "", "(:goal ())", "0: (act)\n0: (act)", "it reads (a), which step 1, (act), changes"},
		{":effect (increase (a) 1)", "(:action act :effect (increase (a) 2))", "(:goal (< (a) 7)) (:metric maximize (a))", thrice, "cost 6."},
		{tenth, fmt.Sprintf(watch, "(a)", "()"), "(:goal ())", "0: (act)\n1: (watch) [1]", "at time 1, its duration is 1, and must be 1.1"},
		{tenth, fmt.Sprintf(watch, "2", "(< (a) 1.1)"), "(:goal ())", "0: (watch) [2]\n1: (act)", "does not hold after step 2, (act), where (a) is 1.1"},

		// These are valid, but not for VAL.
		{tenth, "", "(:goal (not (< (a) 1)))", "", "cost 0. the plan is valid, but VAL"},
		{":effect (when (> (a) 1) (assign (a) 9))", "", "(:goal (< (a) 5))", "(act)", "cost 1. the plan is valid, but VAL"},
		{tenth, "", "(:goal (or (> (unset) 0) (> (a) 0)))", "", "would find that a condition is undefined"},
		{":effect (increase (b) 0.1)", fmt.Sprintf(watch, "2", "(<= (b) 0.3)"), "(:goal ())", "0: (watch) [2]\n0: (act)\n0: (act)\n0: (act)", "cost 2. the plan is valid, but VAL"},
	} {
		task := example.Parse(t, "(define (domain d) (:predicates (done)) (:functions (a) (b) (unset)) (:action act "+c.act+") "+c.others+")",
			"(define (problem p) (:init (= (a) 1) (= (b) 0)) "+c.rest+")")
		verdict, err := File(task, "plan", c.plan)
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprintf("cost %v.", verdict.Cost)
		}
		if verdict.CloseCall != nil {
			got += " " + verdict.CloseCall.Error()
		}
		if !strings.Contains(got, c.want) || (verdict.CloseCall != nil) != (strings.Contains(c.want, "VAL") || strings.Contains(c.want, "would find")) {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}
