package draw

import (
	"cmp"
	"fmt"
	"math"
	"slices"
)

// This file routes the arcs of a laid-out graph.

// arrowLength is the room that an arc leaves for its head.
const arrowLength = 7

// paths returns each arc's SVG path. Arcs from the start begin at top, and
// those to the goal end at bottom.
func (l *layout) paths(rows []box, top, bottom float64) []string {
	exits := l.ports(func(route []*vertex) (*vertex, *vertex) { return route[0], route[1] })
	entries := l.ports(func(route []*vertex) (*vertex, *vertex) { return route[len(route)-1], route[len(route)-2] })
	paths := make([]string, len(l.routes))
	for i, route := range l.routes {
		first, last := route[0], route[len(route)-1]
		x, y, end := first.X, top, bottom
		if !first.lane {
			x, y = exits[i], first.Bottom()
		}
		if !last.lane {
			end = last.Top()
		}
		path := fmt.Appendf(nil, "M%g %g", x, y)
		for j, v := range route[1:] {
			nextX, arrive := v.X, rows[v.layer].Top()
			if !v.lane {
				nextX, arrive = entries[i], arrive-arrowLength
			}
			if nextX != x {
				leave := rows[route[j].layer].Bottom()
				middle := (leave + arrive) / 2
				path = fmt.Appendf(path, "V%gC%g %g %g %g %g %g", leave, x, middle, nextX, middle, nextX, arrive)
				x = nextX
			}
		}
		// The last stretch must have some length, to give the head its direction.
		paths[i] = string(fmt.Appendf(path, "V%g", end-arrowLength+1))
	}
	return paths
}

// ports finds, for one end of each arc, the X at which it meets its step. Arcs
// that share a side of a step are kept apart, each on the way to its next vertex.
func (l *layout) ports(end func(route []*vertex) (step, next *vertex)) []float64 {
	xs := make([]float64, len(l.routes))
	arcsAt := map[*vertex][]int{}
	for i, route := range l.routes {
		if len(route) < 2 {
			continue // from the start straight to the goal
		}
		if step, next := end(route); !step.lane {
			arcsAt[step] = append(arcsAt[step], i)
			xs[i] = next.X
		}
	}
	for step, arcs := range arcsAt {
		slices.SortStableFunc(arcs, func(a, b int) int { return cmp.Compare(xs[a], xs[b]) })
		const gap, corner = 12, 6
		lo, hi := step.Left()+corner, step.Right()-corner
		seats := make([]seat, len(arcs))
		for i, a := range arcs {
			wish := xs[a]
			if _, next := end(l.routes[a]); !next.lane {
				wish = (wish + step.X) / 2 // the other end comes half the way
			}
			seats[i] = seat{x: max(lo, min(wish, hi)), width: min(gap, (hi-lo)/float64(len(arcs))), weight: 1}
		}
		for i, x := range spread(seats, lo, hi) {
			xs[arcs[i]] = math.Round(x)
		}
	}
	return xs
}
