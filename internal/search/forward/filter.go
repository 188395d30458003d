package forward

import (
	"math"

	"regpocl/internal/base/hashed"
	"regpocl/internal/ground"
	"regpocl/internal/search"
)

// Filter judges a sequence of actions by what its state does not show, such as time. Lateness
// is in steps, and infinite if the search must not go on from there. A search with a filter
// is not complete. The filter's work, in about nanoseconds, counts as the search's.
type Filter func(sequence []ground.ActionID) (lateness float32, work search.Work)

// clearlySooner is by how many steps a second way to a state must be less late, to be searched as well.
const clearlySooner = 0.5

// arrival is what a search learns on coming to a state by some edge.
type arrival struct {
	node     search.NodeID // NoNode if the filter forbids it
	isNew    bool
	lateness float32
}

// arrive is Reach with the filter's say. A state that is reached clearly sooner than before counts as new.
func (s *Space) arrive(state ground.FactSet, last edge, edgeOf func(search.NodeID) edge) arrival {
	if s.filter == nil {
		id, isNew := s.Reach(state)
		return arrival{id, isNew, 0}
	}
	id, hash := s.locate(state)
	if id != search.NoNode && s.lateness[id] < clearlySooner {
		return arrival{node: id}
	}
	lateness, work := s.filter(trace(last, edgeOf))
	switch s.Work += work; {
	case math.IsInf(float64(lateness), 1):
		return arrival{node: search.NoNode}
	case id != search.NoNode && lateness > s.lateness[id]-clearlySooner:
		return arrival{node: id}
	case id != search.NoNode:
		s.lateness[id], hash = lateness, hashed.Mix(hash, uint64(s.Len())) // lookups go on finding the first
	}
	s.lateness = append(s.lateness, lateness)
	return arrival{s.add(state, hash), true, lateness}
}
