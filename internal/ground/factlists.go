package ground

import "slices"

// This file treats lists of facts, such as conditions and effects, as sets.

// Union returns a new list: a, then the facts of b that a lacks.
func Union(a, b []Fact) []Fact {
	if len(a)*len(b) > longUnion {
		return unionByMap(a, b)
	}
	both := append(make([]Fact, 0, len(a)+len(b)), a...)
	for _, f := range b {
		if !slices.Contains(a, f) {
			both = append(both, f)
		}
	}
	return both
}

// longUnion is the number of comparisons beyond which a map is quicker. A forall can give an action thousands of conditions.
const longUnion = 1 << 14

func unionByMap(a, b []Fact) []Fact {
	inA := make(map[Fact]bool, len(a))
	for _, f := range a {
		inA[f] = true
	}
	both := append(make([]Fact, 0, len(a)+len(b)), a...)
	for _, f := range b {
		if !inA[f] {
			both = append(both, f)
		}
	}
	return both
}

// Without removes the facts of b from a, in place.
func Without(a, b []Fact) []Fact {
	kept := a[:0]
	for _, f := range a {
		if !slices.Contains(b, f) {
			kept = append(kept, f)
		}
	}
	return kept
}

func Sorted(facts []Fact) []Fact {
	if len(facts) < 2 {
		return facts
	}
	slices.Sort(facts)
	return slices.Compact(facts)
}

func Overlap(a, b []Fact) bool {
	return slices.ContainsFunc(a, func(f Fact) bool { return slices.Contains(b, f) })
}

// ByFact inverts a relation: for each fact it lists the items, of the first n, that name it.
func ByFact[T ~int32](facts, n int, named func(T) []Fact) [][]T {
	counts := make([]int32, facts)
	total := 0
	for i := range T(n) {
		for _, f := range named(i) {
			counts[f]++
			total++
		}
	}
	lists, store := make([][]T, facts), make([]T, total)
	for f, count := range counts {
		lists[f], store = store[:0:count], store[count:]
	}
	for i := range T(n) {
		for _, f := range named(i) {
			lists[f] = append(lists[f], i)
		}
	}
	return lists
}
