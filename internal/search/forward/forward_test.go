package forward

import (
	"testing"

	"regpocl/internal/base/decimal"
	"regpocl/internal/ground"
	"regpocl/internal/ground/grounder"
	"regpocl/internal/search"
	"regpocl/internal/search/relaxed"
	"regpocl/internal/testkit/randomtask"
)

func finish(engine search.Engine) search.Status {
	for {
		if status := engine.Step(); status != search.Running {
			return status
		}
	}
}

func TestRandomTasksAgainstBruteForce(t *testing.T) {
	for _, level := range randomtask.Levels {
		for seed := range uint64(300) {
			source := randomtask.Generate(seed, level)
			_, solvable := randomtask.Solve(source.Task)
			task, err := grounder.Ground(t.Context(), source.Task, grounder.Options{})
			if err != nil {
				t.Fatal(err)
			}
			graph := relaxed.NewGraph(task).WithoutDeadEnds()
			for i, engine := range []search.Engine{NewLazyGreedy(graph, Config{Seed: seed % 2}), NewBestFirstWidth(graph, nil), NewLookahead(graph, seed%2)} {
				status := finish(engine)
				if (status == search.Solved) != solvable || solvable && !randomtask.Solves(source.Task, task.Calls(engine.Solution())) {
					t.Fatalf("%v %d: %T ends with status %d; solvable is %v\n%v", level, seed, engine, status, solvable, source)
				}
				if solvable && i == int(seed%3) {
					checkOptimum(t, source, graph, engine.Solution())
				}
			}
		}
	}
}

// A neighbourhood of all the states holds an optimal plan, which a bounded search can match but not beat.
func checkOptimum(t *testing.T, source randomtask.Task, graph *relaxed.Graph, known []ground.ActionID) {
	task := graph.Task
	around := NewNeighbourhood(task, known, 1<<20)
	finish(around)
	optimum := task.Cost(around.Solution())
	if !randomtask.Solves(source.Task, task.Calls(around.Solution())) || task.Cost(known).Less(optimum) {
		t.Fatalf("the neighbourhood's plan is invalid or dearer\n%v", source)
	}
	if optimum.Sign() > 0 && finish(NewLazyGreedy(graph, Config{Weight: 3, Bound: optimum})) != search.Unsolvable {
		t.Fatalf("a plan is cheaper than %v\n%v", optimum, source)
	}
	if finish(NewLazyGreedy(graph, Config{Weight: 3, Bound: optimum.Add(decimal.Int(1))})) != search.Solved {
		t.Fatalf("the bounded search misses the plan of cost %v\n%v", optimum, source)
	}
}
