package refute

import (
	"cmp"
	"encoding/binary"
	"slices"

	"regpocl/internal/ground/refute/interval"
	"regpocl/internal/ground/refute/zone"
)

// stepID is a step's place in a view.
type stepID int32

// wallClock stands for the clock that shows the time of day, among those of the steps.
const wallClock stepID = -1

// state is a node of an exploration.
type state struct {
	valuation
	// copies counts the running copies of each step. The count precision.manyCopies stands for that many or more.
	copies []uint8
	// passed counts the timed happenings that have come.
	passed int
	// instant is empty unless a condition over all is false. Then no time may pass until other happenings have
	// mended that, and it lists those that are known to share the present time, in ascending order.
	instant []moveID

	// clocks are those of the zone, in ascending order of their steps.
	clocks []clock
	zone   zone.Zone
}

// clock times a running step. It shows the age of the oldest copy, until a copy ends while others still run.
// Then it starts again: the ages of the others are not known, but one must end within a duration from then.
type clock struct {
	of         stepID
	sinceAnEnd bool
}

func (s *state) clone() *state {
	next := *s
	next.atoms, next.values, next.copies = slices.Clone(s.atoms), slices.Clone(s.values), slices.Clone(s.copies)
	return &next
}

// appendKey encodes all but the zone.
func (s *state) appendKey(key []byte, v *view) []byte {
	for _, a := range v.trackedAtoms {
		key = append(key, byte(s.atoms[a]))
	}
	for _, f := range v.trackedFluents {
		key = binary.AppendVarint(key, int64(s.values[f].Lo))
		key = binary.AppendVarint(key, int64(s.values[f].Hi))
		key = append(key, byte(truthOf(s.values[f].Undefined)))
	}
	key = append(key, s.copies...)
	key = binary.AppendVarint(key, int64(s.passed))
	key = binary.AppendVarint(key, int64(len(s.instant)))
	for _, m := range s.instant {
		key = binary.AppendVarint(key, int64(m))
	}
	for _, c := range s.clocks {
		key = append(binary.AppendVarint(key, int64(c.of)), byte(truthOf(c.sinceAnEnd)))
	}
	return key
}

func (s *state) findClock(of stepID) (place int, found bool) {
	return slices.BinarySearchFunc(s.clocks, of, func(c clock, of stepID) int { return cmp.Compare(c.of, of) })
}

func (s *state) startClock(c clock) {
	place, _ := s.findClock(c.of)
	s.clocks = slices.Insert(slices.Clone(s.clocks), place, c)
	s.zone = s.zone.Insert(zone.Clock(place))
}

func (s *state) dropClock(of stepID) {
	if place, found := s.findClock(of); found {
		s.clocks = slices.Delete(slices.Clone(s.clocks), place, place+1)
		s.zone = s.zone.Remove(zone.Clock(place))
	}
}

// waitFor keeps the times at which an age, if it is known, has reached a bound. It reports whether there are any.
func (s *state) waitFor(of stepID, bound interval.Bound) (possible bool) {
	place, found := s.findClock(of)
	if !found || s.clocks[place].sinceAnEnd {
		return true
	}
	s.zone, possible = s.zone.AtLeast(zone.Clock(place), bound)
	return possible
}
