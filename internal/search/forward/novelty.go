package forward

import (
	"slices"

	"regpocl/internal/base/bitset"
	"regpocl/internal/base/hashed"
	"regpocl/internal/ground"
	"regpocl/internal/search"
)

// width is the size of the smallest set of facts that a state is the first to hold.
type width int32

const (
	newFact width = iota
	newPair
	nothingNew
)

// rank puts narrow states first, and of those the ones with least left to do.
func (w width) rank(left int32, node search.NodeID) search.Rank {
	return search.OldestFirst(int32(w)<<28|left, node)
}

// novelty measures states against the earlier ones of their class (Lipovetzky and Geffner, 2017).
type novelty struct {
	task  *ground.Task
	facts int
	// paired is the facts whose pairs count. Negated atoms are left out: nearly all hold, and their pairs would take most of the time.
	paired, held ground.FactSet
	// values has a hash of each class with each variable's value.
	values  map[uint64]struct{}
	classes map[uint64]*seen
	words   int // spent on pairs
	work    search.Work
}

type seen struct {
	facts ground.FactSet
	pairs []ground.FactSet // by fact, on demand; nil if there is no room
	wait  int              // states to come before pairs are recorded
}

// Pairs take space for each class that is quadratic in the facts.
const (
	maxPairFacts  = 6000
	maxPairWords  = 48 << 20
	pairsPerState = 4096
)

func newNovelty(task *ground.Task) *novelty {
	paired := task.FactsOf(task.NewFactSet())
	for f, info := range task.Facts {
		if info.Kind != ground.NegatedAtom {
			paired.Add(ground.Fact(f))
		}
	}
	return &novelty{task: task, paired: paired, held: slices.Clone(paired), values: map[uint64]struct{}{}, facts: len(task.Facts), classes: map[uint64]*seen{}}
}

// measure records a state and returns its width. If the state's parent was
// measured in the same class, passing it spares a look at the facts that they share.
func (n *novelty) measure(class uint64, state, parent ground.FactSet) width {
	result := n.measureValues(class, state, parent)
	state = n.task.FactsOf(state)
	s := n.classes[class]
	if s == nil {
		s = &seen{facts: make(ground.FactSet, len(state))}
		// Recording the pairs of a large state is dear, so its class must first prove to be a busy one.
		size := state.Shared(n.paired)
		s.wait = size * size / pairsPerState
		n.classes[class] = s
	}
	if s.wait--; s.wait == -1 && n.facts <= maxPairFacts && n.words < maxPairWords {
		s.pairs, parent = make([]ground.FactSet, n.facts), nil
		n.words += 3 * n.facts
		n.work += search.Work(4 * n.facts)
	}
	n.work += search.Work(30 + len(state))
	if s.pairs != nil {
		copy(n.held, state)
		n.held.Intersect(n.paired)
	}
	for w, word := range state {
		if parent != nil {
			word &^= parent[w]
		}
		if word&^s.facts[w] != 0 {
			s.facts[w] |= word
			result = newFact
		}
		for word &= n.paired[w]; word != 0 && s.pairs != nil; word &= word - 1 {
			if n.pairUp(s, bitset.Lowest[ground.Fact](w, word), n.held) {
				result = min(result, newPair)
			}
		}
	}
	return result
}

// measureValues counts a new value for less than a new fact, since there is no end of them.
func (n *novelty) measureValues(class uint64, state, parent ground.FactSet) width {
	result := nothingNew
	for v, bits := range n.task.ValuesOf(state) {
		if parent != nil && n.task.ValuesOf(parent)[v] == bits {
			continue
		}
		key := hashed.Mix(hashed.Mix(hashed.Mix(0, class), uint64(v)), bits)
		if _, seen := n.values[key]; !seen {
			n.values[key], result = struct{}{}, newPair
		}
		n.work += 30
	}
	return result
}

func (n *novelty) pairUp(s *seen, f ground.Fact, state ground.FactSet) (anyNew bool) {
	row := n.row(s, f)
	n.work += search.Work(15 + len(state))
	for w, word := range state {
		for fresh := word &^ row[w]; fresh != 0; fresh &= fresh - 1 {
			n.row(s, bitset.Lowest[ground.Fact](w, fresh)).Add(f)
			n.work += 4
			anyNew = true
		}
		row[w] |= word
	}
	return anyNew
}

func (n *novelty) row(s *seen, f ground.Fact) ground.FactSet {
	if s.pairs[f] == nil {
		s.pairs[f] = make(ground.FactSet, len(s.facts))
		n.words += len(s.facts)
	}
	return s.pairs[f]
}
