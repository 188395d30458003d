// This file schedules a sequence of happenings exactly, by a temporal network.

package timeline

import (
	"slices"

	"regpocl/internal/base/hashed"
	"regpocl/internal/base/work"
	"regpocl/internal/ground"
)

// Sequence is a sequence of happenings that grows and shrinks at its end, with the temporal network of
// its partial order, as in POPF (Coles, Coles, Fox and Long, 2010). It knows more than a Timeline, and takes
// longer: it heeds numbers, durations that depend on them, and copies of a step that overlap.
type Sequence struct {
	task       *ground.Task
	footprints *ground.Footprints
	separation ground.Ticks
	horizon    ground.Ticks
	// Work counts operations, in about nanoseconds.
	Work int64

	network Network[pointID]
	// events has one for each point. Those of timed literals come first, and a start is followed by its end.
	events  []event
	history []pushed
	// Literals counts the timed literals that have come. They come in the order of time.
	Literals int
	// running has the ends that are still to come, in the order of their starts.
	running []pointID
	hash    uint64
}

type pointID int32

// event is a happening that has come, or that is sure to.
type event struct {
	action ground.ActionID
	past   bool
	place  int // in the sequence, once it is past
	// hash, once it is past, stands for the action and all that had to come before it.
	hash uint64
}

// pushed is what Pop needs to take back a happening.
type pushed struct {
	mark  Mark
	point pointID
	place int // of an end, in running
}

// NewSequence returns the empty sequence for a task of happenings. Every step must end by the horizon.
func NewSequence(task *ground.Task, separation, horizon ground.Ticks) *Sequence {
	s := &Sequence{task: task, footprints: ground.NewFootprints(task), separation: separation, horizon: horizon}
	for _, id := range task.Snaps.Literals {
		task.Source.Poll()
		time := task.Actions[id].Timing.Min
		s.add(id, time, time)
	}
	return s
}

func (s *Sequence) add(id ground.ActionID, earliest, latest ground.Ticks) pointID {
	s.events = append(s.events, event{action: id})
	return s.network.Add(earliest, latest)
}

// Running lists the ends of the steps that are under way, one for each copy.
func (s *Sequence) Running(ends []ground.ActionID) []ground.ActionID {
	for _, p := range s.running {
		ends = append(ends, s.events[p].action)
	}
	return ends
}

// oldest finds, in running, the first copy of a step to have started.
func (s *Sequence) oldest(end ground.ActionID) int {
	return slices.IndexFunc(s.running, func(p pointID) bool { return s.events[p].action == end })
}

// StartOf returns the place in the sequence of the start that an end would belong to.
func (s *Sequence) StartOf(end ground.ActionID) int {
	return s.events[s.running[s.oldest(end)]-1].place
}

// Hash is the same for sequences that differ only in the order of happenings that have nothing to do with each other.
func (s *Sequence) Hash() uint64 { return s.hash }

// Push appends a happening, which meets these values, and reports whether times can still be found. Either way, Pop
// takes it back. A timed literal must be the next, and an end is that of the oldest copy of its step that is running.
func (s *Sequence) Push(id ground.ActionID, values ground.Values) bool {
	undo := pushed{mark: s.network.Mark()}
	consistent := true
	switch a := &s.task.Actions[id]; a.Snap() {
	case ground.Instantaneous:
		undo.point = s.add(id, 0, s.horizon)
	case ground.TimedLiteral:
		undo.point = pointID(s.Literals)
		s.Literals++
	case ground.Start:
		undo.point = s.add(id, 0, s.horizon)
		end := s.add(a.Timing.Other, 0, s.horizon)
		s.running = append(s.running, end)
		least, most := a.Timing.BoundsIn(values)
		consistent = s.require(undo.point, end, least) && (most == ground.Never || s.require(end, undo.point, -most))
	case ground.End:
		undo.place = s.oldest(id)
		undo.point = s.running[undo.place]
		s.running = slices.Delete(s.running, undo.place, undo.place+1)
	}
	s.events[undo.point].place = len(s.history)
	s.history = append(s.history, undo)
	consistent = consistent && s.order(undo.point)
	s.events[undo.point].past = true
	s.hash += s.events[undo.point].hash
	return consistent
}

// Pop takes back the last happening.
func (s *Sequence) Pop() {
	undo := s.history[len(s.history)-1]
	s.history = s.history[:len(s.history)-1]
	e := &s.events[undo.point]
	s.hash -= e.hash
	e.past = false
	switch s.task.Actions[e.action].Snap() {
	case ground.Instantaneous:
		s.events = s.events[:undo.point]
	case ground.TimedLiteral:
		s.Literals--
	case ground.Start:
		s.events, s.running = s.events[:undo.point], s.running[:len(s.running)-1]
	case ground.End:
		s.running = slices.Insert(s.running, undo.place, undo.point)
	}
	s.network.Undo(undo.mark)
}

// order puts the newest happening after the past ones that it depends on, and before those to come that depend on it.
func (s *Sequence) order(newest pointID) bool {
	var before uint64
	for other := range pointID(len(s.events)) {
		gap, ordered := s.gap(newest, other)
		switch {
		case !ordered:
		case s.events[other].past:
			before += s.events[other].hash
			if !s.require(other, newest, gap) {
				return false
			}
		case !s.require(newest, other, gap):
			return false
		}
	}
	s.events[newest].hash = hashed.Summand(hashed.Mix(before, uint64(s.events[newest].action)))
	return true
}

func (s *Sequence) require(from, to pointID, lag ground.Ticks) bool {
	consistent, spent := s.network.Require(from, to, lag)
	s.Work += int64(work.SequenceEdge + spent)
	return consistent
}

// gap reports whether two happenings must keep their order, and by how much time.
func (s *Sequence) gap(p, q pointID) (gap ground.Ticks, ordered bool) {
	first, second := s.events[min(p, q)].action, s.events[max(p, q)].action
	snap := s.task.Actions[first].Snap()
	if p == q || snap == ground.TimedLiteral && s.task.Actions[second].Snap() == ground.TimedLiteral {
		return 0, false
	}
	if snap == ground.Start && max(p, q) == min(p, q)+1 {
		return 0, true
	}
	a, b := s.footprints.Of(first), s.footprints.Of(second)
	s.Work += int64(work.SequencePair + work.SequenceUse*(len(a)+len(b)))
	for len(a) > 0 && len(b) > 0 {
		switch {
		case a[0].Resource < b[0].Resource:
			a = a[1:]
		case a[0].Resource > b[0].Resource:
			b = b[1:]
		case a[0].Use.Interferes(b[0].Use):
			return s.separation, true
		default:
			ordered = ordered || keepsOrder(a[0].Use, b[0].Use)
			a, b = a[1:], b[1:]
		}
	}
	return 0, ordered
}

// keepsOrder reports whether a condition over all could tell the order of two uses that do not interfere.
// It could for two increases, since it must hold after the first of them.
func keepsOrder(u, v ground.Use) bool {
	return u&v&ground.Increases != 0 || u&ground.Keeps != 0 && v&ground.Writes != 0 || v&ground.Keeps != 0 && u&ground.Writes != 0
}
