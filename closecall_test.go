package regpocl_test

import (
	"strings"
	"testing"

	"regpocl"
)

func TestSolveWarnsOfAPlanThatVALWouldReject(t *testing.T) {
	domain := text(`(define (domain lock) (:requirements :adl :fluents) (:predicates (opened)) (:functions (level))
		(:action drain :effect (decrease (level) 1))
		(:action open :precondition (not (< (level) 4)) :effect (opened)))`)
	problem := text("(define (problem full) (:domain lock) (:init (= (level) 4)) (:goal (opened)))")
	var warnings []error
	p, err := regpocl.Solve(t.Context(), domain, problem, regpocl.SolveOptions{OnWarning: func(w error) { warnings = append(warnings, w) }})
	if err != nil || len(p.Steps) != 1 || len(warnings) != 1 || !strings.Contains(warnings[0].Error(), "valid, but VAL") {
		t.Errorf("got %v and %v, with the warnings %v", p, err, warnings)
	}
}
