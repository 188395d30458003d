package novelty

import (
	"math/rand/v2"
	"slices"
	"testing"

	"regpocl/internal/base/hashed"
	"regpocl/internal/ground"
)

// Each state has one fact more or less than the last of its partition, and the width is checked against a plain set of pairs.
func TestBothTablesFollowTheDefinition(t *testing.T) {
	const facts, partitions = 24, 3
	task := &ground.Task{Facts: make([]ground.FactInfo, facts), Basic: facts}
	random := rand.New(rand.NewPCG(1, 2))
	table, approximate := NewTable(task), NewHashed(1<<20)
	counts := map[Width]int{}
	for partition := range uint64(partitions) {
		seen := map[[2]ground.Fact]bool{}
		state := task.NewFactSet()
		for range 300 {
			parent := slices.Clone(state)
			changed := ground.Fact(random.IntN(facts))
			state.Add(changed)
			if parent.Has(changed) {
				state.Remove(changed)
			}
			want := NothingNew
			for p := range state.All() {
				for q := range state.All() {
					if pair := [2]ground.Fact{p, q}; !seen[pair] {
						seen[pair] = true
						want = min(want, NewPair)
						if p == q {
							want = NewFact
						}
					}
				}
			}
			counts[want]++
			if got := table.Measure(partition, state, parent); got != want {
				t.Fatalf("the table gives the width %d, want %d", got, want)
			}
			if !state.Has(changed) {
				continue
			}
			// The hashed table records a pair only under the fact that was added, so it may count it as new twice.
			got := approximate.Measure(hashed.Mix(0, partition), changed, slices.Collect(state.All()))
			if got != want && (got != NewPair || want != NothingNew) {
				t.Fatalf("the hashed table gives the width %d, want %d", got, want)
			}
		}
	}
	if len(counts) != 3 {
		t.Errorf("the states by width are %v", counts)
	}
}
