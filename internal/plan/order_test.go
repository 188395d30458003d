package plan

import (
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
