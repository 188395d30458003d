package semantics

import (
	"cmp"
	"slices"

	"regpocl/internal/base/rational"
	"regpocl/internal/plan"
)

// Bounds judges margins over all the linearisations of an order on a Ledger's steps, supposing
// that each step makes the writes that it made there. Its answers do not depend on which linearisation that was.
type Bounds struct {
	*Ledger
	order *plan.Order
	cuts  map[*account]*cuts
	// Work counts the writes, and the pairs of them, that have been looked at.
	Work int
}

// Bounds takes an order that the ledger's sequence respects. It must not change while the result is in use.
func (l *Ledger) Bounds(order *plan.Order) *Bounds {
	return &Bounds{Ledger: l, order: order, cuts: map[*account]*cuts{}}
}

// cuts marks the writes of a fluent that follow all earlier ones, and those that precede all later ones.
// Without them, a long chain of steps on one fluent would take quadratic time.
type cuts struct {
	followsAll, precedesAll []bool
	// around holds the windows of the writes that set the fluent, which many later steps ask for.
	around map[int][2]int
}

func (b *Bounds) cutsOf(a *account) *cuts {
	c := b.cuts[a]
	if c != nil {
		return c
	}
	n := len(a.writes)
	c = &cuts{followsAll: make([]bool, n), precedesAll: make([]bool, n)}
	for k := range n {
		b.in.Poll()
		j := k - 1
		for j >= 0 && !c.followsAll[j] && b.precedes(a.writes[j].Step, a.writes[k].Step) {
			j--
		}
		c.followsAll[k] = j < 0 || b.precedes(a.writes[j].Step, a.writes[k].Step)
	}
	for k := n - 1; k >= 0; k-- {
		b.in.Poll()
		j := k + 1
		for j < n && !c.precedesAll[j] && b.precedes(a.writes[k].Step, a.writes[j].Step) {
			j++
		}
		c.precedesAll[k] = j == n || b.precedes(a.writes[k].Step, a.writes[j].Step)
	}
	b.cuts[a], b.Work = c, b.Work+n
	return c
}

// window returns a range of a fluent's writes outside which all are ordered against step.
func (b *Bounds) window(a *account, step int) (from, to int) {
	c := b.cutsOf(a)
	for from = a.before(step); from > 0 && (!c.followsAll[from-1] || !b.precedes(a.writes[from-1].Step, step)); {
		from--
	}
	for to = a.before(step + 1); to < len(a.writes) && (!c.precedesAll[to] || !b.precedes(step, a.writes[to].Step)); {
		to++
	}
	return from, to
}

// windowOfWrite is window for write k, and ends as early as it can.
func (b *Bounds) windowOfWrite(a *account, k int) (from, to int) {
	c, step := b.cutsOf(a), a.writes[k].Step
	if known, found := c.around[k]; found {
		return known[0], known[1]
	}
	for from, to = b.window(a, step); b.precedes(step, a.writes[to-1].Step); {
		to--
	}
	if c.around == nil {
		c.around = map[int][2]int{}
	}
	c.around[k] = [2]int{from, to}
	return from, to
}

// stake is what a step adds to the sum of a margin, should it come first.
type stake struct {
	step   int
	amount rational.Number
}

// fromInit stands among the indexes of a fluent's writes for its value in :init.
const fromInit = -1

func (b *Bounds) precedes(first, second int) bool {
	goal := len(b.in.Steps)
	return first < second && (second == goal || b.order.Precedes(first, second))
}

// Knows reports whether a literal of a test is sure to hold before step.
func (b *Bounds) Knows(test Literal, step int) bool {
	return b.Held(test, step) && b.Breach(b.Margins(test, step)) == nil
}

// Breach returns the first of the margins that some linearisation may not keep, or nil.
func (b *Bounds) Breach(margins []Margin) *Margin {
	for i := range margins {
		if m := &margins[i]; !b.NeedsNoOrder(m, false) && !b.keeps(m) {
			return m
		}
	}
	return nil
}

func (b *Bounds) keeps(m *Margin) bool {
	// Stakes that can only count by coming before the step are pooled, since one step may move several fluents.
	var change rational.Number
	var pool []stake
	for _, t := range m.Terms {
		a := b.account(t.Fluent)
		recorded, bases := a.values[a.before(m.Step)], b.bases(a, m.Step)
		var least rational.Number
		for i, base := range bases {
			sum, stakes := b.since(a, base, t.Weight, m.Step)
			if sum.defined != recorded.defined {
				return false
			}
			if len(bases) == 1 {
				pool, stakes = append(pool, stakes...), nil
			}
			if worst := sum.Sub(b.worstFall(stakes)); i == 0 || worst.Cmp(least) < 0 {
				least = worst
			}
		}
		change = change.Add(least).Sub(recorded.Mul(t.Weight))
	}
	if len(m.Terms) > 1 {
		pool = netStakes(pool)
	}
	return m.Allows(totalHarm(pool).Sub(change)) || m.Allows(b.worstFall(pool).Sub(change))
}

// bases lists the writes that may be the last to set a fluent before step.
func (b *Bounds) bases(a *account, step int) []int {
	var bases, sure []int
	_, to := b.window(a, step)
	candidates, _ := slices.BinarySearch(a.setters, to)
	for _, k := range slices.Backward(a.setters[:candidates]) {
		setter := a.writes[k].Step
		if setter == step || b.precedes(step, setter) || slices.ContainsFunc(sure, func(later int) bool { return b.precedes(setter, later) }) {
			continue
		}
		bases = append(bases, k)
		if !b.precedes(setter, step) {
			continue
		}
		sure = append(sure, setter)
		if b.cutsOf(a).followsAll[k] {
			break
		}
	}
	if sure == nil {
		bases = append(bases, fromInit)
	}
	return bases
}

// since returns the least that a fluent times weight can be before step if base was the last
// to set it, but for the stakes of the steps that follow base and are not ordered against step.
func (b *Bounds) since(a *account, base int, weight rational.Number, step int) (sum value, stakes []stake) {
	b.in.Poll()
	from, to := b.window(a, step)
	// The writes between the windows of base and of step are ordered against both.
	gap, gapEnd := 0, from
	if base != fromInit {
		var around int
		around, gap = b.windowOfWrite(a, base)
		from = min(from, around)
	}
	b.Work += 1 + to - from
	// The sum starts from the writes that came between the two in the ledger.
	first, last := base+1, max(base+1, a.before(step))
	sum = a.values[first]
	sum.Number = sum.Add(a.gains[last].Sub(a.gains[first])).Add(a.losses[last].Sub(a.losses[first])).Mul(weight)
	for k := from; k < to; k++ {
		if gap <= k && k < gapEnd {
			k = gapEnd - 1
			continue
		}
		w := &a.writes[k]
		follows := base == fromInit || b.precedes(a.writes[base].Step, w.Step)
		if w.Sets || w.Step == step || follows && b.precedes(w.Step, step) || b.precedes(step, w.Step) || !follows && b.precedes(w.Step, a.writes[base].Step) {
			continue
		}
		amount := w.Amount.Mul(weight)
		if first <= k && k < last {
			sum.Number = sum.Sub(amount)
		}
		if follows {
			stakes = append(stakes, stake{w.Step, amount})
		} else if amount.Sign() < 0 {
			sum.Number = sum.Add(amount)
		}
	}
	return sum, stakes
}

// netStakes adds up those of each step.
func netStakes(stakes []stake) []stake {
	slices.SortStableFunc(stakes, func(a, b stake) int { return cmp.Compare(a.step, b.step) })
	net := stakes[:0]
	for _, s := range stakes {
		if last := len(net) - 1; last >= 0 && net[last].step == s.step {
			net[last].amount = net[last].amount.Add(s.amount)
		} else {
			net = append(net, s)
		}
	}
	return net
}

func totalHarm(stakes []stake) (harm rational.Number) {
	for _, s := range stakes {
		if s.amount.Sign() < 0 {
			harm = harm.Sub(s.amount)
		}
	}
	return harm
}

// mostStakes bounds the flow problems, whose cost is cubic. With more, all harm is taken to come first.
const mostStakes = 64

// worstFall is how far the sum falls if the worst of the steps come first. A step that harms it brings along
// those before it that help, so this is a closure problem: the harm that no flow from such helpers makes up for.
func (b *Bounds) worstFall(stakes []stake) rational.Number {
	if len(stakes) > mostStakes {
		return totalHarm(stakes)
	}
	left, flow := slices.Clone(stakes), map[[2]int]rational.Number{} // from a helper to a step that harms
	for harmer := range left {
		for left[harmer].amount.Sign() < 0 {
			path := b.pathToHelp(stakes, left, flow, harmer)
			if path == nil {
				break
			}
			amount := rational.Min(left[path[0]].amount, left[harmer].amount.Neg())
			for i := 1; i+1 < len(path); i += 2 {
				amount = rational.Min(amount, flow[[2]int{path[i+1], path[i]}])
			}
			for i := 0; i < len(path); i += 2 {
				more := [2]int{path[i], path[i+1]}
				flow[more] = flow[more].Add(amount)
				if i > 0 {
					less := [2]int{path[i], path[i-1]}
					flow[less] = flow[less].Sub(amount)
				}
			}
			left[path[0]].amount, left[harmer].amount = left[path[0]].amount.Sub(amount), left[harmer].amount.Add(amount)
		}
	}
	return totalHarm(left)
}

// pathToHelp finds a shortest augmenting path. It goes from a helper with something left to harmer, by
// turns along the order and against the flow.
func (b *Bounds) pathToHelp(stakes, left []stake, flow map[[2]int]rational.Number, harmer int) []int {
	next := slices.Repeat([]int{-1}, len(stakes))
	next[harmer] = harmer
	for queue := []int{harmer}; len(queue) > 0; queue = queue[1:] {
		at := queue[0]
		if left[at].amount.Sign() > 0 {
			path := []int{at}
			for ; at != harmer; at = next[at] {
				path = append(path, next[at])
			}
			return path
		}
		b.Work += len(stakes)
		helps := stakes[at].amount.Sign() > 0
		for i, s := range stakes {
			if next[i] < 0 && (helps && flow[[2]int{at, i}].Sign() > 0 || !helps && s.amount.Sign() > 0 && b.precedes(s.step, stakes[at].step)) {
				next[i], queue = at, append(queue, i)
			}
		}
	}
	return nil
}
