package reach

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"regpocl/internal/pddl"
	"regpocl/internal/testkit/example"
)

// row is a task over the objects n0 to n100, each next to the one after it.
func row(t *testing.T, actions, each string) *pddl.Task {
	var objects, init strings.Builder
	for i := range 100 {
		fmt.Fprintf(&objects, " n%d", i+1)
		fmt.Fprintf(&init, "(next n%[1]d n%[2]d) "+each, i, i+1)
	}
	return example.Parse(t, "(define (domain d) (:predicates (next ?x ?y) (p ?x) (locked ?x) (key ?x) (done))"+actions+")",
		"(define (problem p) (:domain d) (:objects n0"+objects.String()+") (:init (key n1) "+init.String()+") (:goal (done)))")
}

// Each of these would join four variables over a hundred objects.
func TestJoinsDoNotExplode(t *testing.T) {
	for name, c := range map[string]struct {
		actions, each string
		calls         int
	}{
		"negative conditions": {`(:action unlock :parameters (?x) :precondition (key ?x) :effect (not (locked ?x)))
		  (:action use :parameters (?a ?b ?c ?d) :precondition (and (not (locked ?a)) (not (locked ?b)) (not (locked ?c)) (not (locked ?d))) :effect (done))`,
			"(locked n%[2]d)", 1 + 16},
		"equalities": {`(:action use :parameters (?a ?b ?c ?d) :precondition (and (p ?a) (p ?b) (p ?c) (= ?a ?d) (= ?b ?d) (= ?d ?c)) :effect (and (done) (not (p ?a))))`,
			"(p n%[2]d)", 100},
		"a disjunction of relations": {`(:action use :parameters (?a ?b ?c ?d) :effect (and (done) (not (p ?a))) :precondition (and (p ?a) (p ?b) (p ?c) (p ?d)
		  (or (and (next ?a ?b) (next ?b ?c) (next ?c ?d)) (and (next ?b ?a) (next ?c ?b) (next ?d ?c)))))`,
			"(p n%[2]d)", 2 * 97},
	} {
		work := &Budget{Context: t.Context()}
		if r := All(row(t, c.actions, c.each), nil, work); r.Calls.Len() != c.calls || work.ticks > 50_000 {
			t.Errorf("%s: %d actions in %d steps, want %d", name, r.Calls.Len(), work.ticks, c.calls)
		}
	}
}

func TestAnExplosionIsForeseen(t *testing.T) {
	source := row(t, `(:action use :parameters (?a ?b ?b2 ?c ?c2) :precondition (and (p ?a) (next ?b ?b2) (next ?c ?c2)) :effect (not (p ?a)))`, "(p n%[2]d)")
	stop := errors.New("stop")
	work := &Budget{Context: t.Context(), Pause: func(size int) error { return fmt.Errorf("%w at about %d million", stop, (size+500_000)/1_000_000) }}
	err := func() (err error) {
		defer work.Recover(&err)
		All(source, nil, work)
		return nil
	}()
	if !errors.Is(err, stop) || err.Error() != "stop at about 1 million" || work.ticks > 100_000 {
		t.Errorf("got %v after %d steps", err, work.ticks)
	}
}

// Each shape would take millions of steps if its joins were planned or run naively.
func TestWorkGrowsWithTheInput(t *testing.T) {
	repeat := func(n int, format string) string {
		var text strings.Builder
		for i := range n {
			fmt.Fprintf(&text, format, i, i+1)
		}
		return text.String()
	}
	for name, actions := range map[string]string{
		"ground chain": repeat(2000, "(:action a%[1]d :precondition (p o%[1]d) :effect (p o%[2]d))"),
		"wide action":  "(:action a :precondition (and " + repeat(200, "(p o%[1]d)") + ") :effect (and " + repeat(200, "(when (p o%d) (q o%d o0))") + "))",
		"empty last":   "(:action a :parameters (?a ?b ?c ?y ?z) :precondition (and (s ?a) (p ?b) (s ?c) (q ?y ?z)) :effect (and (p ?a) (not (q ?y ?z))))",
	} {
		source := example.Parse(t, "(define (domain d) (:constants o0 "+repeat(2000, " o%[2]d")+") (:predicates (p ?x) (q ?x ?y) (s ?x))"+actions+")",
			"(define (problem p) (:domain d) (:init (p o0) "+repeat(2000, "(s o%[1]d)")+") (:goal (p o9)))")
		work := &Budget{Context: t.Context()}
		All(source, nil, work)
		if work.ticks > 20_000 {
			t.Errorf("%s: %d steps", name, work.ticks)
		}
	}
}

func TestAnExplosionNamesItsAction(t *testing.T) {
	work := &Budget{Context: t.Context(), literals: MaxLiterals - 10}
	err := func() (err error) {
		defer work.Recover(&err)
		All(row(t, "\n  (:action walk :parameters (?x) :effect (p ?x))", ""), nil, work)
		return nil
	}()
	if _, refused := errors.AsType[*TooLargeError](err); !refused || !strings.Contains(err.Error(), "domain.pddl:2:3: grounding action walk") {
		t.Errorf("got %v", err)
	}
}
