// Package minheap has a priority queue of plain numbers. Unlike container/heap, it boxes none of them.
package minheap

import "cmp"

// Heap has its least member first. The zero Heap is empty.
type Heap[T cmp.Ordered] []T

// Push adds x.
func (h *Heap[T]) Push(x T) {
	*h = append(*h, x)
	items, i := *h, len(*h)-1
	for ; i > 0 && x < items[(i-1)/2]; i = (i - 1) / 2 {
		items[i] = items[(i-1)/2]
	}
	items[i] = x
}

// Pop takes out the least member.
func (h *Heap[T]) Pop() T {
	items, last := *h, len(*h)-1
	least, x, i := items[0], items[last], 0
	for child := 1; child < last; child = 2*i + 1 {
		if child+1 < last && items[child+1] < items[child] {
			child++
		}
		if x <= items[child] {
			break
		}
		items[i], i = items[child], child
	}
	items[i], *h = x, items[:last]
	return least
}
