package relational

import "slices"

// histogram counts a scene's colours, for training.
type histogram struct {
	colours []colourCount
	listed  []colourID // those whose count may not be zero
	sums    []int32    // by pattern; zero between calls
}

type colourCount struct {
	patterns []PatternID
	count    int32
	listed   bool
}

func (h *histogram) add(id colourID, change int32) {
	c := &h.colours[id]
	c.count += change
	if !c.listed && len(c.patterns) > 0 {
		c.listed = true
		h.listed = append(h.listed, id)
	}
}

// Match is how often a pattern matches.
type Match struct {
	Pattern PatternID
	Count   int32
}

// Zero makes Matches count from the scene as it stands. The vocabulary must be one that grows.
func (s *Scene) Zero() {
	s.Score()
	for _, id := range s.histogram.listed {
		s.histogram.colours[id].count = 0
	}
}

// Matches lists the counts that are not zero, by ascending pattern. The vocabulary must be one that grows.
func (s *Scene) Matches() []Match {
	s.Score()
	h := s.histogram
	h.sums = append(h.sums, make([]int32, s.vocabulary.Len()-len(h.sums))...)
	h.listed = slices.DeleteFunc(h.listed, func(id colourID) bool {
		c := &h.colours[id]
		c.listed = c.count != 0
		return !c.listed
	})
	for _, id := range h.listed {
		for _, p := range h.colours[id].patterns {
			h.sums[p] += h.colours[id].count
		}
	}
	var matches []Match
	for _, id := range h.listed {
		for _, p := range h.colours[id].patterns {
			if h.sums[p] != 0 {
				matches = append(matches, Match{p, h.sums[p]})
				h.sums[p] = 0
			}
		}
	}
	slices.SortFunc(matches, func(a, b Match) int { return int(a.Pattern - b.Pattern) })
	return matches
}
