package portfolio

import (
	"errors"
	"sync/atomic"
	"testing"

	"regpocl/internal/base/halt"
	"regpocl/internal/base/limits"
	"regpocl/internal/search"
)

// plodder takes a turn for each step, and ends in a given way after some.
type plodder struct {
	steps  atomic.Int64
	length int64
	end    search.Status
}

func (p *plodder) Step() search.Status {
	if p.steps.Add(1) < p.length {
		return search.Running
	}
	return p.end
}

func (p *plodder) Counters() search.Counters {
	return search.Counters{Work: turn * search.Work(p.steps.Load())}
}

func TestNoOtherMemberIsBuiltWhileOneRunsAlone(t *testing.T) {
	const alone = 100
	for name, c := range map[string]struct {
		length  int64
		end     search.Status
		winner  string
		builtAt int64 // the fewest steps of the first before the second is built, or 0 for never
	}{
		"it wins":     {50, search.Solved, "first", 0},
		"it gives up": {50, search.GaveUp, "second", 50},
		"it is slow":  {1 << 40, search.Solved, "second", alone},
	} {
		first := &plodder{length: c.length, end: c.end}
		var built atomic.Bool
		result, err := Run(t.Context(), []Member{
			{Name: "second", Share: 1, New: func() Search {
				built.Store(true)
				if steps := first.steps.Load(); steps < c.builtAt {
					t.Errorf("%s: the second was built after %d steps", name, steps)
				}
				return &plodder{length: 1, end: search.Solved}
			}},
			{Name: "first", Share: 1, Alone: alone * turn, New: func() Search { return first }},
		}, Options{Jobs: 2})
		if err != nil || result.By != c.winner || built.Load() != (c.builtAt > 0) {
			t.Errorf("%s: %q won (%v), and built is %v", name, result.By, err, built.Load())
		}
	}
}

func TestAMemberThatIsRefusedMemoryDropsOut(t *testing.T) {
	greedy := Member{Name: "greedy", Share: 1, New: func() Search { panic(halt.Stop{Cause: limits.ErrMemory}) }}
	modest := Member{Name: "modest", Share: 1, New: func() Search { return &plodder{length: 3, end: search.Solved} }}
	if result, err := Run(t.Context(), []Member{greedy, modest}, Options{Jobs: 1}); err != nil || result.By != "modest" {
		t.Errorf("%q won: %v", result.By, err)
	}
	if _, err := Run(t.Context(), []Member{greedy}, Options{Jobs: 1}); !errors.Is(err, limits.ErrMemory) {
		t.Errorf("alone, it ended with %v", err)
	}
}
