// Package novelty measures how new a state is among the earlier ones of its partition, such as
// those with the same heuristic values (Lipovetzky and Geffner, 2017).
package novelty

import (
	"slices"

	"regpocl/internal/base/bitset"
	"regpocl/internal/base/hashed"
	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/search"
)

// Width tells the size of the smallest set of facts that a state is the first to hold.
type Width int32

// The widths, from the most novel.
const (
	NewFact Width = iota
	NewPair
	NothingNew
)

// TieBits is the size of the value that Key breaks ties by.
const TieBits = 28

// Key orders states by width, and then by a value.
func (w Width) Key(tie int32) int32 { return int32(w)<<TieBits | tie }

// Table is the novelty table for whole states of a ground task.
type Table struct {
	task *ground.Task
	// paired is the facts whose pairs count. Negated atoms are left out: nearly all hold, and their pairs would take most of the time.
	paired ground.FactSet
	held   ground.FactSet // those of paired in the state being measured
	// values has a hash of each partition with each numeric variable's value.
	values     map[uint64]struct{}
	partitions map[uint64]*seen
	pairWords  int
	Work       search.Work
}

// seen is what the states of a partition have held.
type seen struct {
	facts ground.FactSet
	pairs []ground.FactSet // by fact, on demand; nil if there is no room
	wait  int              // states to come before pairs are recorded
}

const (
	// Pairs take space for each partition that is quadratic in the facts, so both are bounded.
	maxPairFacts = 6000
	maxPairWords = 48 << 20
	// To record the pairs of a large state is expensive, so a partition first waits one state for every so many of them.
	pairsPerState = 4096
	// sliceWords is the size of a slice's header.
	sliceWords = 3
)

// NewTable returns a table that has seen no state.
func NewTable(task *ground.Task) *Table {
	paired := task.FactsOf(task.NewFactSet())
	for f, info := range task.Facts {
		if info.Kind != ground.NegatedAtom {
			paired.Add(ground.Fact(f))
		}
	}
	return &Table{task: task, paired: paired, held: slices.Clone(paired), values: map[uint64]struct{}{}, partitions: map[uint64]*seen{}}
}

// Measure records a state and returns its width. If the state's parent was measured in
// the same partition, passing it saves a look at the facts that they share. Otherwise pass nil.
func (t *Table) Measure(partition uint64, state, parent ground.FactSet) Width {
	width := t.measureValues(partition, state, parent)
	state = t.task.FactsOf(state)
	s := t.partitions[partition]
	if s == nil {
		size := state.Shared(t.paired)
		s = &seen{facts: make(ground.FactSet, len(state)), wait: size * size / pairsPerState}
		t.partitions[partition] = s
	}
	if facts := len(t.task.Facts); s.wait == 0 && facts <= maxPairFacts && t.pairWords < maxPairWords {
		s.pairs = make([]ground.FactSet, facts)
		parent = nil // its pairs were not recorded
		t.pairWords += sliceWords * facts
		t.Work += search.Work(work.NoveltyRow * facts)
	}
	s.wait--
	t.Work += search.Work(work.NoveltyState + len(state))
	if s.pairs != nil {
		copy(t.held, state)
		t.held.Intersect(t.paired)
	}
	for w, word := range state {
		if parent != nil {
			word &^= parent[w]
		}
		if word&^s.facts[w] != 0 {
			s.facts[w] |= word
			width = NewFact
		}
		for word &= t.paired[w]; word != 0 && s.pairs != nil; word &= word - 1 {
			width = min(width, t.measurePairs(s, bitset.Lowest[ground.Fact](w, word)))
		}
	}
	return width
}

// measureValues counts a new value only as a new pair, since there is no end of values.
func (t *Table) measureValues(partition uint64, state, parent ground.FactSet) Width {
	width := NothingNew
	for v, bits := range t.task.ValuesOf(state) {
		if parent != nil && t.task.ValuesOf(parent)[v] == bits {
			continue
		}
		key := hashed.Mix(hashed.Mix(hashed.Mix(0, partition), uint64(v)), bits)
		if _, known := t.values[key]; !known {
			t.values[key] = struct{}{}
			width = NewPair
		}
		t.Work += work.NoveltyValue
	}
	return width
}

// measurePairs records the pairs of f with the facts in t.held.
func (t *Table) measurePairs(s *seen, f ground.Fact) Width {
	width := NothingNew
	row := t.row(s, f)
	t.Work += search.Work(work.NoveltyFact + len(t.held))
	for w, word := range t.held {
		for fresh := word &^ row[w]; fresh != 0; fresh &= fresh - 1 {
			t.row(s, bitset.Lowest[ground.Fact](w, fresh)).Add(f)
			t.Work += work.NoveltyNewPair
			width = NewPair
		}
		row[w] |= word
	}
	return width
}

func (t *Table) row(s *seen, f ground.Fact) ground.FactSet {
	if s.pairs[f] == nil {
		s.pairs[f] = make(ground.FactSet, len(s.facts))
		t.pairWords += len(s.facts)
	}
	return s.pairs[f]
}
