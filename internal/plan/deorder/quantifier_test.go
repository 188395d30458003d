package deorder

import (
	"fmt"
	"strings"
	"testing"

	"regpocl/internal/plan/validate"
	"regpocl/internal/testkit/example"
)

// Four variables over 100 objects have too many combinations to list.
func TestIndependentVariables(t *testing.T) {
	const (
		four = "(?a ?b ?c ?d)"
		all  = "(and (p ?a) (q ?b) (r ?c) (s ?d))"
		some = "(exists " + four + all + ")"
		none = "(forall " + four + "(not " + all + "))"
	)
	var objects, init strings.Builder
	for i := range 100 {
		fmt.Fprintf(&objects, " o%d", i)
		fmt.Fprintf(&init, " (p o%d) (q o%[1]d) (r o%[1]d)", i)
	}
	// Each plan is valid only with its first step, which makes (s o7) true.
	for _, c := range []struct{ name, derived, try, goal, fault string }{
		{"precondition", "", ":precondition " + some + " :effect (done)", "(done)", "(exists"},
		{"nested", "", ":precondition (exists (?a) (exists (?b) (and (p ?a) (exists (?c ?d) (and (q ?b) (r ?c) (s ?d)))))) :effect (done)", "(done)", "(exists"},
		{"alternating", "", ":precondition (forall (?a) (exists (?d) (forall (?b ?c) " + all + "))) :effect (done)", "(done)", "(exists"},
		{"universal", "", ":precondition (forall " + four + " (imply (and (p ?a) (q ?b) (r ?c) (= ?d o7)) (s ?d))) :effect (done)", "(done)", "(imply (and (p o0) (q o0) (r o0) (= o7 o7)) (s o7))"},
		{"goal", "", ":effect (done)", "(not " + none + ")", "(not (forall"},
		{"derived", "(:derived (ready) " + some + ")", ":precondition (ready) :effect (done)", "(done)", "(ready)"},
		{"condition of an effect", "", ":effect (when " + some + " (done))", "(done)", "(done)"},
		{"effect", "", ":effect (forall " + four + " (when " + all + " (and (done) (not (p ?a)) (not (s ?d)))))", "(and (done) (not (p o9)))", "(done)"},
	} {
		t.Run(c.name, func(t *testing.T) {
			task := example.Parse(t, fmt.Sprintf(`(define (domain d) (:requirements :adl) (:constants %s) (:predicates (p ?x) (q ?x) (r ?x) (s ?x) (ready) (done))
			  %s (:action try %s) (:action set :parameters (?x) :effect (s ?x))
			  (:action spoil :parameters (?x) :effect (and (not (p ?x)) (not (q ?x)) (not (r ?x)))))`, &objects, c.derived, c.try),
				fmt.Sprintf("(define (problem p) (:domain d) (:init %s) (:goal %s))", &init, c.goal))
			if p := deorderList(t, task, "(set o7) (try)"); (len(p.Orderings) == 1) == (c.name == "goal") {
				t.Errorf("the orderings are %v", p.Orderings)
			}
			if _, err := validate.File(task, "steps", "(try)"); err == nil || !strings.Contains(err.Error(), c.fault) {
				t.Errorf("got %v, want %s to be blamed", err, c.fault)
			}
		})
	}
}
