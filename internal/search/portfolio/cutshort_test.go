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
