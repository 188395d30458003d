package forward

import (
	"math/rand/v2"
	"slices"
	"testing"

	"regpocl/internal/ground"
	"regpocl/internal/search"
)

func TestPackedSetsComeBackAndAreSmall(t *testing.T) {
	const sets = 3000
	for _, words := range []int{0, 1, smallSet, smallSet + 1, 700} {
		random := rand.New(rand.NewPCG(1, 2))
		p, want := newPacked[ground.FactSet](words, new(search.Work)), []ground.FactSet{make(ground.FactSet, words)}
		p.add(want[0])
		for len(want) < sets {
			parent := search.NodeID(max(0, len(want)-1-random.IntN(20)))
			held := p.at(parent)
			set := slices.Clone(held)
			for range min(words, 4) {
				set[random.IntN(words)] ^= 1 << random.IntN(64)
			}
			other := search.NodeID(random.IntN(len(want)))
			id := p.add(set)
			if !p.equals(id, set) || p.equals(other, set) != slices.Equal(want[other], set) || !slices.Equal(held, want[parent]) {
				t.Fatalf("%d words: wrong after set %d", words, id)
			}
			want = append(want, set)
		}
		for _, id := range random.Perm(sets) {
			if !slices.Equal(p.at(search.NodeID(id)), want[id]) {
				t.Fatalf("%d words: set %d has changed", words, id)
			}
		}
		if size := len(slices.Concat(p.pages...)); size > 300*sets {
			t.Errorf("%d words: a set takes %d bytes", words, size/sets)
		}
	}
}
