package deorder

import (
	"cmp"
	"maps"
	"slices"

	"regpocl/internal/base/decimal"
	"regpocl/internal/plan/semantics"
)

// This file keeps apart the happenings that interfere.

// access is all that one happening may do with one fact.
type access struct {
	happening int
	fact      semantics.Fact
	uses      uint8 // a bit for each semantics.Use
}

// clashes reports whether two happenings that have these accesses to a fact interfere.
func (a access) clashes(b access) bool {
	return a.uses != b.uses || a.uses&(a.uses-1) != 0 || a.uses == 1<<semantics.Assigns
}

// accesses holds what the happenings touch, whichever of their effects fire.
type accesses struct {
	by [][]access // a happening's, by fact
	// contested has a list for each fact over which some happenings interfere.
	contested [][]access
}

func findAccesses(in *semantics.Instance) accesses {
	all, to := accesses{by: make([][]access, len(in.Steps))}, map[semantics.Fact][]access{}
	for i := range in.Steps {
		touches := withVALConflicts(in.PossibleFootprint(i), in.Steps[i].HasSeveralEffects())
		slices.SortFunc(touches, func(a, b semantics.Touch) int { return cmp.Compare(a.Fact, b.Fact) })
		var own []access
		for k, t := range touches {
			if k == 0 || touches[k-1].Fact != t.Fact {
				own = append(own, access{happening: i, fact: t.Fact})
			}
			own[len(own)-1].uses |= 1 << t.Use
		}
		all.by[i] = own
		for _, a := range own {
			to[a.fact] = append(to[a.fact], a)
		}
	}
	for _, fact := range slices.Sorted(maps.Keys(to)) {
		if list := to[fact]; slices.ContainsFunc(list[1:], list[0].clashes) {
			all.contested = append(all.contested, list)
		}
	}
	return all
}

func (all accesses) interfere(i, j int) bool {
	return slices.ContainsFunc(all.by[i], func(a access) bool {
		k, shared := slices.BinarySearchFunc(all.by[j], a.fact, func(b access, f semantics.Fact) int { return cmp.Compare(b.fact, f) })
		return shared && a.clashes(all.by[j][k])
	})
}

// runs cuts a list wherever cut is true of two neighbours.
func runs(list []access, cut func(a, b access) bool) [][]access {
	var pieces [][]access
	first := 0
	for i := range list {
		if i+1 == len(list) || cut(list[i], list[i+1]) {
			pieces = append(pieces, list[first:i+1])
			first = i + 1
		}
	}
	return pieces
}

func (s *scheduler) sortByTime(list []access) {
	slices.SortFunc(list, func(a, b access) int {
		return cmp.Or(s.times[a.happening].Cmp(s.times[b.happening]), cmp.Compare(a.happening, b.happening))
	})
}

// separateCollisions finds the happenings that interfere and are less than window apart, and has them take
// turns in the order of the sequence. Others that interfere stay unordered. It reports whether any must move.
func (s *scheduler) separateCollisions(window decimal.Number) (moved bool) {
	for _, list := range s.contested {
		s.in.Poll()
		s.sortByTime(list)
		for _, near := range runs(list, func(a, b access) bool { return !s.times[b.happening].Less(s.times[a.happening].Add(window)) }) {
			slices.SortFunc(near, func(a, b access) int { return cmp.Compare(a.happening, b.happening) })
			turns := runs(near, access.clashes)
			for k := 1; k < len(turns); k++ {
				moved = s.separate(turns[k-1], turns[k]) || moved
			}
		}
	}
	return moved
}

// mostPairs is the most constraints between two turns that are spelt out. Beyond it they would be quadratic in the plan.
const mostPairs = 64

// separate puts one turn before another, and reports whether the times so far do not.
func (s *scheduler) separate(before, after []access) (moved bool) {
	s.in.Poll()
	if len(before)*len(after) > mostPairs {
		s.requireAll(happeningsOf(before), happeningsOf(after), s.separation)
		return s.distance(before, after).Less(s.separation)
	}
	for _, a := range before {
		for _, b := range after {
			gap := s.gap(a.happening, b.happening)
			s.require(a.happening, b.happening, gap)
			if s.times[b.happening].Less(s.times[a.happening].Add(gap)) {
				moved = true
				s.turns = append(s.turns, turn{a.happening, b.happening, a.fact})
			}
		}
	}
	return moved
}

// keepTurns binds all that interfere to the order that the times give them, so that no use of slack makes them collide.
func (s *scheduler) keepTurns() {
	for _, list := range s.contested {
		s.in.Poll()
		s.sortByTime(list)
		turns := runs(list, access.clashes)
		for k := 1; k < len(turns); k++ {
			s.in.Poll()
			before, after := turns[k-1], turns[k]
			gap := decimal.Min(s.separation, s.distance(before, after))
			if len(before) == 1 && len(after) == 1 {
				s.require(before[0].happening, after[0].happening, gap)
			} else {
				s.requireAll(happeningsOf(before), happeningsOf(after), gap)
			}
		}
	}
}

// distance is the time from the last of one turn to the first of another.
func (s *scheduler) distance(before, after []access) decimal.Number {
	byTime := func(a, b access) int { return s.times[a.happening].Cmp(s.times[b.happening]) }
	return s.times[slices.MinFunc(after, byTime).happening].Sub(s.times[slices.MaxFunc(before, byTime).happening])
}

func happeningsOf(list []access) []int {
	happenings := make([]int, len(list))
	for i, a := range list {
		happenings[i] = a.happening
	}
	return happenings
}
