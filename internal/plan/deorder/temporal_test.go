package deorder

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"regpocl/internal/base/decimal"
	"regpocl/internal/pddl"
	"regpocl/internal/plan/semantics"
	"regpocl/internal/plan/validate"
	"regpocl/internal/testkit/example"
)

func workshop(t testing.TB, init string) *pddl.Task {
	action := func(name, duration, condition, effect string) string {
		if duration[0] != '(' {
			duration = "(= ?duration " + duration + ")"
		}
		return fmt.Sprintf("(:durative-action %s :duration %s :condition (and %s) :effect (and %s))", name, duration, condition, effect)
	}
	return example.Parse(t, "(define (domain workshop) (:predicates (lit) (torch) (part) (busy) (free) (swept))"+
		action("light", "5", "", "(at start (lit)) (at end (not (lit)))")+
		action("dim", "(and (>= ?duration 1) (<= ?duration 9))", "", "(at start (lit)) (at end (not (lit)))")+
		action("mend", "5", "(over all (lit))", "")+
		action("weld", "6", "(over all (lit))", "")+
		action("fit", "2", "(over all (or (lit) (torch))) (at start (part))", "")+
		action("hold", "9", "", "(at start (torch)) (at end (not (torch)))")+
		action("order", "(= ?duration (/ 20 3))", "", "(at end (part))")+
		action("cut", "1", "", "(at end (part))")+
		action("work", "1", "(at start (free))", "(at start (not (free))) (at end (free))")+
		action("mess", "1", "", "(at end (not (swept)))")+
		"(:action sweep :effect (swept)))",
		"(define (problem p) (:init (free) "+init+") (:goal (and)))")
}

// sequence reads "a" as a whole step, "a<" as its start, ">a" as its end and "@" as the next timed literal.
func sequence(task *pddl.Task, words string) (happenings []Happening) {
	starts, literal := map[string]int{}, pddl.TimedLiteralID(0)
	for word := range strings.FieldsSeq(words) {
		if word == "@" {
			happenings, literal = append(happenings, Happening{Kind: semantics.Timed, Literal: literal}), literal+1
			continue
		}
		name := strings.Trim(word, "<>")
		call := pddl.Call{Action: pddl.ActionID(slices.IndexFunc(task.Actions, func(a pddl.Action) bool { return a.Name == name }))}
		if task.Actions[call.Action].Durative == nil {
			happenings = append(happenings, Happening{Call: call})
			continue
		}
		if word[0] != '>' {
			starts[name], happenings = len(happenings), append(happenings, Happening{Kind: semantics.Start, Call: call})
		}
		if !strings.HasSuffix(word, "<") {
			happenings = append(happenings, Happening{Kind: semantics.End, Start: starts[name]})
		}
	}
	return happenings
}

func TestTemporalSchedule(t *testing.T) {
	for _, c := range []struct{ why, init, happenings, want string }{
		{"compressed steps overlap", "", "order cut work", "order 0+6.666667, cut 0+1, work 0+1"},
		{"a resource is passed on", "", "work work", "work 0+1, work 1.001+1"},
		{"the soonest producer serves", "(lit)", "order cut fit", "order 0+6.666667, cut 0+1, fit 1.001+2"},
		{"over all needs no separation", "", "light< mend >light", "light 0+5, mend 0+5"},
		{"a range stretches", "", "dim< weld >dim", "dim 0+6, weld 0+6"},
		{"an outer step waits for the inner", "", "order light< fit >light", "order 0+6.666667, light 3.667667+5, fit 6.667667+2"},
		{"one disjunct takes over from another", "(part) (lit) (at 1 (not (lit)))", "fit< hold< @ >fit >hold", "fit 0+2, hold 0+9"},
		{"collisions alone are separated", "", "sweep mess cut mess", "sweep 0+0, mess 0+1, cut 0+1, mess 0+1"},
		{"a collision is", "(at 1 (swept))", "@ mess", "mess 0.001+1"},
		{"a window opens", "(at 3 (lit)) (at 8 (not (lit)))", "@ mend", "mend 3+5"},
		{"a window is too short", "(at 3 (lit)) (at 8 (not (lit)))", "@ weld", "no schedule: the timed literal (not (lit)) comes at 8, and what must come before it takes until 9"},
		{"the inner step is too long", "", "light< weld >light", "no schedule: the durations do not allow"},
		{"the sequence is no plan", "", "light mend", "(over all (lit)) does not hold"},
		{"a step has no end", "", "light<", "(light) never ends"},
	} {
		task := workshop(t, c.init)
		p, err := Schedule(task, sequence(task, c.happenings), decimal.Number{})
		if _, typed := errors.AsType[*NoScheduleError](err); err != nil {
			if !strings.Contains(err.Error(), c.want) || typed != strings.HasPrefix(c.want, "no schedule") {
				t.Errorf("%s: %v", c.why, err)
			}
			continue
		}
		var steps []string
		for _, s := range p.Steps {
			steps = append(steps, fmt.Sprintf("%s %v+%v", s.Action, s.Start, s.Duration))
		}
		if got, err := strings.Join(steps, ", "), validate.PartialOrder(task, p); got != c.want || err != nil {
			t.Errorf("%s: got %s, want %s; %v", c.why, got, c.want, err)
		}
	}
}

// longSequences are each hard in their own way: a chain, many backward constraints, and crowds that collide.
var longSequences = map[string]string{"chain": "work work ", "nested": "light< mend >light ", "crowd": "mess sweep ", "turns": "dim dim "}

func TestLongSchedules(t *testing.T) {
	task := workshop(t, "")
	for name, words := range longSequences {
		p, err := Schedule(task, sequence(task, strings.Repeat(words, 150)), decimal.New(1, 1))
		if err == nil {
			err = validate.PartialOrder(task, p)
		}
		if err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func BenchmarkSchedule2000Steps(b *testing.B) {
	task := workshop(b, "")
	for name, words := range longSequences {
		happenings := sequence(task, strings.Repeat(words, 1000))
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := Schedule(task, happenings, DefaultSeparation); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
