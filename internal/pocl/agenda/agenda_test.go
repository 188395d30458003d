package agenda

import (
	"testing"

	"regpocl/internal/ground/grounder"
	"regpocl/internal/heuristics"
	"regpocl/internal/pddl"
	"regpocl/internal/pocl"
	"regpocl/internal/search"
	"regpocl/internal/search/relaxed"
	"regpocl/internal/testkit/example"
	"regpocl/internal/testkit/randomtask"
)

func prepare(t testing.TB, source *pddl.Task, plain bool) (*relaxed.Graph, pocl.Config) {
	t.Helper()
	task, err := grounder.Ground(t.Context(), source, grounder.Options{Plain: plain})
	if err != nil {
		t.Fatal(err)
	}
	config := pocl.Config{Weight: 1, Plain: plain}
	config.Heuristic, err = heuristics.NewEvaluator("ff")
	if err != nil {
		t.Fatal(err)
	}
	config.Strategy, err = pocl.ParseStrategy("MW-Loc")
	if err != nil {
		t.Fatal(err)
	}
	return relaxed.NewGraph(task), config
}

func run(engine search.Engine, nodes int64) search.Status {
	status := search.Running
	for status == search.Running && engine.Counters().Generated < nodes && engine.Counters().Work < search.Work(nodes)*5000 {
		status = engine.Step()
	}
	return status
}

func TestAppendedStagesAgainstBruteForce(t *testing.T) {
	solved, solvables := 0, 0
	for _, level := range randomtask.Levels {
		for seed := range uint64(350) {
			source := randomtask.Generate(seed, level)
			_, solvable := randomtask.Solve(source.Task)
			graph, config := prepare(t, source.Task, seed%4 == 0)
			config.Lazy = seed%2 == 0
			agenda := New(graph, config, Options{Append: seed%3 > 0, Yield: seed%3 == 2, Next: LeastWork})
			if !agenda.options.Append {
				agenda.span = 1 // so that a small task goes as one of thousands of goals would
			}
			switch status := run(agenda, 2000); {
			case status == search.Solved && !randomtask.Solves(source.Task, graph.Task.Calls(agenda.Solution())):
				t.Fatalf("%v %d: the plan is not valid\n%v", level, seed, source)
			case status == search.Unsolvable && solvable:
				t.Fatalf("%v %d: there is a plan\n%v", level, seed, source)
			case status == search.Solved:
				solved++
			}
			if solvable {
				solvables++
			}
		}
	}
	if 100*solved < 97*solvables {
		t.Errorf("solved %d of %d", solved, solvables)
	}
}

// appended runs an agenda that takes the nearest goal, and returns its plan's length and how many stages it solved.
func appended(t *testing.T, domain, problem string, yields bool) (steps, stages int) {
	source := example.Parse(t, domain, problem)
	graph, config := prepare(t, source, false)
	config.OnSolved = func(*pocl.Search) { stages++ }
	a := New(graph, config, Options{Append: true, Yield: yields, Next: LeastWork})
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
