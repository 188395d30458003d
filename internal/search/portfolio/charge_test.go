package portfolio

import (
	"testing"

	"regpocl/internal/search"
)

// steady wins goals until it has done stuckAt, and solves the task once it has done total.
type steady struct {
	total, stuckAt search.Work
	counters       search.Counters
}

func (s *steady) Counters() search.Counters { return s.counters }

func (s *steady) Step() search.Status {
	s.counters.Work += turn
	s.counters.Progress = float64(min(s.counters.Work, s.stuckAt)) / float64(s.total)
	if s.counters.Work >= s.total {
		return search.Solved
	}
	return search.Running
}

func TestAMemberChargedForStallsWinsOnlyWhileItProgresses(t *testing.T) {
	for stuckAt, want := range map[search.Work]string{100 * turn: "charged", 50 * turn: "plain"} {
		for _, jobs := range []int{1, 2} {
			result, err := Run(t.Context(), []Member{
				{Name: "plain", Share: 1, New: func() Search { return &steady{total: 20 * turn} }},
				{
					Name: "charged", Share: 1, New: func() Search { return &steady{total: 100 * turn, stuckAt: stuckAt} },
					Charge: func(_ search.Counters, stall search.Work) search.Work { return stall },
				},
			}, Options{Jobs: jobs})
			if err != nil || result.By != want {
				t.Errorf("stuck at %d, %d jobs: %s wins, %v", stuckAt, jobs, result.By, err)
			}
		}
	}
}

func TestSharesFollowProgress(t *testing.T) {
	// The stalled member needs 100 turns, at one and a half each. The other's cost little more than a half.
	for needs, want := range map[search.Work]string{250 * turn: "moving", 320 * turn: "stalled"} {
		for _, jobs := range []int{1, 2} {
			result, err := Run(t.Context(), []Member{
				{Name: "stalled", Share: 1, Charge: FollowProgress(), New: func() Search { return &steady{total: 100 * turn} }},
				{Name: "moving", Share: 1, Charge: FollowProgress(), New: func() Search { return &steady{total: needs, stuckAt: needs} }},
			}, Options{Jobs: jobs})
			if err != nil || result.By != want {
				t.Errorf("at %d, %d jobs: %s wins, %v", needs, jobs, result.By, err)
			}
		}
	}
}
