package portfolio

import (
	"slices"
	"sync"
	"testing"

	"regpocl/internal/search"
)

func TestTheLeastPromisingMemberIsShedFirstAndTheLastNever(t *testing.T) {
	started := func(name string, budget, work search.Work) runner {
		return runner{Member: Member{Name: name, Share: 1, Budget: budget}, engine: &scripted{}, counters: search.Counters{Work: work}}
	}
	r := &race{runners: []runner{
		started("lasting", 0, 9), started("slow", 0, 1), started("busy", 100, 20), started("idle", 100, 2),
		{Member: Member{Name: "unstarted", Share: 1}},
	}}
	r.changed = sync.NewCond(&r.mu)
	var order []string
	for r.shed() {
		for _, m := range r.runners {
			if m.status == search.GaveUp && m.engine == nil && !slices.Contains(order, m.Name) {
				order = append(order, m.Name)
			}
		}
	}
	if want := []string{"idle", "busy", "slow"}; !slices.Equal(order, want) {
		t.Errorf("shed %v, want %v", order, want)
	}
}
