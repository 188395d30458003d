package relaxed

import (
	"math/rand/v2"
	"slices"
	"testing"

	"regpocl/internal/ground"
	"regpocl/internal/ground/grounder"
	"regpocl/internal/testkit/example"
	"regpocl/internal/testkit/randomtask"
)

// wander flips facts and bars operators at random, and compares each repair with a new table.
func wander(t *testing.T, task *ground.Task, random *rand.Rand) {
	graph, state := NewGraph(task), slices.Clone(task.Init)
	table := NewTable(graph)
	table.From(state)
	for range 20 {
		for range random.IntN(4) {
			f := ground.Fact(random.IntN(task.Basic))
			if state.Has(f) {
				state.Remove(f)
			} else {
				state.Add(f)
			}
		}
		if random.IntN(3) == 0 {
			table.Bar([]ground.OperatorID{ground.OperatorID(random.IntN(len(task.Operators)))})
		}
		table.explorer.fullWork = 1 << 40 // so that no repair is added up
		table.From(state)
		if table.explorer.nextPause > 0 {
			t.Fatal("the costs were not repaired")
		}
		fresh := NewTable(graph)
		fresh.Bar(table.explorer.Barred)
		fresh.From(state)
		for f := range ground.Fact(len(task.Facts)) {
			if *table.Best(f) != *fresh.Best(f) || *table.Anew(f) != *fresh.Anew(f) {
				t.Fatalf("%s: got %v and %v, want %v and %v", task.FactString(f), table.Best(f), table.Anew(f), fresh.Best(f), fresh.Anew(f))
			}
		}
	}
}

func TestARepairedTableIsLikeANewOne(t *testing.T) {
	for seed := range uint64(300) {
		source := randomtask.Generate(seed, randomtask.ADL).Task
		if seed < 2 {
			source = example.Load(t, []string{"courier", "shunting"}[seed], "small/p12")
		}
		task, err := grounder.Ground(t.Context(), source, grounder.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if task.Basic > 0 && len(task.Operators) > 0 {
			wander(t, task, rand.New(rand.NewPCG(seed, 0)))
		}
	}
}
