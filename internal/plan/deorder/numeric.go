package deorder

import (
	"slices"

	"regpocl/internal/base/rational"
	"regpocl/internal/plan"
	"regpocl/internal/plan/deorder/internal/margin"
	"regpocl/internal/plan/semantics"
)

// This file adds the orderings that numeric conditions and effects need.

// If many steps fill a store and many others then need it full, each of the second group follows each of
// the first. To keep the orderings linear in the plan, they have a budget that grows with each step. Once
// that is spent, a step first follows the last one that used its fluents, which implies most of the rest.
const (
	orderingsPerStep = 16
	firstOrderings   = 4096
)

// Weighing a step against all earlier ones that use its fluents is quadratic too, here and in the proof. So those
// visits have a budget too. Once that is spent, a write keeps its place as if it set the fluent,
// and nothing need look past it. A plan with fewer than about a thousand steps on one fluent never comes to that.
const (
	visitsPerStep = 32
	firstVisits   = 1 << 21
)

// claim is a margin with the slack that is left. A later step that lowers its sum must either
// take from that slack, or follow release, which is the step at which the margin is no longer needed.
type claim struct {
	margin.Margin
	release int
	settled int // the last step that has done one or the other
}

// marginKeeper adds the orderings that the numbers need, a step at a time.
//
// A step that sets a fluent keeps its place among all that use it. Increases and decreases stay
// unordered as long as each margin can bear the loss of those that came first and the harm of those that came later.
type marginKeeper struct {
	*margin.Run
	in    *semantics.Instance
	links *linkSet
	order *plan.Order

	uses           []fluentUse      // by Fluent
	spans          []comparisonSpan // those under way
	credit, visits int              // what is left of the budgets for orderings and for visits
}

type fluentUse struct {
	setter, user int // the last so far, or start; a write that keeps its place counts as a setter
	claims       []*claim
}

func newMarginKeeper(past *history, links *linkSet, order *plan.Order) *marginKeeper {
	uses := slices.Repeat([]fluentUse{{setter: start, user: start}}, past.in.Numbers.Fluents())
	return &marginKeeper{Run: past.numbers, in: past.in, links: links, order: order, uses: uses, credit: firstOrderings, visits: firstVisits}
}

// margins lists what step i, or the goal, needs of the state before it.
func (k *marginKeeper) margins(i int) []margin.Margin {
	margins := k.EffectMargins(i)
	for _, comparison := range k.links.comparisons[i] {
		margins = append(margins, k.Margins(comparison, i)...)
	}
	return margins
}

func (k *marginKeeper) follow(earlier, i int) {
	if earlier != start && earlier != i && !k.order.Precedes(earlier, i) {
		k.order.Add(earlier, i)
		k.credit--
	}
}

// place orders step i after the earlier steps that it must follow.
func (k *marginKeeper) place(i int) {
	k.credit += orderingsPerStep
	k.visits += visitsPerStep
	writes := slices.Clone(k.WritesBy(i))
	for j := range writes {
		w := &writes[j]
		w.Sets = w.Sets || k.visits < 0 && len(k.uses[w.Fluent].claims) > 0
		k.use(w.Fluent, i)
		u := &k.uses[w.Fluent]
		if w.Sets {
			for _, earlier := range slices.Backward(k.WritesTo(w.Fluent, u.setter, i)) {
				k.follow(earlier.Step, i)
			}
		} else {
			k.follow(u.setter, i)
		}
	}
	for _, m := range k.margins(i) {
		if !k.NeedsNoOrder(&m, false) {
			k.secure(m, i, i, i)
		}
	}
	for _, w := range writes {
		k.protectClaims(w)
	}
	k.sustainComparisons(i)
}

func (k *marginKeeper) use(f semantics.Fluent, i int) {
	if k.credit < 0 {
		k.follow(k.uses[f].user, i)
	}
	k.uses[f].user = i
}

// secure has step i follow enough earlier steps for m to hold until release, whenever both i and since have come.
func (k *marginKeeper) secure(m margin.Margin, i, since, release int) {
	k.in.Poll()
	isBefore := func(step int) bool {
		return step == since || k.order.Precedes(step, i) || since != i && k.order.Precedes(step, since)
	}
	for _, t := range m.Terms {
		k.use(t.Fluent, i)
		if k.uses[t.Fluent].setter != start && !isBefore(k.uses[t.Fluent].setter) {
			k.follow(k.uses[t.Fluent].setter, i)
		}
	}
	var unordered []int
	for _, t := range m.Terms {
		writes := k.WritesTo(t.Fluent, k.uses[t.Fluent].setter+1, i)
		k.visits -= len(writes)
		for j := range writes {
			if !isBefore(writes[j].Step) {
				unordered = append(unordered, writes[j].Step)
			}
		}
	}
	slices.Sort(unordered)
	c := &claim{Margin: m, release: release}
	// The latest are the ones to do without, since following them would hold the step up most.
	for _, step := range slices.Backward(slices.Compact(unordered)) {
		if !isBefore(step) && !c.absorbs(k.gain(c, step)) {
			k.follow(step, i)
		}
	}
	for _, t := range m.Terms {
		k.uses[t.Fluent].claims = append(k.uses[t.Fluent].claims, c)
	}
}

// gain is what the increases and decreases of a step add to the sum of a claim.
func (k *marginKeeper) gain(c *claim, step int) (gain rational.Number) {
	for _, w := range k.WritesBy(step) {
		for _, t := range c.Terms {
			if t.Fluent == w.Fluent && !w.Sets {
				gain = gain.Add(w.Amount.Mul(t.Weight))
			}
		}
	}
	return gain
}

// absorbs takes a loss from the slack, if there is enough.
func (c *claim) absorbs(loss rational.Number) bool {
	if loss.Sign() <= 0 {
		return true
	}
	if !c.Allows(loss) {
		return false
	}
	c.Slack = c.Slack.Sub(loss)
	return true
}

// protectClaims keeps a write from harming what earlier steps need.
func (k *marginKeeper) protectClaims(w semantics.Write) {
	u := &k.uses[w.Fluent]
	k.visits -= len(u.claims)
	for _, c := range slices.Backward(u.claims) {
		switch {
		case c.release >= w.Step || k.order.Precedes(c.release, w.Step):
		case w.Sets || c.settled != w.Step && !c.absorbs(k.gain(c, w.Step).Neg()):
			k.follow(c.release, w.Step)
		default:
			c.settled = w.Step
		}
	}
	if w.Sets {
		u.setter = w.Step
		u.claims = slices.DeleteFunc(u.claims, func(c *claim) bool { return c.release <= w.Step })
	}
}

// sustainComparisons secures a comparison over all in the state after its span's first happening, and after each that changes it.
// Any state within the span comes down to one of those: that of the latest such happening that it has seen.
func (k *marginKeeper) sustainComparisons(i int) {
	k.spans = append(slices.DeleteFunc(k.spans, func(s comparisonSpan) bool { return s.until <= i }), k.links.comparisonSpans[i]...)
	for _, s := range k.spans {
		changes := func(w semantics.Write) bool {
			return slices.Contains(k.in.Numbers.Comparison(s.comparison.Fact()).Fluents(), w.Fluent)
		}
		if s.since != i && !slices.ContainsFunc(k.WritesBy(i), changes) {
			continue
		}
		for _, m := range k.Margins(s.comparison, i+1) {
			if !k.NeedsNoOrder(&m, true) {
				k.secure(m, i, s.since, s.until)
			}
		}
	}
}

// Relaxing checks the margins anew for each pair of steps. So it is only for short plans, and its work
// is bounded to some hundredths of a second.
const (
	mostToRelax = 200
	relaxWork   = 1_000_000
)

// relax takes back orderings that place added, one pair of steps at a time, if the margins still hold.
// It finds what the single pass cannot: that an assignment is not needed, or that a harmful step brings its own help.
func (k *marginKeeper) relax(logical *plan.Order) {
	n := len(k.in.Steps)
	margins := make([][]margin.Margin, n+1)
	for i := range margins {
		margins[i] = k.margins(i)
	}
	all, work := slices.Concat(margins...), 0
	for i := range n {
		tried := make([]bool, i)
		for work < relaxWork {
			k.in.Poll()
			parents := k.order.Parents(i)
			j := slices.IndexFunc(parents, func(parent int) bool { return !tried[parent] && !logical.Precedes(parent, i) })
			if j < 0 {
				break
			}
			parent := parents[j]
			k.order.Remove(parent, i)
			// The two steps' own margins are the likeliest to fail.
			b := k.Bounds(k.order)
			if !b.Keep(margins[i]) || !b.Keep(margins[parent]) || !b.Keep(all) {
				k.order.Add(parent, i)
			}
			tried[parent] = true
			work += b.Work + n
		}
	}
}
