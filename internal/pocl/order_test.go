package pocl

import (
	"slices"
	"testing"
)

func TestChainOrdersAsAddDoes(t *testing.T) {
	const last = 200
	var chained, added order
	for s := range StepID(last + 1) {
		chained.push(s)
		added.push(s)
		if s > Goal+1 {
			added.add(s-1, s)
		}
	}
	chained.chain(Goal+1, last, func() {})
	if !slices.Equal(chained.bits, added.bits) || len(chained.trail) > 0 {
		t.Errorf("the orders differ, or %d words were saved", len(chained.trail))
	}
}

func TestALargeOrderGrowsGently(t *testing.T) {
	var o order
	for s := range StepID(64*widestDoubled + 1) {
		o.push(s)
	}
	if before := 2 * 64 * widestDoubled * widestDoubled; len(o.bits) > 2*before {
		t.Errorf("it grew from %d words to %d", before, len(o.bits))
	}
	if o.mayPrecede(Goal, 64*widestDoubled) || o.mayPrecede(100, Start) || !o.mayPrecede(100, 4000) {
		t.Error("it lost its orderings")
	}
}
