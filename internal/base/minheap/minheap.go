// Package minheap has the one binary heap of the planner. Unlike container/heap, it boxes no entry and calls no interface.
package minheap

import "cmp"

// Entry is a value with its priority. Entries are ordered by Key, and those with equal keys by Tie.
type Entry[K cmp.Ordered, V any] struct {
	Key   K
	Tie   int32
	Value V
}

// Before reports whether e comes out before other.
func (e Entry[K, V]) Before(other Entry[K, V]) bool {
	return e.Key < other.Key || e.Key == other.Key && e.Tie < other.Tie
}

// Queue is a binary heap that hands out its least entry first. The order of equal entries
// depends only on the calls that were made. The zero Queue is empty.
type Queue[K cmp.Ordered, V any] struct{ entries []Entry[K, V] }

// Len counts the entries.
func (q *Queue[K, V]) Len() int { return len(q.entries) }

// Clear empties the queue and keeps its memory.
func (q *Queue[K, V]) Clear() { q.entries = q.entries[:0] }

// Push adds a value whose order among those of the same key does not matter.
func (q *Queue[K, V]) Push(key K, value V) { q.PushTied(key, 0, value) }

// PushTied adds a value that comes before those with the same key and a greater tie.
func (q *Queue[K, V]) PushTied(key K, tie int32, value V) {
	added := Entry[K, V]{key, tie, value}
	q.entries = append(q.entries, added)
	entries := q.entries
	hole := len(entries) - 1
	for hole > 0 {
		parent := (hole - 1) / 2
		if !added.Before(entries[parent]) {
			break
		}
		entries[hole] = entries[parent]
		hole = parent
	}
	entries[hole] = added
}

// Min returns the least entry of a queue that is not empty.
func (q *Queue[K, V]) Min() Entry[K, V] { return q.entries[0] }

// Pop takes the least entry out of a queue that is not empty.
func (q *Queue[K, V]) Pop() Entry[K, V] {
	entries := q.entries
	size := len(entries) - 1
	least, last := entries[0], entries[size]
	hole := 0
	for child := 1; child < size; child = 2*hole + 1 {
		if child+1 < size && entries[child+1].Before(entries[child]) {
			child++
		}
		if !entries[child].Before(last) {
			break
		}
		entries[hole] = entries[child]
		hole = child
	}
	entries[hole] = last
	q.entries = entries[:size]
	return least
}
