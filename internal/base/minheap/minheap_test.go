package minheap

import (
	"math/rand/v2"
	"testing"
)

func TestPopsAscend(t *testing.T) {
	var h Heap[int]
	for _, x := range rand.New(rand.NewPCG(1, 1)).Perm(200) {
		h.Push(x / 2)
	}
	for want := range 200 {
		if got := h.Pop(); got != want/2 {
			t.Fatalf("got %d, want %d", got, want/2)
		}
	}
	if len(h) > 0 {
		t.Errorf("%v are left", h)
	}
}
