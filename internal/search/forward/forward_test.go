package forward

import (
	"testing"

	"regpocl/internal/base/decimal"
	"regpocl/internal/ground"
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

// goalCount is a Ranking by the goals that do not hold.
type goalCount struct{ goal, state ground.FactSet }

func newGoalCount(task *ground.Task) *goalCount {
	c := &goalCount{task.NewFactSet(), task.NewFactSet()}
	c.goal.AddAll(task.Goal)
	return c
}

func (c *goalCount) Become(state ground.FactSet) { copy(c.state, state) }
func (c *goalCount) Score() int64                { return -Unit * int64(c.goal.Shared(c.state)) }
func (c *goalCount) Work() search.Work           { return 0 }

func (c *goalCount) Set(f ground.Fact, holds bool) {
	if holds {
		c.state.Add(f)
	} else {
		c.state.Remove(f)
	}
}

func TestRandomTasksAgainstBruteForce(t *testing.T) {
	for _, level := range randomtask.Levels {
		for seed := range uint64(300) {
			source := randomtask.Generate(seed, level)
			_, solvable := randomtask.Solve(source.Task)
			task := groundTask(t, source.Task)
			graph := relaxed.NewGraph(task).WithoutDeadEnds()
			engines := []search.Engine{
				NewLazyGreedy(graph, Config{Seed: seed % 2}), NewBestFirstWidth(graph, nil),
				NewLookahead(graph, seed%2), NewRankedGreedy(graph.Task, newGoalCount(task), nil),
			}
			for i, engine := range engines {
				status := finish(engine)
				if (status == search.Solved) != solvable || solvable && !randomtask.Solves(source.Task, task.Calls(engine.Solution())) {
					t.Fatalf("%v %d: search %d ends with status %d; solvable is %v\n%v", level, seed, i, status, solvable, source)
				}
				if solvable && i == int(seed%4) {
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
		t.Fatalf("the neighbourhood's plan is invalid or more expensive\n%v", source)
	}
	if optimum.Sign() > 0 && finish(NewLazyGreedy(graph, Config{Weight: 3, Bound: optimum})) != search.Unsolvable {
		t.Fatalf("a plan is cheaper than %v\n%v", optimum, source)
	}
	if finish(NewLazyGreedy(graph, Config{Weight: 3, Bound: optimum.Add(decimal.Int(1))})) != search.Solved {
		t.Fatalf("the bounded search misses the plan of cost %v\n%v", optimum, source)
	}
}
