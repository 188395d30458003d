package solver

import (
	"fmt"
	"strings"
	"testing"

	"regpocl/internal/pddl"
	"regpocl/internal/testkit/example"
)

// chores has n independent goals of one step each.
func chores(t testing.TB, n int) *pddl.Task {
	each := func(format string) string {
		var text strings.Builder
		for i := range n {
			fmt.Fprintf(&text, format, i)
		}
		return text.String()
	}
	return example.Parse(t, `(define (domain chores) (:predicates (due ?x) (done ?x))
	  (:action do :parameters (?x) :precondition (due ?x) :effect (and (done ?x) (not (due ?x)))))`,
		fmt.Sprintf("(define (problem p) (:domain chores) (:objects %s) (:init %s) (:goal (and %s)))", each(" c%d"), each("(due c%d)"), each("(done c%d)")))
}

func TestTheAgendaTakesThousandsOfGoalsWithinItsHeadStart(t *testing.T) {
	plans, err := solve(t, chores(t, 2500), Options{Mode: Auto, Jobs: 1})
	if err != nil {
		t.Fatal(err)
	}
	if p := plans[0]; p.Search != "pocl-agenda" || len(p.Steps) != 2500 {
		t.Errorf("%s found a plan of %d steps", p.Search, len(p.Steps))
	}
}

// Time and memory should grow in step with the goals.
func BenchmarkIndependentGoals(b *testing.B) {
	for _, n := range []int{2000, 20_000} {
		source := chores(b, n)
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if err := Solve(b.Context(), source, Options{Mode: Auto, Jobs: 1}, NewMonitor(), func(Solution) error { return nil }); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
