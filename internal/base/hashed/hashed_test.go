package hashed

import "testing"

// Seven hashes for a thousand things make nearly every lookup collide.
func TestIndexKeepsIdsThroughCollisionsAndGrowth(t *testing.T) {
	var index Index[int32]
	find := func(thing int32) int32 {
		return index.Find(Mix(0, uint64(thing%7)), func(id int32) bool { return id == thing })
	}
	for thing := range int32(1000) {
		if find(thing) != -1 || index.Add(Mix(0, uint64(thing%7))) != thing {
			t.Fatalf("%d was found too soon, or got another id", thing)
		}
	}
	for thing := range int32(1000) {
		if got := find(thing); got != thing {
			t.Fatalf("%d is found as %d", thing, got)
		}
	}
}
