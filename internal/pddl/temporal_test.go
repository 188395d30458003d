package pddl

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

func lasts(duration, parts string) string {
	return "(:durative-action go :parameters (?v - vehicle ?p - place) :duration " + duration + " " + parts + ")"
}
func durative(parts string) string { return lasts("(= ?duration 2)", parts) }

// describeTime adds to describe what only a temporal task has.
func describeTime(t *Task, say func(string), atoms func([]Atom, []Var) []string) {
	for _, a := range t.Actions {
		d := a.Durative
		if d == nil {
			continue
		}
		formula := func(f Formula) string { return t.FormulaString(f, a.Vars, nil) }
		for _, bound := range d.Duration {
			say(fmt.Sprint("lasts ", bound.Relation, " ", t.ExpressionString(bound.Value, slices.Repeat([]ObjectID{Unbound}, len(a.Vars)))))
		}
		say("over all " + formula(d.OverAll) + " at end " + formula(d.AtEnd))
		for _, e := range d.EndEffects {
			say(fmt.Sprintf("end for %v when %s, %s, %s del %v add %v",
				e.Vars, formula(e.AtStart), formula(e.OverAll), formula(e.Condition), atoms(e.Del, a.Vars), atoms(e.Add, a.Vars)))
			describeUpdates(t, &a, &e.Effect, say)
		}
	}
	for _, l := range t.TimedLiterals {
		say(fmt.Sprint("at ", l.Time, " ", !l.Negated, " ", atoms([]Atom{l.Atom}, nil)))
	}
	say(fmt.Sprintf("metric {%v %v %v}", t.Metric.Time, t.Metric.Cost, t.Metric.Constant))
}

var temporalAccepted = []example{
	{durative(":condition (and (at start (at ?v ?p)) (over all (not (ready))) (at end (or (ready) (fast ?v))))"), "", "over all (and (not (ready))) at end (and (or (ready) (fast ?v)))"},
	{durative(":condition (forall (?t - truck) (and (at start (fast ?t)) (at end (at ?t ?p))))"), "", "needs (forall (?t - truck) (and (fast ?t)))"},
	{durative(":effect (and (at end (ready)) (at start (fast ?v)) (AT END (not (fast ?v))))"), "", "end for [] when (and), (and), (and) del [(fast ?v)] add [(ready)]"},
	{durative(":effect (forall (?t - truck) (when (and (at start (fast ?t)) (over all (ready))) (at end (when (at ?t ?p) (not (fast ?t))))))"), "", "end for [2] when (and (fast ?t)), (and (ready)), (at ?t ?p) del [(fast ?t)]"},
	{durative(":effect (and (when (at start (ready)) (at end (fast ?v))) (at end (ready)))"), "", "(and), (and), (and) del [] add [(ready)]"},
	{durative(":effect (when (at start (ready)) (at start (fast ?v)))"), "", "for [] when (ready) del [] add [(fast ?v)]"},
	{durative(":effect (and (at start (increase (total-cost) 1)) (at end (increase (total-cost) 2)))"), metric, "costs 1\n  costs 2"},
	{lasts("(and (>= ?duration (- (toll ?p))) (at end (<= ?duration (* 2 (toll home) 3))))", ""), "", "lasts >= (- (toll _))\nlasts <= (* 2 (toll home) 3)"},
	{lasts("(= ?duration 0)", ""), "", "lasts = 0"},
	{lasts("(= ?duration ^-1)", ""), "", "lasts = -1"},
	{"", "(:init (at 9.5 (not (ready))) (at 2 (and (ready) (at red home))) (at 2 (ready)))", "at 2 true [(ready)]\nat 2 true [(at red home)]\nat 9.5 false [(ready)]\nmetric {1 0 0}"},
	{durative(""), metric, "metric {0 1 0}"},
	{durative(""), "(:init (= (toll home) 4)) (:metric minimize (+ (* (toll home) total-time) (/ (+ 1 (total-cost)) 8)))", "metric {4 0.125 0.125}"},
	{"", "^(define (problem void) (:domain d)) ; no :goal", "goal (and)"},
}

var temporalInvalid = []example{
	{"^(:durative-action go :effect (at end (ready)))", "", "has no :duration"},
	{action("^:duration (= ?duration 1)"), "", "only a :durative-action"},
	{durative("^:precondition (at start (ready))"), "", "did you mean :condition?"},
	{lasts("^5", ""), "", "(= ?duration QUANTITY)"},
	{lasts("^(< ?duration 5)", ""), "", "<= and >="},
	{lasts("(= ?duration ^(/ 4))", ""), "", "takes 2 arguments"},
	{lasts("(= ?duration (^tol ?p))", ""), "", "did you mean toll?"},
	{durative(":condition (and ^(ready))"), "", "expected (at start ...), (over all ...) or (at end ...)"},
	{durative(":condition (at start (or ^(at end (ready))))"), "", "with only and, forall or when around it"},
	{durative(":effect ^(over all (ready))"), "", "at one end"},
	{durative(":effect (when (at end (ready)) ^(at start (fast ?v)))"), "", "comes later"},
	{durative(":effect (and ^(at start (ready) (at end (fast ?v)))"), "", "(at is probably not closed"},
	{does("^(at end (ready))"), "", "belongs in a :durative-action"},
	{"", "(:init (at ^-1 (ready)))", "before time 0"},
	{"", "(:init (at 3 (ready)) (at 3.0 (not ^(ready))))", "both true and false"},
	{"", "(:goal ^(at 3 (ready)))", "belongs directly in :init"},
	{durative(""), "(:metric minimize ^(/ (total-time) 0))", "divides by zero"},
}

var temporalUnsupported = []example{
	{"(:functions (f))" + durative(":effect ^(increase (f) (* #t 2))"), "", "continuous effects"},
	{"(:functions (f))", "(:init (at 9.5 ^(= (f) 1)))", "timed initial values"},
	{durative(":condition ^(preference p (at start (ready)))"), "", "preferences"},
}

func TestDurationBounds(t *testing.T) {
	for duration, want := range map[string]string{
		"(= ?duration (/ 20 3))":                                 "{6.666667 6.666667 false}",
		"(= ?duration (/ (* 3 (/ 1 3)) 1e9))":                    "{0.000001 0.000001 false}",
		"(and (>= ?duration -1) (<= ?duration (- 9 (toll ?p))))": "{0 6.5 false}",
		"(and (>= ?duration 1) (>= ?duration (toll ?p)))":        "{2.5 0 true}",
		"(and (>= ?duration 3) (<= ?duration (toll ?p)))":        "at least 3 and at most 2.5",
		"(= ?duration (- (toll ?p) 2.5))":                        "{0 0 false}",
		"(<= ?duration 0)":                                       "{0 0 false}",
		"(= ?duration -1e-9)":                                    "is -0.000001, and a duration cannot be negative",
		"(<= ?duration (- (toll ?p)))":                           "at most -2.5, and",
		"(= ?duration (/ 1 (- (toll ?p) 2.5)))":                  "(/ 1 (- (toll home) 2.5)) divides by zero",
		"(= ?duration (+ 1 (weight ?v)))":                        "(weight red) has no value",
	} {
		file, _ := example{domain: "(:functions (weight ?v))" + lasts(duration, ""), problem: "(:init (= (toll home) 2.5))"}.file()
		task, _, err := Parse(file)
		if err != nil {
			t.Fatal(err)
		}
		if got := fmt.Sprint(NewEvaluator(task).Duration(Call{Args: []ObjectID{1, 0}})); !strings.Contains(got, want) {
			t.Errorf("%s gives %s, want %s", duration, got, want)
		}
	}
}
