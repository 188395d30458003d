package pocl_test

import (
	"math/rand/v2"
	"testing"

	"regpocl/internal/ground/grounder"
	"regpocl/internal/pocl"
	"regpocl/internal/search"
	"regpocl/internal/search/relaxed"
	"regpocl/internal/testkit/randomtask"
)

func TestAppendedStagesAgainstBruteForce(t *testing.T) {
	solved, solvables := 0, 0
	for _, level := range randomtask.Levels {
		for seed := range uint64(350) {
			source := randomtask.Generate(seed, level)
			_, solvable := randomtask.Solve(source.Task)
			graph, config := prepare(t, source.Task, "ff", "MW-Loc", seed%4 == 0)
			config.Goals, config.Lazy = pocl.Goals{Append: seed%3 > 0, Yield: seed%3 == 2, Next: pocl.LeastWork}, seed%2 == 0
			agenda := pocl.NewAgenda(graph, config)
			if !config.Goals.Append {
				agenda.Narrow()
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

func TestAFarGoalIsReachedInShortStages(t *testing.T) {
	graph, config := prepare(t, roundTrip(t, 100), "ff", "MW-Loc", false)
	longest := 0
	config.Goals, config.Weight = pocl.Goals{Append: true, Later: [][]int{{1}, nil}}, 3
	config.OnSolved = func(s *pocl.Search) { longest = max(longest, s.Plan().Steps()) }
	if a := pocl.NewAgenda(graph, config); run(a, 100_000) != search.Solved || len(a.Solution()) != 201 || longest > 10 {
		t.Errorf("no plan of 201 steps, or a stage of %d, after %+v", longest, a.Counters())
	}
}

// The plans wander, so they have detours and give facts more than once.
func TestATeacherLeadsToAnyPlan(t *testing.T) {
	taught := 0
	for _, level := range randomtask.Levels {
		for seed := range uint64(300) {
			source := randomtask.Generate(seed, level)
			calls, solved := randomtask.Wander(source.Task, rand.New(rand.NewPCG(seed, 1)), 12)
			if !solved {
				continue
			}
			task, err := grounder.Ground(t.Context(), source.Task, grounder.Options{KeepRepeats: true})
			if err != nil {
				t.Fatal(err)
			}
			sequence := task.Sequence(calls)
			if !randomtask.Solves(source.Task, task.Calls(sequence)) {
				t.Fatalf("%v %d: the plan's ground actions are no plan\n%v", level, seed, source)
			}
			_, config := prepare(t, source.Task, "ff", "MW-Loc", false)
			config.Oracle = pocl.NewOracle(task, sequence)
			var engine search.Engine = pocl.NewSearch(relaxed.NewGraph(task), config)
			if seed%2 == 0 {
				engine = pocl.NewAgenda(relaxed.NewGraph(task), config)
			}
			if run(engine, 100_000) != search.Solved || len(engine.Solution()) > len(sequence) {
				t.Fatalf("%v %d: the search did not follow %v\n%v", level, seed, calls, source)
			}
			taught++
		}
	}
	if taught < 100 {
		t.Errorf("only %d plans were taught", taught)
	}
}
