package portfolio

import (
	"context"
	"errors"
	"strings"
	"testing"
	"time"

	"regpocl/internal/search"
)

// scripted ends with a status after so many turns, each of one node.
type scripted struct {
	turns    int64
	ending   search.Status
	each     func()
	counters search.Counters
}

func (s *scripted) Step() search.Status {
	if s.each != nil {
		s.each()
	}
	s.counters.Add(search.Counters{Generated: 1, Work: turn})
	if s.counters.Generated == s.turns {
		return s.ending
	}
	return search.Running
}

func (s *scripted) Counters() search.Counters { return s.counters }

func member(name string, s scripted) Member {
	return Member{Name: name, Share: 1, New: func() Search { own := s; return &own }}
}

func TestWorkDecidesAndNotTheClock(t *testing.T) {
	delayed, impatient := member("delayed", scripted{turns: 1, ending: search.Solved}), member("impatient", scripted{turns: 5, ending: search.Solved})
	delayed.Delay, impatient.Budget = 50*turn, 3*turn
	members := []Member{
		member("quick", scripted{turns: 11, ending: search.Solved}),
		member("slow", scripted{turns: 10, ending: search.Solved, each: func() { time.Sleep(time.Millisecond) }}),
		member("tied", scripted{turns: 10, ending: search.Solved}),
		member("endless", scripted{}),
		delayed, impatient,
	}
	for jobs := 1; jobs <= 8; jobs++ {
		got, err := Run(t.Context(), members, Options{Jobs: jobs})
		if err != nil || got.By != "slow" || got.Search.(*scripted).turns != 10 || got.Counters.Generated != 10 {
			t.Errorf("%d jobs: got %+v, %v", jobs, got, err)
		}
	}
}

func TestWaysToEndWithoutAPlan(t *testing.T) {
	endless := member("endless", scripted{})
	got, err := Run(t.Context(), []Member{endless, endless}, Options{Jobs: 2, NodeLimit: 25})
	if err != nil || got.Status != search.GaveUp || got.Counters.Generated != 25 {
		t.Errorf("at the node limit: got %+v, %v", got, err)
	}
	got, err = Run(t.Context(), []Member{endless, member("prover", scripted{turns: 3, ending: search.Unsolvable})}, Options{Jobs: 2})
	if err != nil || got.Status != search.Unsolvable || got.By != "prover" {
		t.Errorf("with a proof: got %+v, %v", got, err)
	}
	_, err = Run(t.Context(), []Member{endless, member("faulty", scripted{each: func() { panic("oops") }})}, Options{Jobs: 2})
	if err == nil || !strings.Contains(err.Error(), "faulty: oops") {
		t.Errorf("with a panic: got %v", err)
	}
	cause := errors.New("enough")
	ctx, cancel := context.WithCancelCause(t.Context())
	_, err = Run(ctx, []Member{endless, member("bored", scripted{each: func() { cancel(cause) }})}, Options{Jobs: 2})
	if !errors.Is(err, cause) {
		t.Errorf("when cancelled: got %v", err)
	}
}
