package search

import "testing"

func TestALongQueueGivesTheBestRankAndThenTheNewestNode(t *testing.T) {
	const size, ranks = maxHeapLen + 1000, 7
	var q Queue
	for node := range NodeID(size) {
		q.Push(node, Rank(node%ranks))
	}
	lastNode, lastRank := NodeID(size), Rank(0)
	for left := size; left > 0; left-- {
		best := q.Best()
		node, rank := q.Pop()
		if node != best || rank != Rank(node%ranks) || rank < lastRank || rank == lastRank && node >= lastNode {
			t.Fatalf("node %d of rank %d follows node %d of rank %d", node, rank, lastNode, lastRank)
		}
		lastNode, lastRank = node, rank
	}
	if q.Len() != 0 {
		t.Errorf("%d nodes are left", q.Len())
	}
}
