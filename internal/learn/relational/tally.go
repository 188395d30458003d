package relational

import (
	"slices"

	"regpocl/internal/search"
)

// tally counts a scene's colours, for training.
type tally struct {
	colours []tallied
	listed  []colourID // those whose count may not be zero
	sums    []int32    // by pattern; zero between calls
}

type tallied struct {
	patterns []PatternID
	count    int32
	listed   bool
}

func (t *tally) add(id colourID, change int32) {
	c := &t.colours[id]
	if c.count += change; !c.listed && len(c.patterns) > 0 {
		c.listed, t.listed = true, append(t.listed, id)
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
	for _, id := range s.tally.listed {
		s.tally.colours[id].count = 0
	}
}

// Matches lists the counts that are not zero, by ascending pattern. The vocabulary must be one that grows.
func (s *Scene) Matches() []Match {
	s.Score()
	t := s.tally
	t.sums = append(t.sums, make([]int32, s.vocabulary.Len()-len(t.sums))...)
	t.listed = slices.DeleteFunc(t.listed, func(id colourID) bool {
		c := &t.colours[id]
		c.listed = c.count != 0
		return !c.listed
	})
	for _, id := range t.listed {
		for _, p := range t.colours[id].patterns {
			t.sums[p] += t.colours[id].count
		}
	}
	var matches []Match
	for _, id := range t.listed {
		for _, p := range t.colours[id].patterns {
			if t.sums[p] != 0 {
				matches, t.sums[p] = append(matches, Match{p, t.sums[p]}), 0
			}
		}
		s.work += search.Work(4 * len(t.colours[id].patterns))
	}
	slices.SortFunc(matches, func(a, b Match) int { return int(a.Pattern - b.Pattern) })
	s.work += search.Work(60 * len(matches))
	return matches
}
