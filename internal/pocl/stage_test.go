package pocl_test

import (
	"math/rand/v2"
	"testing"

	"regpocl/internal/ground/grounder"
	"regpocl/internal/pocl"
	"regpocl/internal/pocl/agenda"
	"regpocl/internal/search"
	"regpocl/internal/search/relaxed"
	"regpocl/internal/testkit/randomtask"
)

func TestAFarGoalIsReachedInShortStages(t *testing.T) {
	graph, config := prepare(t, roundTrip(t, 100), "ff", "MW-Loc", false)
	longest := 0
	config.Weight = 3
	options := agenda.Options{Append: true, Later: [][]int{{1}, nil}}
	config.OnSolved = func(s *pocl.Search) { longest = max(longest, s.Plan().Steps()) }
	if a := agenda.New(graph, config, options); run(a, 100_000) != search.Solved || len(a.Solution()) != 201 || longest > 10 {
		t.Errorf("no plan of 201 steps, or a stage of %d, after %+v", longest, a.Counters())
	}
}

// The plans wander, so they have detours and give facts more than once.
func TestAnOracleLeadsToAnyPlan(t *testing.T) {
	followed := 0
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
				engine = agenda.New(relaxed.NewGraph(task), config, agenda.Options{})
			}
			if run(engine, 100_000) != search.Solved || len(engine.Solution()) > len(sequence) {
				t.Fatalf("%v %d: the search did not follow %v\n%v", level, seed, calls, source)
			}
			followed++
		}
	}
	if followed < 100 {
		t.Errorf("only %d plans were followed", followed)
	}
}
