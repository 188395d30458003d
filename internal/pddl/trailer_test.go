package pddl

import (
	"fmt"
	"strings"
	"testing"
)

const (
	bellDomain  = "(define (domain bell) (:predicates (rung) (heard)) (:functions (volume) (total-cost))\n(:action ring :effect (and (rung) (increase (total-cost) 1))))\n"
	bellProblem = "(define (problem noon) (:domain bell)\n(:init %s) (:goal (rung)) (:metric minimize (total-cost)))\n"
)

func parseBell(domain, problem string) (*Task, string, error) {
	task, warnings, err := Parse(&File{"d", domain}, &File{"p", problem})
	var lines []string
	for _, w := range warnings {
		lines = append(lines, fmt.Sprintf("%v %s", w.Pos, w.Message))
	}
	return task, strings.Join(lines, "\n"), err
}

func TestHarmlessTrailersAreSkippedWithAWarning(t *testing.T) {
	const (
		surplus = "ignoring this ), which closes nothing"
		notes   = "ignoring this text after the end of (define ...); a comment starts with ;"
	)
	problem := fmt.Sprintf(bellProblem, "")
	for trailer, want := range map[string]string{
		")":                                 "d:3:1 " + surplus,
		"))\n)":                             "d:3:1 " + surplus,
		"ask the verger":                    "d:3:1 " + notes,
		") to do":                           "d:3:1 " + surplus + "\nd:3:3 " + notes,
		"1) oil it (soon) :-( and :init it": "d:3:1 " + notes,
		"the plan is\n(ring)":               "d:3:1 " + notes,
		"----\n" + problem:                  "d:3:1 " + notes,
		"; only a comment )":                "",
	} {
		task, warnings, err := parseBell(bellDomain+trailer, problem)
		if err != nil || warnings != want || len(task.Actions) != 1 {
			t.Errorf("%q: got %v and the warnings %q", trailer, err, warnings)
		}
	}
}

func TestPDDLAfterTheEndIsAnError(t *testing.T) {
	for _, trailer := range []string{
		"(:action hear :effect (heard))",
		") (:action hear :effect (heard))",
		"and one more: (:action hear :effect (heard))",
		"notes (:constraints (always (rung)))",
		"notes (:acton hear)",
		":action hear",
		"hear :effect (heard))",
		"(heard)))",
	} {
		if _, _, err := parseBell(bellDomain+trailer, fmt.Sprintf(bellProblem, "")); err == nil {
			t.Errorf("%q was skipped", trailer)
		}
	}
}

func TestATrailerDoesNotHideAnotherMistake(t *testing.T) {
	_, _, err := parseBell(strings.Replace(bellDomain, "(and (rung)", "(and (rang)", 1)+") see :effect above", fmt.Sprintf(bellProblem, ""))
	if found := diagnosticsOf(t, err); len(found) != 1 || !strings.Contains(found[0].Message, "unknown predicate rang") {
		t.Errorf("got %v", err)
	}
}

func TestTheWarningNamesALikelierPlaceForASurplusParenthesis(t *testing.T) {
	_, warnings, err := parseBell(bellDomain, "(define (problem noon) (:metric minimize (total-cost)) (:goal (and\n(or (rung))\n    (heard)))))")
	if err != nil || !strings.HasSuffix(warnings, "check the parentheses at p:2:11") {
		t.Errorf("got %v and the warnings %q", err, warnings)
	}
}

func TestIrregularValues(t *testing.T) {
	for init, want := range map[string]struct{ values, warnings string }{
		"(= (volume) 1) (= (volume) 2) (= (volume) 2)": {"2", "p:2:23 (volume) has two values: 2 here replaces 1 at p:2:8"},
		"(= (total-cost) 5) (= (total-cost) 0)":        {"", "p:2:27 (total-cost) has two values: 0 here replaces 5 at p:2:8"},
		"(= (pitch a) 1) (= (pitch b) 2) (= volume 3)": {"3", "p:2:12 ignoring the values of pitch, which the domain does not declare as a function"},
		"(= (volme) 1)": {"", "p:2:12 ignoring the values of volme, which the domain does not declare as a function; did you mean volume?"},
	} {
		task, warnings, err := parseBell(bellDomain, fmt.Sprintf(bellProblem, init))
		if err != nil {
			t.Fatalf("%s: %v", init, err)
		}
		values := strings.Join(namesOf(task.Values, func(v Value) string { return v.Number.String() }), " ")
		if values != want.values || warnings != want.warnings {
			t.Errorf("%s: got the values %q and the warnings %q", init, values, warnings)
		}
	}
	_, _, err := parseBell(bellDomain, fmt.Sprintf(bellProblem, "(= (rung) 1)"))
	if err == nil {
		t.Error("a predicate was given a value")
	}
}
