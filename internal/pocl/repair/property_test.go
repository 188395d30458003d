package repair

import (
	"flag"
	"math/rand/v2"
	"testing"

	"regpocl/internal/ground"
	"regpocl/internal/ground/grounder"
	"regpocl/internal/pddl"
	"regpocl/internal/search"
	"regpocl/internal/testkit/randomtask"
)

func groundTask(t testing.TB, source *pddl.Task) *ground.Task {
	t.Helper()
	task, err := grounder.Ground(t.Context(), source, grounder.Options{KeepRepeats: true})
	if err != nil {
		t.Fatal(err)
	}
	return task
}

// sumOfCosts is a judge that takes every sequence on trust, so that the tests see what the model itself lets through.
func sumOfCosts(task *ground.Task, see func([]ground.ActionID)) Judge {
	return func(sequence []ground.ActionID) (float64, search.Work, bool) {
		see(sequence)
		return task.Cost(sequence).Float(), 0, true
	}
}

func randomTasks(seed uint64) []randomtask.Task {
	return []randomtask.Task{
		randomtask.Generate(seed, randomtask.STRIPS),
		randomtask.Generate(seed, randomtask.ADL).WithCosts(seed, "0", "1", "2.5"),
		randomtask.GenerateNumeric(seed, randomtask.ADL),
		randomtask.Delivery(seed),
	}
}

var seedCount = flag.Uint64("seeds", 60, "how many random tasks of each kind to try")

// seeds starts with those whose tasks have numeric effects that conflict only in some states, which are rare.
func seeds() []uint64 {
	list := []uint64{274, 418}
	for seed := range *seedCount {
		list = append(list, seed)
	}
	return list
}

func TestEveryPlanOfTheSearchIsValid(t *testing.T) {
	improved, tried := 0, 0
	for _, seed := range seeds() {
		for _, source := range randomTasks(seed) {
			calls, solved := randomtask.Wander(source.Task, rand.New(rand.NewPCG(seed, 0)), 12)
			if !solved {
				continue
			}
			task := groundTask(t, source.Task)
			first := task.Sequence(calls)
			check := func(sequence []ground.ActionID) {
				if !randomtask.Solves(source.Task, task.Calls(sequence)) {
					t.Fatalf("seed %d: %v is no plan for\n%v", seed, task.Calls(sequence), source)
				}
			}
			if !randomtask.Solves(source.Task, task.Calls(first)) {
				continue // it rests on a step that the grounder has found to be of no use
			}
			s := New(Task{Task: task}, first, Config{sumOfCosts(task, check), seed, 1 << 60})
			for range 150 {
				s.Step()
				if s.best.operators != nil {
					check(s.mover.current.sequence())
				}
			}
			if s.Solution() == nil {
				t.Fatalf("seed %d: cannot express %v in\n%v", seed, task.Calls(first), source)
			}
			switch cost := task.Cost(s.Solution()); {
			case task.Cost(first).Less(cost):
				t.Fatalf("seed %d: went from %v to %v in\n%v", seed, task.Cost(first), cost, source)
			case cost.Less(task.Cost(first)):
				improved++
			}
			tried++
		}
	}
	if 2*improved < tried {
		t.Errorf("improved %d of %d plans that wander", improved, tried)
	}
}

func TestEveryPlanThatIsBuiltIsValid(t *testing.T) {
	built := 0
	for _, seed := range seeds() {
		for _, source := range randomTasks(seed) {
			task := groundTask(t, source.Task)
			b := NewBuilder(Task{Task: task}, seed)
			for range 30 {
				if b.Step() != search.Solved {
					continue
				}
				built++
				if !randomtask.Solves(source.Task, task.Calls(b.Solution())) {
					t.Fatalf("seed %d: %v is no plan for\n%v", seed, task.Calls(b.Solution()), source)
				}
			}
		}
	}
	if built < 200 {
		t.Errorf("built only %d plans", built)
	}
}

func TestSmallDeliveriesReachTheirOptimum(t *testing.T) {
	for seed := range uint64(30) {
		source := randomtask.Delivery(seed)
		calls, solved := randomtask.Wander(source.Task, rand.New(rand.NewPCG(seed, 0)), 20)
		if !solved {
			continue
		}
		task := groundTask(t, source.Task)
		s := New(Task{Task: task}, task.Sequence(calls), Config{sumOfCosts(task, func([]ground.ActionID) {}), seed, 1 << 60})
		least, _ := randomtask.LeastCost(source.Task)
		for moves := 0; moves < 20_000 && s.best.cost > least.Float(); moves++ {
			s.Step()
		}
		if cost := task.Cost(s.Solution()); cost.Cmp(least) != 0 {
			t.Errorf("seed %d: got %v, want %v", seed, cost, least)
		}
	}
}
