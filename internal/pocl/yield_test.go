package pocl_test

import (
	"testing"

	"regpocl/internal/pocl"
	"regpocl/internal/search"
	"regpocl/internal/testkit/example"
	"regpocl/internal/testkit/randomtask"
)

// appended runs an agenda that takes the nearest goal, and returns its plan's length and how many stages it solved.
func appended(t *testing.T, domain, problem string, yields bool) (steps, stages int) {
	source := example.Parse(t, domain, problem)
	graph, config := prepare(t, source, "ff", "MW-Loc", false)
	config.Goals = pocl.Goals{Append: true, Yield: yields, Next: pocl.LeastWork}
	config.OnSolved = func(*pocl.Search) { stages++ }
	a := pocl.NewAgenda(graph, config)
	if run(a, 1000) != search.Solved || !randomtask.Solves(source, graph.Task.Calls(a.Solution())) {
		t.Fatalf("no plan after %+v", a.Counters())
	}
	return len(a.Solution()), stages
}

// The door is shut first, as that is nearest. Yielding opens it again, where joining takes the stage back.
func TestAnAgendaYieldsAGoalThatIsInTheWay(t *testing.T) {
	const domain = `(define (domain d) (:predicates (shut) (ajar) (fetched) (stored))
	  (:action shut :effect (and (shut) (not (ajar))))
	  (:action open :effect (and (ajar) (not (shut))))
	  (:action fetch :precondition (ajar) :effect (fetched))
	  (:action store :precondition (fetched) :effect (stored)))`
	const problem = "(define (problem p) (:domain d) (:init (ajar)) (:goal (and (shut) (stored))))"
	yielded, _ := appended(t, domain, problem, true)
	if joined, _ := appended(t, domain, problem, false); yielded != 5 || joined != 3 {
		t.Errorf("plans of %d and %d steps, want 5 and 3", yielded, joined)
	}
}

// The quick way to warmth burns the wood that the table needs.
func TestAnAgendaBansTheWayIntoADeadEnd(t *testing.T) {
	steps, stages := appended(t, `(define (domain d) (:predicates (wood) (coal) (warm) (sawn) (planed) (table))
	  (:action burn-wood :precondition (wood) :effect (and (warm) (not (wood))))
	  (:action buy-coal :effect (coal))
	  (:action burn-coal :precondition (coal) :effect (warm))
	  (:action saw :precondition (wood) :effect (sawn))
	  (:action plane :precondition (sawn) :effect (planed))
	  (:action join :precondition (planed) :effect (table)))`,
		"(define (problem p) (:domain d) (:init (wood)) (:goal (and (warm) (table))))", true)
	if steps != 5 || stages != 3 {
		t.Errorf("%d steps after %d stages, want 5 after 3", steps, stages)
	}
}
