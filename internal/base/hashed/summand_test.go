package hashed

import "testing"

func TestSumsTellSmallMultisetsApart(t *testing.T) {
	seen := map[uint64]bool{}
	for a := range uint64(100) {
		for b := range a + 1 {
			seen[Summand(a)+Summand(b)] = true
		}
		seen[Summand(a)] = true
	}
	if want := 100*101/2 + 100; len(seen) != want {
		t.Errorf("got %d different sums, want %d", len(seen), want)
	}
}
