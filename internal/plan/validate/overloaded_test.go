package validate

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"regpocl/internal/pddl"
	"regpocl/internal/plan"
	"regpocl/internal/testkit/example"
)

func workshop(t *testing.T, init, goal string) *pddl.Task {
	var objects strings.Builder
	for i := range 40 {
		fmt.Fprint(&objects, " o", i)
	}
	return example.Parse(t, `(define (domain d) (:predicates (match) (lighter) (lit) (smoke) (red ?x) (blue ?x))
	  (:action ignite :precondition (match) :effect (and (lit) (smoke) (increase (total-cost) 5)))
	  (:action ignite :precondition (lighter) :effect (and (lit) (increase (total-cost) 2)))
	  (:action ignite :parameters (?x) :effect (and (lit) (increase (total-cost) 9)))
	  (:action air :effect (not (smoke)))
	  (:action paint :parameters (?x) :effect (and (red ?x) (increase (total-cost) 1)))
	  (:action paint :parameters (?x) :effect (and (blue ?x) (increase (total-cost) 2))))`,
		fmt.Sprintf("(define (problem p) (:domain d) (:objects %s) (:init %s) (:goal %s) (:metric minimize (total-cost)))", &objects, init, goal))
}

func TestAStepMeansTheCheapestNamesakeThatWorks(t *testing.T) {
	const step = `{"format": "regpocl-plan", "version": 1, "steps": [{"id":0, "action":"ignite" %s}],
	  "links": [{"from":"start","to":0,"fact":"(match)"}, {"from":0,"to":"goal","fact":"(lit)"}]}`
	var paint string
	for i := range 40 {
		paint += fmt.Sprintf("(paint o%d)", i)
	}
	for _, c := range []struct{ init, goal, plan, want string }{
		{"(match)", "(lit)", "(ignite)", "cost 5"},
		{"(match) (lighter)", "(lit)", "(ignite)", "cost 2"},
		{"(match) (lighter)", "(smoke)", "(ignite)", "cost 5"},
		{"", "(lit)", "(ignite o1)", "cost 9"},
		{"(match)", "(lit)", "0: (ignite) (air)", "at the same time"},
		{"(match) (lighter)", "(lit)", "0: (ignite) (air)", "cost 2"},
		{"", "(forall (?x) (blue ?x))", paint, "cost 80"},
		{"", "(lit)", "(ignite)", "does not hold; no other choice"},
		{"(match)", "(red o1)", "(ignite)", "the goal (red o1) does not hold"},
		{"(match)", "(lit)", fmt.Sprintf(step, ""), "cost 5"},
		{"(match) (lighter)", "(lit)", fmt.Sprintf(step, `,"definition":1`), "cost 5"},
		{"(match)", "(lit)", fmt.Sprintf(step, `,"definition":2`), "no causal link supports the precondition (lighter)"},
		{"(match)", "(lit)", fmt.Sprintf(step, `,"definition":4`), "the domain has 3"},
	} {
		verdict, err := File(workshop(t, c.init, c.goal), "f", c.plan)
		if got := fmt.Sprint("cost ", verdict.Cost); err == nil && got != c.want || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("%v: %s, %v", c, got, err)
		}
	}
	// This plan is valid, so a search that gives up must not call it invalid.
	_, err := File(workshop(t, "", "(and (or (red o0) (lit)) (forall (?x) (or (= ?x o0) (blue ?x) (lit))))"), "f", paint+"(air)")
	if _, gaveUp := errors.AsType[*plan.ReadError](err); !gaveUp {
		t.Error(err)
	}
}
