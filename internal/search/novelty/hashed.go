package novelty

// This file has an approximate novelty table, for searches that know a successor only by what it changes.

import (
	"regpocl/internal/base/bitset"
	"regpocl/internal/base/hashed"
	"regpocl/internal/ground"
)

// Hashed has a bit for each partition with a fact or a pair, which it shares with the few others that
// hash alike. So it may miss that a state is novel, but it need not know the number of facts.
type Hashed struct {
	factBits     uint64
	facts, pairs bitset.Set[bit] // made when first needed
}

type bit int32

// pairBits makes the table of pairs 8 MB.
const pairBits = 1 << 26

// NewHashed returns an empty table with so many bits for single facts.
func NewHashed(factBits int) *Hashed { return &Hashed{factBits: uint64(factBits)} }

// Measure records a fact that a successor adds, and its pairs with the others, which may be nil.
// The partition must be a hash. The successor's width is the least of those of the facts that it adds.
func (h *Hashed) Measure(partition uint64, added ground.Fact, others []ground.Fact) Width {
	if h.facts == nil {
		h.facts = bitset.New[bit](int(h.factBits))
	}
	if h.pairs == nil && len(others) > 0 {
		h.pairs = bitset.New[bit](pairBits)
	}
	width := NothingNew
	hash := hashed.Mix(partition, uint64(added))
	// A fact's pairs lie close together, which saves cache misses.
	for _, other := range others {
		if mark(h.pairs, bit((hash+uint64(other))%pairBits)) {
			width = NewPair
		}
	}
	if mark(h.facts, bit(hash%h.factBits)) {
		width = NewFact
	}
	return width
}

func mark(seen bitset.Set[bit], b bit) (isNew bool) {
	isNew = !seen.Has(b)
	seen.Add(b)
	return isNew
}
