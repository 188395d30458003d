package deorder

import (
	"fmt"
	"slices"

	"regpocl/internal/base/decimal"
	"regpocl/internal/pddl"
	"regpocl/internal/plan"
	"regpocl/internal/plan/semantics"
)

// This file schedules the happenings of a temporal plan.

// DefaultSeparation is the least time between happenings that interfere, unless the user sets another.
var DefaultSeparation = decimal.New(1, 3)

// Happening is an instant step, the start or the end of a durative one, or a timed literal.
type Happening = semantics.Happening

// NoScheduleError says that happenings which are valid in turn cannot be given times.
type NoScheduleError struct{ Why string }

func (e *NoScheduleError) Error() string { return "no schedule: " + e.Why }

// Schedule returns a temporal plan in which every step starts and ends as early as it can.
//
// The happenings must solve the task when taken in turn, with each condition over all true after its
// step's start and after each happening before its end. Timed literals that are not listed come last,
// and the goal must hold after them all. If not, the error says why.
//
// The plan keeps some of the sequence's orderings, and has no others. Happenings that interfere are a
// separation apart, or DefaultSeparation if that is 0. A condition over all needs none: it may be made
// true as its step starts, and false as it ends. If no times fit, the error is a *NoScheduleError.
//
// A step that lasts no time has no condition over all. Its two ends share a time, so they must not interfere.
//
// A duration is worked out in the state that its start meets in the sequence. One that effects use is then fixed.
func Schedule(task *pddl.Task, happenings []Happening, separation decimal.Number) (*plan.Plan, error) {
	if separation.Sign() <= 0 {
		separation = DefaultSeparation
	}
	happenings = withAllLiterals(task, happenings)
	in, err := semantics.InstantiateHappenings(task, happenings)
	if err != nil {
		return nil, err
	}
	s := &scheduler{task: task, in: in, separation: separation, network: network{points: len(in.Steps), poll: task.Poll}}
	s.clock = newClock(task, in, happenings, separation)
	s.past, err = record(task, in, s.clock)
	if err != nil {
		return nil, err
	}
	s.links = findLinks(in, s.past, s.clock)
	s.order = neededOrder(s.past, s.links)
	s.accesses = findAccesses(in)
	if err := s.checkZeroLengthSteps(); err != nil {
		return nil, err
	}
	s.constrain()
	if err := s.findTimes(); err != nil {
		return nil, err
	}
	return s.plan()
}

func withAllLiterals(task *pddl.Task, happenings []Happening) []Happening {
	listed := make([]bool, len(task.TimedLiterals))
	for _, h := range happenings {
		if h.Kind == semantics.Timed {
			listed[h.Literal] = true
		}
	}
	all := slices.Clip(happenings)
	for id := range listed {
		if !listed[id] {
			all = append(all, Happening{Kind: semantics.Timed, Literal: pddl.TimedLiteralID(id)})
		}
	}
	return all
}

// scheduler gives times to the happenings of one sequence.
type scheduler struct {
	task       *pddl.Task
	in         *semantics.Instance
	separation decimal.Number
	*clock
	past  *history
	links *linkSet
	order *needed
	accesses
	network

	times []decimal.Number
	turns []turn
}

// turn is an ordering that only keeps two happenings from colliding over a fact.
type turn struct {
	before, after int
	over          semantics.Fact
}

func (s *scheduler) isLiteral(i int) bool { return s.in.Steps[i].Kind == semantics.Timed }

func (s *scheduler) areOneStep(start, end int) bool {
	return s.in.Steps[start].Kind == semantics.Start && s.in.Steps[start].Other == end
}

// isGiven reports whether the task itself sets the time between two happenings.
func (s *scheduler) isGiven(before, after int) bool {
	return s.areOneStep(before, after) || s.isLiteral(before) && s.isLiteral(after)
}

// gap is the least time between two happenings that interfere.
func (s *scheduler) gap(before, after int) decimal.Number {
	if s.isGiven(before, after) {
		return decimal.Number{}
	}
	return s.separation
}

// checkZeroLengthSteps finds a step whose ends must share a time, and cannot.
func (s *scheduler) checkZeroLengthSteps() error {
	for end := range s.in.Steps {
		step := &s.in.Steps[end]
		if step.Kind == semantics.End && s.least[end].Sign() == 0 && s.interfere(step.Other, end) {
			return &NoScheduleError{fmt.Sprintf("%s lasts no time, and its end interferes with its start", s.in.StepString(end))}
		}
	}
	return nil
}

// constrain fills the network from the order and the durations.
func (s *scheduler) constrain() {
	for i := range s.in.Steps {
		s.in.Poll()
		for _, parent := range s.order.parents[i] {
			var gap decimal.Number
			if s.interfere(parent, i) {
				gap = s.gap(parent, i)
			}
			s.require(parent, i, gap)
		}
		if step := &s.in.Steps[i]; step.Kind == semantics.End {
			s.require(step.Other, i, s.least[i])
			if !s.bounds[i].Unbounded {
				s.require(i, step.Other, s.bounds[i].Max.Neg())
			}
		}
	}
	for _, pair := range s.links.apart {
		if !s.areOneStep(pair[0], pair[1]) {
			s.require(pair[0], pair[1], s.separation)
		}
	}
}

// exactRounds is how often findTimes separates only the happenings that do collide. Each move may cause
// another collision, so after that it takes in ever more distant ones, which bounds the rounds.
const exactRounds = 12

func (s *scheduler) findTimes() error {
	floor := make([]decimal.Number, len(s.in.Steps))
	for i := range floor {
		if s.isLiteral(i) {
			floor[i] = s.least[i]
		}
	}
	for round, window := 0, s.separation; ; round++ {
		var cycle *constraint
		s.times, cycle = s.earliest(floor)
		if cycle != nil {
			return &NoScheduleError{fmt.Sprintf("the durations do not allow all that must come before %s", s.in.Describe(cycle.rank))}
		}
		for i, time := range floor {
			if s.isLiteral(i) && time.Less(s.times[i]) {
				return &NoScheduleError{fmt.Sprintf("%s comes at %v, and what must come before it takes until %v", s.in.Describe(i), time, s.times[i])}
			}
		}
		if round >= exactRounds {
			window = window.Add(window)
		}
		if !s.separateCollisions(window) {
			return nil
		}
	}
}

// latestTimes are the last at which the makespan, the deadlines and all turns still stand.
func (s *scheduler) latestTimes(makespan decimal.Number) []decimal.Number {
	s.keepTurns()
	ceiling := slices.Repeat([]decimal.Number{makespan}, len(s.in.Steps))
	for i := range ceiling {
		if s.isLiteral(i) {
			ceiling[i] = s.times[i]
		}
	}
	return s.latest(ceiling)
}
