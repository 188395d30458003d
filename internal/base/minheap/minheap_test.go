package minheap

import (
	"math/rand/v2"
	"testing"
)

func TestEntriesComeOutByKeyAndThenByTie(t *testing.T) {
	const size, ties = 200, 4
	var q Queue[int, int]
	for _, x := range rand.New(rand.NewPCG(1, 1)).Perm(size) {
		q.PushTied(x/ties, int32(x%ties), x)
	}
	for want := range size {
		least := q.Min()
		if got := q.Pop(); got.Value != want || got != least {
			t.Fatalf("Min gives %v and Pop %v, want the value %d", least, got, want)
		}
	}
	if q.Len() > 0 {
		t.Errorf("%d entries are left", q.Len())
	}
}
