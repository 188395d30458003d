package pocl_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"regpocl/internal/heuristics"
	"regpocl/internal/pocl"
	"regpocl/internal/search"
	"regpocl/internal/tdtune"
	"regpocl/internal/testkit/example"
	"regpocl/internal/testkit/randomtask"
)

// The seed also picks the strategy, the heuristic and the ranking.
func TestDeepeningAndClimbingAgainstBruteForce(t *testing.T) {
	flaws, features := append(pocl.StrategyNames(), "{o,n,s}R"), heuristics.Names()[2:]
	ends := map[string]int{}
	for _, level := range randomtask.Levels {
		for seed := range uint64(180) {
			source := randomtask.Generate(seed, level)
			shortest, solvable := randomtask.Solve(source.Task)
			random := rand.New(rand.NewPCG(seed, 2))
			flaw, feature, plain := flaws[random.IntN(len(flaws))], features[random.IntN(len(features))], random.IntN(2) == 0
			graph, config := prepare(t, source.Task, feature, flaw, plain)
			config.Lazy, config.Weight = random.IntN(2) == 0, []float64{1, 1.5, 3}[random.IntN(3)]
			if random.IntN(4) == 0 {
				config.Corrector = &tdtune.Tuner{}
			}
			judge := func(engine search.Engine, mustSolve bool) {
				nodes := int64(300)
				if mustSolve {
					nodes = 500_000
				}
				status := run(engine, nodes)
				ends[fmt.Sprintf("%T %d", engine, status)]++
				valid := status != search.Solved || randomtask.Solves(source.Task, graph.Task.Calls(engine.Solution()))
				if !valid || solvable && status == search.Unsolvable || mustSolve && status != search.Solved {
					t.Fatalf("%T, %s, %s, plain %v: status %d, valid %v, solvable %v: %v %d\n%v", engine, feature, flaw, plain, status, valid, solvable, level, seed, source)
				}
			}
			// With rules to choose among, a plan of three steps can take any plain search millions of nodes.
			isShort := len(shortest) <= 2 || len(shortest) == 3 && level != randomtask.Derived
			judge(pocl.NewDeepening(graph, config), solvable && isShort)
			judge(pocl.NewClimb(graph, config), false)
		}
	}
	for _, end := range []string{
		fmt.Sprint("*pocl.Deepening ", search.Solved), fmt.Sprint("*pocl.Deepening ", search.Unsolvable),
		fmt.Sprint("*pocl.Climb ", search.Solved), fmt.Sprint("*pocl.Climb ", search.Unsolvable), fmt.Sprint("*pocl.Climb ", search.GaveUp),
	} {
		if ends[end] == 0 {
			t.Errorf("no search ended as %s: %v", end, ends)
		}
	}
}

type noEstimate struct{}

func (noEstimate) Estimate(*pocl.Plan) float64 { return 0 }

// No step of so short a plan can loop, so the rank is the number of steps.
func TestDeepeningWithoutAnEstimateFindsAShortestPlan(t *testing.T) {
	compared := 0
	for seed := range uint64(200) {
		source := randomtask.Generate(seed, randomtask.STRIPS)
		shortest, solvable := randomtask.Solve(source.Task)
		if !solvable || len(shortest) > 2 {
			continue
		}
		graph, config := prepare(t, source.Task, "add", "LCFR", true)
		config.Heuristic = noEstimate{}
		d := pocl.NewDeepening(graph, config)
		compared++
		if run(d, 100_000) != search.Solved || len(d.Solution()) != len(shortest) {
			t.Errorf("seed %d: %d steps, want %d\n%v", seed, len(d.Solution()), len(shortest), source)
		}
	}
	if compared < 50 {
		t.Errorf("compared only %d", compared)
	}
}

func TestDeepeningAllocatesNothingForMoreNodes(t *testing.T) {
	for _, plain := range []bool{true, false} {
		d := pocl.NewDeepening(prepare(t, example.Load(t, "courier", "large/p04"), "g", "MW-Loc", plain))
		most, nodes := 0, int64(0)
		// The first run is not counted, and fills the tables that depend on the task.
		allocations := testing.AllocsPerRun(1, func() {
			for nodes += 30_000; d.Counters().Generated < nodes && d.Step() == search.Running; {
				most = max(most, d.Nodes())
			}
		})
		if generated := d.Counters().Generated; generated < nodes || most > 300 || allocations > 300 {
			t.Errorf("plain %v: held %d of %d nodes, and allocated %.0f times", plain, most, generated, allocations)
		}
	}
}

// Each walk can have another before it, so this climb meets no dead end.
func TestALostClimbGivesUp(t *testing.T) {
	graph, config := prepare(t, roundTrip(t, 1), "add", "UCPOP", true)
	config.Heuristic, config.Greedy = moreSteps{}, true
	c := pocl.NewClimb(graph, config)
	if status := run(c, 1_000_000); status != search.GaveUp || c.Counters().Expanded < 100 {
		t.Errorf("status %d after %+v", status, c.Counters())
	}
}

// moreSteps prefers plans with open conditions to those with few.
type moreSteps struct{}

func (moreSteps) Estimate(p *pocl.Plan) float64 { return 100 / float64(1+min(len(p.Open()), 2)) }

func TestAStrategyInWords(t *testing.T) {
	strategy, err := pocl.ParseStrategy("{n}1FIFO/{n,s,o,l}LR")
	want := "[Of the threats by unconditional effects that have at most 1 resolver, the oldest. " +
		"Of the threats and the open conditions, the one with the fewest resolvers.]"
	if got := fmt.Sprint(strategy.Sentences()); got != want {
		t.Errorf("got %s, %v", got, err)
	}
}
