package heuristics

import (
	"slices"
	"testing"

	"regpocl/internal/ground/grounder"
	"regpocl/internal/pocl"
	"regpocl/internal/search"
	"regpocl/internal/search/relaxed"
	"regpocl/internal/testkit/example"
)

// Tea and cocoa each need hot water, and use it up. Boiling needs the one initial fact.
//
//	        cost  work
//	power   0     1
//	hot     1     2
//	tea     2     3
//	cocoa   2     3
func TestFeaturesAlongOneSearch(t *testing.T) {
	source := example.Parse(t, `(define (domain kitchen) (:predicates (power) (hot) (tea) (cocoa))
	  (:action boil :precondition (power) :effect (hot))
	  (:action cut :effect (not (power)))
	  (:action brew :precondition (hot) :effect (and (tea) (not (hot))))
	  (:action stir :precondition (hot) :effect (and (cocoa) (not (hot)))))`,
		"(define (problem p) (:domain kitchen) (:init (power)) (:goal (and (tea) (cocoa))))")
	task, err := grounder.Ground(t.Context(), source, grounder.Options{Plain: true})
	if err != nil {
		t.Fatal(err)
	}
	all, _ := NewEvaluator(Names()...)
	guide, _ := NewEvaluator("add")
	strategy, _ := pocl.ParseStrategy("UCPOP")
	s := pocl.NewSearch(relaxed.NewGraph(task), pocl.Config{Heuristic: guide, Weight: 1, Strategy: strategy, Plain: true})
	for _, want := range []struct {
		plan   string
		values []float64 // g oc add add_w addr addr_w usable usable_w relax ff
	}{
		{"null", []float64{0, 2, 4, 6, 4, 6, 4, 6, 3, 3}},
		{"stir", []float64{1, 2, 3, 5, 3, 5, 3, 5, 2, 2}},
		{"stir, boil", []float64{2, 2, 2, 4, 2, 4, 2, 4, 1, 2}},
		{"stir, boil, with power", []float64{2, 1, 2, 3, 2, 3, 2, 3, 1, 2}},
		{"brew could reuse boil, but stir has spent it", []float64{3, 1, 1, 2, 0, 1, 1, 2, 1, 1}},
	} {
		if s.Step() != search.Running {
			t.Fatal("the search ended early")
		}
		if got := all.Values(s.Plan()); !slices.Equal(got, want.values) {
			t.Errorf("%s: got %v, want %v", want.plan, got, want.values)
		}
	}
	if allocations := testing.AllocsPerRun(10, func() { all.Values(s.Plan()) }); allocations != 0 {
		t.Errorf("%v allocations for each plan", allocations)
	}
}
