package portfolio

import (
	"context"
	"testing"

	"regpocl/internal/search"
)

func TestAnyPlanWillDoWhenTimeIsUp(t *testing.T) {
	// The plan costs so much work that the other member could still come first.
	ctx, cancel := context.WithCancel(t.Context())
	laborious := member("laborious", scripted{turns: 1, ending: search.Solved})
	laborious.Share = 1e-9
	if got, err := Run(ctx, []Member{laborious, member("endless", scripted{})}, Options{Found: cancel}); err != nil || got.By != "laborious" {
		t.Errorf("got %+v, %v", got, err)
	}

	ctx, cancel = context.WithCancel(t.Context())
	last := member("last", scripted{turns: 1, ending: search.Solved, each: cancel})
	if got, err := Run(ctx, []Member{last}, Options{}); err != nil || got.By != "last" {
		t.Errorf("in the last turn: got %+v, %v", got, err)
	}
}

func TestAReseededMemberCountsOnlyIfTheOthersFail(t *testing.T) {
	reseeded := member("reseeded", scripted{turns: 1, ending: search.Solved})
	reseeded.Reseeded = true
	for ending, want := range map[search.Status]string{search.Solved: "slow", search.GaveUp: "reseeded"} {
		slow := member("slow", scripted{turns: 3 * int64(beforeReseeded/turn), ending: ending})
		if got, err := Run(t.Context(), []Member{reseeded, slow}, Options{Jobs: 2}); err != nil || got.By != want {
			t.Errorf("got %+v, %v; want %s", got, err, want)
		}
	}

	// It has a core of its own, so its plan is there when time is up.
	ctx, cancel := context.WithCancel(t.Context())
	if got, err := Run(ctx, []Member{member("endless", scripted{}), reseeded}, Options{Jobs: 2, Found: cancel}); err != nil || got.By != "reseeded" {
		t.Errorf("got %+v, %v", got, err)
	}
}
