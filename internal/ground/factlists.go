package ground

import "slices"

// This file treats lists of facts, such as conditions and effects, as sets and queues.

// Union returns a new list: a, then the facts of b that a lacks.
func Union(a, b []Fact) []Fact {
	// Beyond this many comparisons, sorting is quicker. A forall can give an action thousands of conditions.
	const mostComparisons = 1 << 14
	both := append(make([]Fact, 0, len(a)+len(b)), a...)
	if len(a)*len(b) <= mostComparisons {
		for _, f := range b {
			if !slices.Contains(a, f) {
				both = append(both, f)
			}
		}
		return both
	}
	sorted := Sorted(slices.Clone(a))
	for _, f := range b {
		if _, found := slices.BinarySearch(sorted, f); !found {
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

// Sorted sorts a list in place, and drops its repeats.
func Sorted(facts []Fact) []Fact {
	if len(facts) < 2 {
		return facts
	}
	slices.Sort(facts)
	return slices.Compact(facts)
}

// Overlap reports whether two lists share a fact.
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

// Worklist is a queue that takes each fact once, for the passes that compute a closure.
type Worklist struct {
	Seen  FactSet // all that have been added
	queue []Fact
}

// NewWorklist returns an empty one for the facts of a task.
func (t *Task) NewWorklist() *Worklist { return &Worklist{Seen: t.NewFactSet()} }

// Add queues the facts that it has not seen.
func (w *Worklist) Add(facts ...Fact) {
	for _, f := range facts {
		if !w.Seen.Has(f) {
			w.Seen.Add(f)
			w.queue = append(w.queue, f)
		}
	}
}

// IsEmpty reports whether no fact is waiting.
func (w *Worklist) IsEmpty() bool { return len(w.queue) == 0 }

// Drain takes and yields the waiting facts, those too that are added meanwhile.
func (w *Worklist) Drain(yield func(Fact) bool) {
	for more := true; more && !w.IsEmpty(); {
		f := w.queue[0]
		w.queue = w.queue[1:]
		more = yield(f)
	}
}
