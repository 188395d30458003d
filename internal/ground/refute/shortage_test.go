package refute

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"regpocl/internal/pddl"
	"regpocl/internal/testkit/example"
)

const workshop = `(define (domain workshop) (:types job bench)
  (:predicates (cut ?j - job) (done ?j - job) (free ?b - bench) (open)) (:functions (length ?j - job) (glue) (glue-for ?j - job))
  (:durative-action saw :parameters (?j - job ?b - bench) :duration (= ?duration 1)
    :condition (at start (free ?b)) :effect (and (at start (not (free ?b))) (at end (free ?b)) (at end (cut ?j))))
  (:durative-action join :parameters (?j - job ?b - bench) :duration (= ?duration (length ?j))
    :condition (and (at start (cut ?j)) (at start (free ?b)) (over all (open)) (at start (>= (glue) (glue-for ?j))))
    :effect (and (at start (not (free ?b))) (at start (decrease (glue) (glue-for ?j))) (at end (free ?b)) (at end (done ?j)))))`

// jobs deals jobs out to benches, and returns a task whose time and glue are by so much short of what that schedule takes.
func jobs(t *testing.T, random *rand.Rand, count, benches int, lackOfTime, lackOfGlue float64) *pddl.Task {
	var objects, init, goal strings.Builder
	busy, glue := make([]int, benches), 0
	for j := range count {
		length, amount := 1+random.IntN(9), 1+random.IntN(4)
		busy[j%benches] += 1 + length
		glue += amount
		fmt.Fprintf(&objects, "j%d - job ", j)
		fmt.Fprintf(&init, "(= (length j%d) %d) (= (glue-for j%[1]d) %[3]d)", j, length, amount)
		fmt.Fprintf(&goal, "(done j%d)", j)
	}
	latest := 0
	for b, time := range busy {
		latest = max(latest, time)
		fmt.Fprintf(&objects, "b%d - bench ", b)
		fmt.Fprintf(&init, "(free b%d)", b)
	}
	return example.Parse(t, workshop, fmt.Sprintf("(define (problem p) (:domain workshop) (:objects %s) (:init %s (open) (at %v (not (open))) (= (glue) %v)) (:goal (and %s)))",
		&objects, &init, float64(latest)-lackOfTime, float64(glue)-lackOfGlue, &goal))
}

func TestAddingUpIsExact(t *testing.T) {
	shortage := func(source *pddl.Task) string {
		if reason := NewProver(t.Context(), source).shortage; reason != nil {
			return reason.String()
		}
		return ""
	}
	for seed := range uint64(20) {
		random := rand.New(rand.NewPCG(seed, 0))
		count := 3 + int(seed)
		// The hundredth leaves room for separations.
		if got := shortage(jobs(t, random, count, 1+int(seed%3), -0.01, 0)); got != "" {
			t.Errorf("seed %d has a plan, but %s", seed, got)
		}
		if got := shortage(jobs(t, random, count, 1, 0.25, 0)); !strings.Contains(got, "take turns with (free b0)") || !strings.HasSuffix(got, "when (open) ends") {
			t.Errorf("seed %d lacks time, but got %q", seed, got)
		}
		if got := shortage(jobs(t, random, count, 2, -0.01, 0.25)); !strings.Contains(got, "lower (glue) by at least") {
			t.Errorf("seed %d lacks glue, but got %q", seed, got)
		}
	}
}
