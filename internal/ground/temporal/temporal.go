// Package temporal finishes a task of snap actions, and makes the other forms of it that searches take.
package temporal

import (
	"slices"

	"regpocl/internal/base/decimal"
	"regpocl/internal/ground"
)

// Finish completes a pruned task of snap actions: their links, preconditions and costs.
func Finish(t *ground.Task) {
	// Pruning may leave a timed literal without an effect, such as one that repeats a constant fact.
	t.KeepActions(func(_ ground.ActionID, a *ground.Action) bool {
		return a.Snap() != ground.TimedLiteral || len(a.Add)+len(a.Del) > 0
	})
	t.LinkSnaps()
	requireInvariants(t)
	discountLongWaits(t)
	setCosts(t)
}

// requireInvariants makes each start need the conditions over all that it does not give itself.
func requireInvariants(t *ground.Task) {
	t.Snaps.Exact = t.Snaps.Exact && !mayCoincide(t, ground.Start) && !mayCoincide(t, ground.End)
	for i := range t.Actions {
		a := &t.Actions[i]
		if a.Snap() != ground.Start {
			continue
		}
		for _, f := range a.Timing.Invariant {
			// A disjunction may hold by one disjunct and then by another, which no causal link follows.
			maybeGiven := slices.ContainsFunc(a.Effects, func(e ground.Effect) bool { return slices.Contains(e.Add, f) })
			if t.IsBasic(f) && !maybeGiven && !slices.Contains(a.Add, f) {
				a.Pre = ground.Union(a.Pre, []ground.Fact{f})
			}
			t.Snaps.Exact = t.Snaps.Exact && t.IsBasic(f) && !maybeGiven
		}
	}
}

// mayCoincide reports whether a plan could need starts, or ends, to happen at one time in a way that no order
// of them matches. A condition over all holds strictly between the ends, so two starts may add each other's,
// and two ends may delete each other's. That takes a cycle of snap actions, each changing the next one's invariant.
func mayCoincide(t *ground.Task, snap ground.Snap) bool {
	var candidates []*ground.Action
	for i := range t.Actions {
		if t.Actions[i].Snap() == snap {
			candidates = append(candidates, &t.Actions[i])
		}
	}
	changes := (*ground.Action).MayAdd
	if snap == ground.End {
		changes = (*ground.Action).MayDelete
	}
	// Each round drops the candidates that lack a predecessor or a successor, and so are on no cycle.
	for {
		changers, keepers := make([]int, len(t.Facts)), make([]int, len(t.Facts))
		for _, a := range candidates {
			for _, f := range changes(a) {
				changers[f]++
			}
			for _, f := range a.Timing.Invariant {
				keepers[f]++
			}
		}
		before := len(candidates)
		candidates = slices.DeleteFunc(candidates, func(a *ground.Action) bool {
			// A copy of the same step counts as another only if the two can end together without starting together.
			copiesDiffer := snap == ground.End && a.Timing.Min != a.Timing.Max
			byAnother := func(counts []int, own []ground.Fact) func(ground.Fact) bool {
				return func(f ground.Fact) bool {
					return counts[f] > 1 || counts[f] == 1 && (copiesDiffer || !slices.Contains(own, f))
				}
			}
			changed, invariant := changes(a), a.Timing.Invariant
			hasPredecessor := slices.ContainsFunc(invariant, byAnother(changers, changed))
			return !hasPredecessor || !slices.ContainsFunc(changed, byAnother(keepers, invariant))
		})
		if len(candidates) == before {
			return before > 0
		}
	}
}

// longestWait is the most that the wait between two timed literals counts for, in multiples of the longest step.
const longestWait = 20

// discountLongWaits makes a very long wait count for less than it is. Searches prefer the plans that end
// sooner, so if a window opens only at a Unix time stamp, they would never come to a plan that uses it.
func discountLongWaits(t *ground.Task) {
	step := ground.Ticks(ground.TicksPerUnit)
	for i := range t.Actions {
		if a := &t.Actions[i]; a.Snap() == ground.Start {
			step = max(step, a.Timing.Min, a.Timing.Usual)
		}
	}
	counted := longestWait * min(step, ground.MaxTicks/longestWait)
	var last, discounted ground.Ticks
	for _, id := range t.Snaps.Literals {
		time := t.Actions[id].Timing.Min
		if time-last > counted {
			t.Snaps.Discounts = append(t.Snaps.Discounts, ground.Discount{From: last + counted, To: time, Earlier: discounted})
			discounted += time - last - counted
		}
		last = time
	}
}

// setCosts charges each step, at its start, what it would add to the metric if no other step overlapped it.
func setCosts(t *ground.Task) {
	for i := range t.Actions {
		a := &t.Actions[i]
		if t.Source.Metric.Expression == nil { // or else the grounder has weighed the cost already
			a.Cost = t.Source.Metric.Cost.Mul(a.Cost)
		}
		if a.Snap() == ground.Start {
			duration := max(a.Timing.Min, a.Timing.Usual)
			a.Cost = a.Cost.Add(t.Snaps.TimePrice.Mul(duration.Number()))
		}
		a.Cost = decimal.Max(a.Cost, decimal.Number{})
	}
}

// TimePrice is what the metric charges for a unit of makespan. The task must be one of snap actions.
func TimePrice(happenings *ground.Task) float64 { return happenings.Snaps.TimePrice.Float() }

// Spanned returns the task for a search that adds a start and its end together: the
// operators of either need what both do, but for what the start gives the end.
func Spanned(t *ground.Task) *ground.Task {
	spanned := *t
	spanned.Operators = slices.Clone(t.Operators)
	for o := range spanned.Operators {
		op := &spanned.Operators[o]
		if op.Action == ground.NoAction || t.Actions[op.Action].Snap() != ground.End {
			continue
		}
		start := &t.Actions[t.Actions[op.Action].Timing.Other]
		op.Pre = ground.Union(start.Pre, ground.Without(slices.Clone(op.Pre), start.Add))
	}
	return &spanned
}
