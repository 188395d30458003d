package plan

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestOrderTakesOrderingsInAnyTurn(t *testing.T) {
	o := NewOrder(130)
	for _, pair := range [][2]int{{0, 129}, {70, 129}, {1, 70}, {0, 1}, {2, 129}} {
		o.Add(pair[0], pair[1])
	}
	if !o.Precedes(0, 70) || !o.Precedes(1, 129) || o.Precedes(2, 70) || o.Precedes(70, 1) {
		t.Error("the order is not the transitive closure")
	}
	if depth, parents := o.Depth(129), o.Parents(129); depth != 3 || !slices.Equal(parents, []int{70, 2}) {
		t.Errorf("depth %d and parents %v, want 3 and [70 2]", depth, parents)
	}
	const pairs = 130 * 129 / 2
	if got, want := o.Flex(), float64(pairs-7)/pairs; got != want {
		t.Errorf("flex %v, want %v", got, want)
	}
}

// The steps lie far apart, so that their ancestors fill several leaves and branches.
func TestOrderAndSweeperAgainstAMatrix(t *testing.T) {
	const n = 60
	for seed, gap := range slices.Repeat([]int{1, 100, 400}, 4) {
		random := rand.New(rand.NewPCG(uint64(seed), 1))
		o, ordered := NewOrder(n*gap), 0
		var before [n][n]bool
		sweeper, all := NewSweeper[int](o), make([]int, n)
		for i := range all {
			all[i] = i * gap
		}
		for range 300 {
			b := 1 + random.IntN(n-1)
			a := max(0, b-1-random.IntN(1+seed))
			o.Add(a*gap, b*gap)
			for first := range a + 1 {
				for second := b; second < n; second++ {
					if (first == a || before[first][a]) && (second == b || before[b][second]) && !before[first][second] {
						before[first][second] = true
						ordered++
					}
				}
			}
			var got, want []int
			target, members := random.IntN(n), random.IntN(n+1)
			sweeper.SweepSteps(0, all[:members], target*gap, func(step int) { got = append(got, step/gap) })
			for step := members - 1; step >= 0; step-- {
				if step != target && !before[step][target] {
					want = append(want, step)
				}
			}
			if !slices.Equal(got, want) {
				t.Fatalf("seed %d: %v do not precede %d, want %v", seed, got, target, want)
			}
		}
		if got, want := o.Flex(), Flex(n*gap, ordered); got != want {
			t.Errorf("seed %d: flex %v, want %v", seed, got, want)
		}
	}
}
