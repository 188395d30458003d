package goalorder

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"regpocl/internal/ground"
	"regpocl/internal/ground/grounder"
	"regpocl/internal/testkit/example"
)

// wall is a column of panels to paint. Nothing in the domain orders them.
func wall(t *testing.T, panels int, more string) *ground.Task {
	var objects, init, goals strings.Builder
	for i := range panels {
		fmt.Fprintf(&objects, " p%d", i)
		fmt.Fprintf(&goals, " (painted p%d white)", i)
		if i > 0 {
			fmt.Fprintf(&init, " (above p%d p%d)", i-1, i)
		}
	}
	task, err := grounder.Ground(t.Context(), example.Parse(t,
		`(define (domain d) (:constants white) (:predicates (painted ?p ?c) (above ?a ?b)) (:action paint :parameters (?p) :effect (painted ?p white)))`,
		fmt.Sprintf("(define (problem p) (:domain d) (:objects %s) (:init %s %s) (:goal (and %s)))", &objects, &init, more, &goals)), grounder.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return task
}

func topDown(task *ground.Task) Solved {
	s := Solved{Task: task}
	for _, f := range task.Goal {
		s.Plan = append(s.Plan, task.Operators[task.Achievers[f][0]].Action)
	}
	return s
}

func TestARuleNeedsSupportAndFewExceptions(t *testing.T) {
	long, bottomUp := topDown(wall(t, 12, "")), topDown(wall(t, 3, ""))
	slices.Reverse(bottomUp.Plan)
	for want, plans := range map[string][]Solved{
		"[(painted ?a _) before (painted ?b _) when (above ?a ?b)]": {long},
		"[]": {topDown(wall(t, 9, ""))},
	} {
		if got := fmt.Sprint(Learn(plans)); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	if rules := Learn([]Solved{long, bottomUp}); len(rules) != 0 {
		t.Errorf("two exceptions in thirteen leave %v", rules)
	}
}

func TestRulesOrderALargerTaskWithoutCycles(t *testing.T) {
	rules := Learn([]Solved{topDown(wall(t, 12, ""))})
	later := Later(wall(t, 30, "(above p29 p0)"), rules)
	for g := range 29 {
		if !slices.Equal(later[g], []int{g + 1}) {
			t.Errorf("goal %d comes before %v", g, later[g])
		}
	}
	if len(later[29]) != 0 || rules[0].WellFormed() != nil {
		t.Errorf("the last goal comes before %v; %v", later[29], rules[0].WellFormed())
	}
}
