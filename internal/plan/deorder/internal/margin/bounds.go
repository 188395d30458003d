package margin

import (
	"slices"

	"regpocl/internal/base/rational"
	"regpocl/internal/plan"
	"regpocl/internal/plan/semantics"
)

// Bounds judges margins over all the linearisations of an order on a Run's steps, supposing
// that each step makes the writes that it made there. Its answers do not depend on which linearisation that was.
type Bounds struct {
	Run
	order *plan.Order
	cuts  map[*semantics.Series]*cuts
	// Work counts the writes, and the pairs of them, that have been looked at.
	Work int
}

// Bounds takes an order that the run respects. It must not change while the result is in use.
func (r Run) Bounds(order *plan.Order) *Bounds {
	return &Bounds{Run: r, order: order, cuts: map[*semantics.Series]*cuts{}}
}

// cuts marks the writes of a fluent that follow all earlier ones, and those that precede all later ones.
// A search for the writes that are unordered with a step can stop at those.
type cuts struct {
	followsAll, precedesAll []bool
	// around holds the windows of the writes that set the fluent, which many later steps ask for.
	around map[int][2]int
}

func (b *Bounds) cutsOf(series *semantics.Series) *cuts {
	c := b.cuts[series]
	if c != nil {
		return c
	}
	n := len(series.Writes)
	c = &cuts{followsAll: make([]bool, n), precedesAll: make([]bool, n)}
	for k := range n {
		b.In.Poll()
		j := k - 1
		for j >= 0 && !c.followsAll[j] && b.precedes(series.Writes[j].Step, series.Writes[k].Step) {
			j--
		}
		c.followsAll[k] = j < 0 || b.precedes(series.Writes[j].Step, series.Writes[k].Step)
	}
	for k := n - 1; k >= 0; k-- {
		b.In.Poll()
		j := k + 1
		for j < n && !c.precedesAll[j] && b.precedes(series.Writes[k].Step, series.Writes[j].Step) {
			j++
		}
		c.precedesAll[k] = j == n || b.precedes(series.Writes[k].Step, series.Writes[j].Step)
	}
	b.cuts[series] = c
	b.Work += n
	return c
}

// window returns a range of a fluent's writes outside which all are ordered against step.
func (b *Bounds) window(series *semantics.Series, step int) (from, to int) {
	c := b.cutsOf(series)
	for from = series.Before(step); from > 0 && (!c.followsAll[from-1] || !b.precedes(series.Writes[from-1].Step, step)); {
		from--
	}
	for to = series.Before(step + 1); to < len(series.Writes) && (!c.precedesAll[to] || !b.precedes(step, series.Writes[to].Step)); {
		to++
	}
	return from, to
}

// windowOfWrite is window for write k, and ends as early as it can.
func (b *Bounds) windowOfWrite(series *semantics.Series, k int) (from, to int) {
	c, step := b.cutsOf(series), series.Writes[k].Step
	if known, found := c.around[k]; found {
		return known[0], known[1]
	}
	from, to = b.window(series, step)
	for b.precedes(step, series.Writes[to-1].Step) {
		to--
	}
	if c.around == nil {
		c.around = map[int][2]int{}
	}
	c.around[k] = [2]int{from, to}
	return from, to
}

// fromInit stands among the indexes of a fluent's writes for its value in :init.
const fromInit = -1

func (b *Bounds) precedes(first, second int) bool {
	goal := len(b.In.Steps)
	return first < second && (second == goal || b.order.Precedes(first, second))
}

// Keep reports whether every linearisation is sure to keep all the margins.
func (b *Bounds) Keep(margins []Margin) bool {
	return !slices.ContainsFunc(margins, func(m Margin) bool { return !b.NeedsNoOrder(&m, false) && !b.keeps(&m) })
}

func (b *Bounds) keeps(m *Margin) bool {
	// Stakes that can only count by coming before the step are pooled, since one step may move several fluents.
	var change rational.Number
	var pool []stake
	for _, t := range m.Terms {
		series := b.Series(t.Fluent)
		recorded, bases := series.Values[series.Before(m.Step)], b.bases(series, m.Step)
		var least rational.Number
		for i, base := range bases {
			sum, stakes := b.since(series, base, t.Weight, m.Step)
			if sum.Defined != recorded.Defined {
				return false
			}
			if len(bases) == 1 {
				pool = append(pool, stakes...)
				stakes = nil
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
func (b *Bounds) bases(series *semantics.Series, step int) []int {
	var bases, sure []int
	_, to := b.window(series, step)
	candidates, _ := slices.BinarySearch(series.Assignments, to)
	for _, k := range slices.Backward(series.Assignments[:candidates]) {
		setter := series.Writes[k].Step
		if setter == step || b.precedes(step, setter) || slices.ContainsFunc(sure, func(later int) bool { return b.precedes(setter, later) }) {
			continue
		}
		bases = append(bases, k)
		if !b.precedes(setter, step) {
			continue
		}
		sure = append(sure, setter)
		if b.cutsOf(series).followsAll[k] {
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
func (b *Bounds) since(series *semantics.Series, base int, weight rational.Number, step int) (sum semantics.Value, stakes []stake) {
	b.In.Poll()
	from, to := b.window(series, step)
	// The writes between the windows of base and of step are ordered against both.
	gap, gapEnd := 0, from
	if base != fromInit {
		var around int
		around, gap = b.windowOfWrite(series, base)
		from = min(from, around)
	}
	b.Work += 1 + to - from
	// The sum starts from the writes that came between the two in the run.
	first, last := base+1, max(base+1, series.Before(step))
	sum = series.Values[first]
	sum.Number = sum.Add(series.Gains[last].Sub(series.Gains[first])).Add(series.Losses[last].Sub(series.Losses[first])).Mul(weight)
	for k := from; k < to; k++ {
		if gap <= k && k < gapEnd {
			k = gapEnd - 1
			continue
		}
		w := &series.Writes[k]
		follows := base == fromInit || b.precedes(series.Writes[base].Step, w.Step)
		if w.Sets || w.Step == step || follows && b.precedes(w.Step, step) || b.precedes(step, w.Step) || !follows && b.precedes(w.Step, series.Writes[base].Step) {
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
