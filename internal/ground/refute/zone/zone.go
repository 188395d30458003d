// Package zone keeps sets of clock values as difference bound matrices, as a model checker for timed automata does.
package zone

import (
	"slices"

	"regpocl/internal/ground/refute/interval"
)

// Clock is a clock's place in a Zone, from 0.
type Clock int

// Zone is a convex set of values for some clocks. The zero Zone has none. A Zone never changes once it is made.
type Zone struct {
	clocks int
	// bounds holds the most that each clock can exceed each other by, with all that follows from the other
	// bounds worked in. The last row and column are for a clock that always shows 0.
	bounds []interval.Bound
}

func (z Zone) at(i, j int) interval.Bound {
	if i == j {
		return 0
	}
	return z.bounds[i*(z.clocks+1)+j]
}

func build(clocks int, bound func(i, j int) interval.Bound) Zone {
	z := Zone{clocks, make([]interval.Bound, 0, (clocks+1)*(clocks+1))}
	for i := range clocks + 1 {
		for j := range clocks + 1 {
			z.bounds = append(z.bounds, bound(i, j))
		}
	}
	return z
}

// sum adds two upper bounds. Where the result is too large to keep, it is weakened.
func sum(a, b interval.Bound) interval.Bound {
	if a == interval.Infinity || b == interval.Infinity {
		return interval.Infinity
	}
	return max(min(a+b, interval.Infinity), -interval.Infinity+1)
}

// Size is the number of bounds.
func (z Zone) Size() int { return len(z.bounds) }

// Insert adds a clock that shows 0. The clocks from that place on move up.
func (z Zone) Insert(c Clock) Zone {
	old := func(i int) int {
		switch {
		case i == int(c):
			return z.clocks
		case i > int(c):
			return i - 1
		}
		return i
	}
	return build(z.clocks+1, func(i, j int) interval.Bound { return z.at(old(i), old(j)) })
}

// Remove forgets a clock. Those after it move down.
func (z Zone) Remove(c Clock) Zone {
	old := func(i int) int {
		if i >= int(c) {
			return i + 1
		}
		return i
	}
	return build(z.clocks-1, func(i, j int) interval.Bound { return z.at(old(i), old(j)) })
}

// Wait lets any amount of time pass.
func (z Zone) Wait() Zone {
	z.bounds = slices.Clone(z.bounds)
	for i := range z.clocks {
		z.bounds[i*(z.clocks+1)+z.clocks] = interval.Infinity
	}
	return z
}

// AtMost keeps the values in which a clock shows no more than a time, and reports whether there are any.
func (z Zone) AtMost(c Clock, time interval.Bound) (Zone, bool) {
	return z.constrain(int(c), z.clocks, time)
}

// AtLeast keeps the values in which a clock shows no less than a time, and reports whether there are any.
func (z Zone) AtLeast(c Clock, time interval.Bound) (Zone, bool) {
	return z.constrain(z.clocks, int(c), -time)
}

// constrain keeps the values in which x exceeds y by no more than most.
func (z Zone) constrain(x, y int, most interval.Bound) (Zone, bool) {
	switch {
	case z.at(x, y) <= most:
		return z, true
	case sum(z.at(y, x), most) < 0:
		return z, false
	}
	return build(z.clocks, func(i, j int) interval.Bound {
		return min(z.at(i, j), sum(sum(z.at(i, x), most), z.at(y, j)))
	}), true
}

// Contains reports whether z has all the values of another zone with the same clocks.
func (z Zone) Contains(other Zone) bool {
	for i := range min(len(z.bounds), len(other.bounds)) {
		if z.bounds[i] < other.bounds[i] {
			return false
		}
	}
	return true
}
