package deorder

import (
	"cmp"
	"slices"

	"regpocl/internal/base/decimal"
)

// constraint says that time[to] >= time[from] + gap. A negative gap bounds from from above.
type constraint struct {
	from, to int
	gap      decimal.Number
	// rank is the place in the sequence at which the constraint arises.
	rank int
}

// network is a simple temporal network. Its points are the happenings, and then any that only join constraints.
type network struct {
	points      int
	constraints []constraint
	poll        func() // the task's
}

func (n *network) require(from, to int, gap decimal.Number) {
	n.constraints = append(n.constraints, constraint{from, to, gap, max(from, to)})
}

// requireAll puts gap between each of before and each of after, by way of a new point.
func (n *network) requireAll(before, after []int, gap decimal.Number) {
	rank := after[0]
	for _, from := range before {
		n.constraints = append(n.constraints, constraint{from: from, to: n.points, rank: rank})
	}
	for _, to := range after {
		n.constraints = append(n.constraints, constraint{n.points, to, gap, rank})
	}
	n.points++
}

// earliest returns the least times from floor up that meet the constraints.
// If there are none, it returns a constraint of a cycle that asks for more time than it has.
func (n *network) earliest(floor []decimal.Number) ([]decimal.Number, *constraint) {
	times := make([]decimal.Number, n.points)
	copy(times, floor)
	slices.SortStableFunc(n.constraints, func(a, b constraint) int { return cmp.Compare(a.rank, b.rank) })
	return times, n.raise(times, n.constraints)
}

// latest returns the greatest times up to ceiling that meet the constraints, which some must.
// They are the earliest with time running backwards.
func (n *network) latest(ceiling []decimal.Number) []decimal.Number {
	if len(ceiling) == 0 {
		return nil
	}
	times := slices.Repeat([]decimal.Number{slices.MaxFunc(ceiling, decimal.Number.Cmp).Neg()}, n.points)
	for i, time := range ceiling {
		times[i] = time.Neg()
	}
	mirrored := make([]constraint, len(n.constraints))
	for i, c := range n.constraints {
		mirrored[len(mirrored)-1-i] = constraint{c.to, c.from, c.gap, min(c.from, c.to, c.rank)}
	}
	slices.SortStableFunc(mirrored, func(a, b constraint) int { return cmp.Compare(b.rank, a.rank) })
	n.raise(times, mirrored)
	for i := range times {
		times[i] = times[i].Neg()
	}
	return times
}

// raise takes in the constraints one by one, and passes each delay on through those before it. As nearly all
// point forwards, few have any to pass on. A delay that comes back to its cause shows a cycle, which is returned.
func (n *network) raise(times []decimal.Number, constraints []constraint) *constraint {
	out := make([][]*constraint, len(times))
	var queue []*constraint
	for i := range constraints {
		newest := &constraints[i]
		out[newest.from] = append(out[newest.from], newest)
		queue = append(queue[:0], newest)
		for next := 0; next < len(queue); next++ {
			n.poll()
			c := queue[next]
			if time := times[c.from].Add(c.gap); times[c.to].Less(time) {
				if c.to == newest.from {
					return newest
				}
				times[c.to] = time
				queue = append(queue, out[c.to]...)
			}
		}
	}
	return nil
}
