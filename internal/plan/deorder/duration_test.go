package deorder

import (
	"errors"
	"fmt"
	"os/exec"
	"strings"
	"testing"

	"regpocl/internal/base/decimal"
	"regpocl/internal/plan/validate"
	"regpocl/internal/testkit/example"
	"regpocl/internal/testkit/randomtask"
)

// switchboard has an action flick with the given parts, and others to put around it.
func switchboard(t *testing.T, duration, condition, effect, goal string) randomtask.Task {
	domain := fmt.Sprintf(`(define (domain switchboard) (:requirements :adl :durative-actions :duration-inequalities :fluents)
	(:predicates (on) (armed) (done)) (:functions (count) (none))
	(:durative-action flick :parameters () :duration %s :condition (and %s) :effect (and (at end (done)) %s))
	(:durative-action arm :parameters () :duration (= ?duration 2) :condition (and) :effect (at end (armed)))
	(:durative-action glow :parameters () :duration (= ?duration 2) :condition (over all (on)) :effect (and)))`, duration, condition, effect)
	problem := fmt.Sprintf("(define (problem p) (:domain switchboard) (:init (on) (= (count) 0) (= (none) 0)) (:goal (and (done) %s)))", goal)
	return randomtask.Task{Task: example.Parse(t, domain, problem), DomainText: domain, ProblemText: problem}
}

func TestZeroLengthSteps(t *testing.T) {
	const (
		zero    = "(= ?duration 0)"
		alone   = "1: (flick) [0]\n"
		atFirst = "0.000: (flick) [0.000]\n"
	)
	_, noVAL := exec.LookPath("Validate")
	for _, c := range []struct{ why, duration, condition, effect, goal, steps, scheduled, fault string }{
		{why: "written", duration: zero, steps: alone, scheduled: atFirst},
		{why: "of a static function", duration: "(= ?duration (none))", steps: alone, scheduled: atFirst},
		{why: "of a fluent", duration: "(= ?duration (count))", steps: alone, scheduled: atFirst},
		{why: "chosen from a range", duration: "(<= ?duration 5)", steps: alone, scheduled: atFirst},
		{why: "nothing must hold over all", duration: zero, condition: "(over all (armed))", steps: alone, scheduled: atFirst},
		{why: "increases add up", duration: zero, effect: "(at start (increase (count) 1)) (at end (increase (count) 2))",
			goal: "(= (count) 3)", steps: alone, scheduled: atFirst},
		{why: "the end waits for its condition", duration: zero, condition: "(at end (armed))",
			steps: "0: (arm) [2]\n3: (flick) [0]\n", scheduled: "0.000: (arm) [2.000]\n2.001: (flick) [0.000]\n"},
		{why: "it may share the time of another end", duration: zero, effect: "(at start (not (on)))",
			steps: "1: (glow) [2]\n3: (flick) [0]\n", scheduled: "0.000: (glow) [2.000]\n2.000: (flick) [0.000]\n"},

		{why: "the end reads the state before the start", duration: zero, condition: "(at end (armed))", effect: "(at start (armed))",
			steps: alone, fault: "its condition (at end (armed)) does not hold"},
		{why: "it cannot borrow", duration: zero, effect: "(at start (not (on))) (at end (on))",
			steps: alone, fault: "its end adds (on), which its own start deletes at the same time"},
		{why: "its end cannot undo what its start reads", duration: zero, condition: "(at start (on))", effect: "(at end (not (on)))",
			steps: alone, fault: "its end deletes (on), which its own start reads at the same time"},
		{why: "it breaks the conditions of others", duration: zero, effect: "(at end (not (on)))",
			steps: "0: (glow) [2]\n" + alone, fault: "(over all (on)) does not hold after the end of step 2, (flick)"},
	} {
		task := switchboard(t, c.duration, c.condition, c.effect, c.goal)
		if noVAL == nil {
			if accepted, output := acceptedByVAL(t, task, c.steps); accepted != (c.fault == "") {
				t.Errorf("%s: VAL disagrees:\n%s", c.why, output)
			}
		}
		verdict, err := validate.File(task.Task, "steps", c.steps)
		if err != nil || c.fault != "" {
			if c.fault == "" || !strings.Contains(fmt.Sprint(err), c.fault) {
				t.Errorf("%s: got %v, want %q", c.why, err, c.fault)
			}
			continue
		}
		p, err := Reschedule(task.Task, verdict.Timed, decimal.Number{}, DefaultSeparation)
		if err != nil || !strings.HasPrefix(string(p.Timed()), c.scheduled) {
			t.Fatalf("%s: got %+v, %v", c.why, p, err)
		}
		for _, text := range [][]byte{p.Timed(), p.JSON(), p.POPF(0)} {
			if again, err := validate.File(task.Task, "written", string(text)); err != nil || again.Makespan.Cmp(p.Makespan) != 0 {
				t.Errorf("%s: makespan %v, error %v for\n%s", c.why, again.Makespan, err, text)
			}
		}
	}
}

func TestZeroLengthStepWithInterferingEndsHasNoSchedule(t *testing.T) {
	task := switchboard(t, "(= ?duration 0)", "", "(at start (not (on))) (at end (on))", "").Task
	_, err := Schedule(task, sequence(task, "flick"), DefaultSeparation)
	if _, typed := errors.AsType[*NoScheduleError](err); !typed || !strings.Contains(err.Error(), "(flick) lasts no time") {
		t.Errorf("got %v", err)
	}
}

func TestOnlyARoundedDurationIsRoundedUp(t *testing.T) {
	for duration, want := range map[string]string{"1": "1", "0": "0", "(/ 100 3)": "33.333334", "(/ 2 3)": "0.666667"} {
		task := switchboard(t, "(= ?duration "+duration+")", "", "(at end (increase (count) ?duration))", "").Task
		happenings := sequence(task, "flick")
		happenings[0].Longest = true
		p, err := Schedule(task, happenings, DefaultSeparation)
		if err != nil || p.Steps[0].Duration.String() != want {
			t.Errorf("%s gives %+v, %v; want %s", duration, p, err, want)
		}
	}
}

func TestTheSoonestProducerServesAtUnixTimes(t *testing.T) {
	task := workshop(t, "(at 1700000000 (lit)) (at 1700000900 (part)) (at 1700000001 (torch))")
	p, err := Schedule(task, sequence(task, "@ @ @ cut fit"), DefaultSeparation)
	if want := "0.000: (cut) [1.000]\n1700000000.000: (fit) [2.000]\n"; err != nil || !strings.HasPrefix(string(p.Timed()), want) {
		t.Errorf("got %+v, %v", p, err)
	}
}
