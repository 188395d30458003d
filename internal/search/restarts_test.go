package search

import (
	"slices"
	"testing"

	"regpocl/internal/ground"
)

// lucky solves its task in its fourth step.
type lucky struct {
	attempt  uint64
	gain     float64
	counters Counters
}

func (l *lucky) Counters() Counters          { return l.counters }
func (l *lucky) Solution() []ground.ActionID { return []ground.ActionID{ground.ActionID(l.attempt)} }

func (l *lucky) Step() Status {
	l.counters.Progress += l.gain
	l.counters.Add(Counters{Expanded: 1, Work: 11})
	if l.counters.Expanded == 4 {
		return Solved
	}
	return Running
}

func TestAttemptsGrowUntilOneIsLongEnough(t *testing.T) {
	r := NewRestarts(10, func(attempt uint64) Engine { return &lucky{attempt: attempt} })
	for r.Step() == Running {
	}
	if steps := r.Counters().Expanded; !slices.Equal(r.Solution(), []ground.ActionID{6}) || steps != 1+1+2+1+1+2+4 {
		t.Errorf("attempt %v succeeds, after %d steps in all", r.Solution(), steps)
	}
}

func TestAnAttemptThatProgressesGoesOn(t *testing.T) {
	r := NewRestarts(10, func(attempt uint64) Engine { return &lucky{attempt: attempt, gain: 0.1} })
	for r.Step() == Running {
	}
	if !slices.Equal(r.Solution(), []ground.ActionID{0}) {
		t.Errorf("attempt %v succeeds", r.Solution())
	}
}
