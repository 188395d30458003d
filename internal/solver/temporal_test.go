package solver

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"regpocl/internal/testkit/example"
	"regpocl/internal/testkit/randomtask"
)

// Solve validates each plan. The grid has no plan whose steps must be closer than its ticks, so
// it only shows that there is one.
func TestRandomTemporalTasksAgainstAGrid(t *testing.T) {
	solvables, solved, others, proved := 0, 0, 0, 0
	for _, level := range randomtask.Levels {
		for seed := range uint64(60) {
			source := randomtask.GenerateTemporal(seed, level)
			_, solvable := randomtask.SolveOnGrid(source.Task)
			mode := []Mode{Auto, Auto, POCL, Forward}[seed%4]
			plans, err := solve(t, source.Task, Options{Mode: mode, NodeLimit: 1000, Anytime: seed%3 == 0})
			_, unsolvable := errors.AsType[*UnsolvableError](err)
			switch {
			case unsolvable && (solvable || len(plans) > 0):
				t.Errorf("%v %d: %v, but there is a plan\n%v", level, seed, err, source)
			case err != nil && !unsolvable && !errors.Is(err, ErrGaveUp) && len(plans) == 0:
				t.Errorf("%v %d: %v\n%v", level, seed, err, source)
			case mode != Auto:
			case solvable:
				solvables++
				if len(plans) > 0 {
					solved++
				}
			case len(plans) == 0:
				others++
				if unsolvable {
					proved++
				}
			}
			for i := 1; i < len(plans); i++ {
				if !plans[i].Cost.Less(plans[i-1].Cost) {
					t.Fatalf("%v %d: plan %d is no better than the one before", level, seed, i+1)
				}
			}
		}
	}
	if 100*solved < 95*solvables || 2*proved < others {
		t.Errorf("solved %d of %d, and proved %d of %d unsolvable", solved, solvables, proved, others)
	}
}

func durative(name, duration, condition, effect string) string {
	return fmt.Sprintf("(:durative-action %s :duration %s :condition (and %s) :effect (and %s))", name, duration, condition, effect)
}

// Each has a plan, or may have, in a way that a careless proof would miss.
func TestTheEdgesOfTime(t *testing.T) {
	const five, once = "(= ?duration 5)", "(at start (a))"
	hold := durative("hold", five, once, "(at start (not (a))) (at start (p)) (at end (not (p)))")
	for name, c := range map[string]struct{ actions, init, goal, want string }{
		"a step as long as the one around it": {hold + durative("in", five, "(over all (p))", "(at end (g))"), "(a)", "(g)", "makespan 5"},
		"a step a little longer":              {hold + durative("in", "(= ?duration 5.0001)", "(over all (p))", "(at end (g))"), "(a)", "(g)", "no plan exists"},
		"less room than the separation": {
			hold + durative("in", "(= ?duration 4.9999)", "(at start (p)) (at end (p))", "(at end (g))"), "(a)", "(g)", "gave up",
		},
		"two starts that give each other's conditions": {
			durative("x", five, "(over all (q))", "(at start (p)) (at end (g))") + durative("y", five, "(over all (p))", "(at start (q))"), "", "(g)", "gave up",
		},
		"two ends that take each other's away": {
			durative("x", five, "(over all (p))", "(at end (not (q))) (at end (g))") + durative("y", five, "(over all (q))", "(at end (not (p))) (at end (a))"),
			"(p) (q)", "(g) (a)", "gave up",
		},
		"an end that needs what its start sets off": {
			durative("ask", five, "(at end (q))", "(at start (p)) (at end (g))") + durative("answer", "(= ?duration 1)", "(at start (p))", "(at end (q))"), "", "(g)", "makespan 5",
		},
		"a literal that nothing needs, just as a step ends": {durative("x", five, "", "(at end (g)) (at end (not (p)))"), "(at 5 (p))", "(g)", "makespan 5.001"},
		"a window":                         {durative("x", five, "(over all (p))", "(at end (g))"), "(at 1 (p)) (at 3 (not (p))) (at 7 (p)) (at 12 (not (p)))", "(g)", "makespan 12"},
		"a goal that a literal takes away": {durative("x", five, "", "(at end (g))"), "(p) (at 9 (not (p)))", "(g) (p)", "the goal (p) ends at 9"},
		"a goal to be won back":            {durative("x", five, "", "(at end (p))"), "(p) (at 9 (not (p)))", "(p)", "makespan 9.001"},
		"an end after the deadline":        {durative("x", five, "(at end (p))", "(at end (g))"), "(p) (at 3 (not (p)))", "(g)", "(p) ends at 3, and (x), which needs it, cannot end before 5"},
		"a negative duration":              {durative("x", "(= ?duration (- (f) 3))", "", "(at end (g))"), "(= (f) 2)", "(g)", "duration"},
		"a duration of zero":               {durative("x", "(= ?duration (- (f) 2))", "", "(at end (g))"), "(= (f) 2)", "(g)", "makespan 0"},
	} {
		source := example.Parse(t, "(define (domain d) (:predicates (a) (p) (q) (g)) (:functions (f)) "+c.actions+")",
			fmt.Sprintf("(define (problem p) (:domain d) (:init %s) (:goal (and %s)))", c.init, c.goal))
		plans, err := solve(t, source, Options{Mode: Auto, NodeLimit: 20_000})
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprint("makespan ", plans[0].Makespan)
		}
		if err == nil && got != c.want || !strings.Contains(got, c.want) {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

// One cook can make both dishes, which is the shortest sequence; two are done sooner.
func TestAnytimeImprovesTheMetric(t *testing.T) {
	for metric, want := range map[string]string{"(total-time)": "4.001", "(+ (total-time) (* 10 (total-cost)))": "6.001"} {
		source := example.Parse(t, `(define (domain d) (:predicates (free ?c) (away ?c) (made ?d) (dish ?d)) (:functions (total-cost))
		  (:durative-action call :parameters (?c) :duration (= ?duration 1) :condition (at start (away ?c))
		    :effect (and (at start (not (away ?c))) (at end (free ?c)) (at end (increase (total-cost) 1))))
		  (:durative-action make :parameters (?c ?d) :duration (= ?duration 3) :condition (and (at start (free ?c)) (at start (dish ?d)))
		    :effect (and (at start (not (free ?c))) (at start (not (dish ?d))) (at end (free ?c)) (at end (made ?d)))))`,
			"(define (problem p) (:domain d) (:objects a b x y) (:init (free a) (away b) (dish x) (dish y)) (:goal (and (made x) (made y))) (:metric minimize "+metric+"))")
		plans, _ := solve(t, source, Options{Mode: Auto, Anytime: true, NodeLimit: 20_000})
		if len(plans) == 0 || plans[len(plans)-1].Cost.String() != want {
			t.Errorf("%s: %d plans, and the last does not cost %s", metric, len(plans), want)
		}
	}
}
