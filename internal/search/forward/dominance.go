package forward

// This file has dominance pruning for numeric tasks. A state is dominated if it differs from an earlier one only
// by having less of what is good, such as fuel. Any plan from such a state is a plan from the earlier one too.

import (
	"slices"

	"regpocl/internal/base/hashed"
	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/search"
)

// longestFront bounds the time that a lookup takes. To miss a dominated state does no harm.
const longestFront = 32

// pruneDominated makes an empty space refuse dominated states, if some variable is simply better when higher, or when lower.
func (s *Space) pruneDominated() {
	numbers := s.task.Numbers
	if numbers != nil && slices.ContainsFunc(numbers.Variables, func(v ground.VariableInfo) bool { return v.Better != 0 }) {
		s.fronts = map[uint64][]search.NodeID{}
		s.states.whole = true // each new state is compared with many
	}
}

// dominator returns a reached state that is at least as good as a new one. If there is none, it files that one as the next node.
func (s *Space) dominator(state ground.FactSet) search.NodeID {
	words, rest := s.basicFacts(state)
	hash := hashed.Mix(mixAll(0, words), rest)
	for v, bits := range s.task.ValuesOf(state) {
		if s.task.Numbers.Variables[v].Better == 0 {
			hash = hashed.Mix(hash, bits)
		}
	}
	front := s.fronts[hash]
	s.Work += search.Work(work.DominanceLookup + work.StateWord*len(state)*(1+len(front)))
	for _, id := range front {
		if s.dominates(s.State(id), state) {
			return id
		}
	}
	front = slices.DeleteFunc(front, func(id search.NodeID) bool { return s.dominates(state, s.State(id)) })
	if len(front) == longestFront {
		front = slices.Delete(front, 0, 1)
	}
	s.fronts[hash] = append(front, search.NodeID(s.Len()))
	return search.NoNode
}

// basicFacts returns the words of a state that have only basic facts, and the basic part of the word after them.
func (s *Space) basicFacts(state ground.FactSet) (words []uint64, rest uint64) {
	whole, bits := s.task.Basic/64, s.task.Basic%64
	if bits > 0 {
		rest = state[whole] & (1<<bits - 1)
	}
	return state[:whole], rest
}

func (s *Space) dominates(better, worse ground.FactSet) bool {
	high, low := s.task.ValuesOf(better), s.task.ValuesOf(worse)
	for v := range ground.Variable(len(high)) {
		// The negated test also refuses an undefined value, which is NaN.
		if high[v] != low[v] && !(s.task.Numbers.Variables[v].Better*(high.Of(v)-low.Of(v)) > 0) {
			return false
		}
	}
	words, rest := s.basicFacts(better)
	otherWords, otherRest := s.basicFacts(worse)
	return rest == otherRest && slices.Equal(words, otherWords)
}
