package draw

import (
	"math"
	"slices"
)

// placeAcross gives every vertex its X, to the right of left, and returns the
// rightmost edge. It keeps the order within each layer.
func (l *layout) placeAcross(left, minWidth float64) float64 {
	widest := 0.0
	for _, layer := range l.layers {
		width := 0.0
		for _, v := range layer {
			width += room(v)
		}
		widest = max(widest, width)
	}
	// Some play lets arcs run straight; without a bound, a long plan drifts sideways.
	bound := max(minWidth, widest+min(widest/4, 200))
	const sweeps = 9 // odd: the last one hangs each step below what it needs
	for i := range sweeps {
		l.sweep(i%2 == 0, func(layer []*vertex, behind func(*vertex) []*vertex) {
			seats := make([]seat, len(layer))
			for i, v := range layer {
				seats[i] = preferredSeat(v, behind(v))
			}
			for i, x := range spread(seats, -bound/2, bound/2) {
				layer[i].X = x
			}
		})
	}

	// Each arc that is straightened may make room for another.
	for range 3 {
		for _, route := range l.routes {
			l.straighten(route, bound/2)
		}
	}

	vertices := slices.Concat(l.layers...)
	lo, hi := math.Inf(1), math.Inf(-1)
	for _, v := range vertices {
		lo, hi = min(lo, v.X-room(v)/2), max(hi, v.X+room(v)/2)
	}
	width := max(minWidth, hi-lo)
	for _, v := range vertices {
		v.X = math.Round(v.X + left + (width-lo-hi)/2)
	}
	return math.Ceil(left + width)
}

// straighten lines up an arc's lanes, in runs as long as the free space allows.
func (l *layout) straighten(route []*vertex, reach float64) {
	lanes := slices.DeleteFunc(slices.Clone(route), func(v *vertex) bool { return !v.lane })
	for len(lanes) > 0 {
		lo, hi := l.freedom(lanes[0], reach)
		n := 1
		for ; n < len(lanes); n++ {
			nextLo, nextHi := l.freedom(lanes[n], reach)
			if nextLo > hi || nextHi < lo {
				break
			}
			lo, hi = max(lo, nextLo), min(hi, nextHi)
		}
		x := max(lo, min(lanes[n/2].X, hi))
		for _, v := range lanes[:n] {
			v.X = x
		}
		lanes = lanes[n:]
	}
}

// freedom is the range of X in which v keeps clear of the rest of its layer.
func (l *layout) freedom(v *vertex, reach float64) (lo, hi float64) {
	layer := l.layers[v.layer]
	lo, hi = -reach, reach
	if i := v.index - 1; i >= 0 {
		lo = layer[i].X + room(layer[i])/2
	}
	if i := v.index + 1; i < len(layer) {
		hi = layer[i].X - room(layer[i])/2
	}
	return lo + room(v)/2, hi - room(v)/2
}

// room is a vertex's width with the space around it.
func room(v *vertex) float64 {
	if v.lane {
		return v.Width + 10
	}
	return v.Width + 18
}

// preferredSeat lines a vertex up with the median of its neighbours.
func preferredSeat(v *vertex, neighbours []*vertex) seat {
	if len(neighbours) == 0 {
		return seat{x: v.X, width: room(v), weight: 0.01}
	}
	xs := make([]float64, len(neighbours))
	for i, n := range neighbours {
		xs[i] = n.X
	}
	slices.Sort(xs)
	return seat{x: (xs[(len(xs)-1)/2] + xs[len(xs)/2]) / 2, width: room(v), weight: 1}
}

// A seat is a wish, of some weight, to be centred on x.
type seat struct{ x, width, weight float64 }

// spread places the seats in order between lo and hi, without overlap and as
// near to their wishes as least squares allows. Seats that collide are pooled
// into a block and move as one (the pool-adjacent-violators algorithm).
func spread(seats []seat, lo, hi float64) []float64 {
	// Positions are reckoned as shifts from the seats packed tight against 0.
	type block struct {
		end           int
		shift, weight float64
	}
	var blocks []block
	xs := make([]float64, len(seats))
	packed := 0.0
	for i, s := range seats {
		xs[i] = packed + s.width/2
		packed += s.width
		b := block{i + 1, s.x - xs[i], s.weight}
		for len(blocks) > 0 && blocks[len(blocks)-1].shift > b.shift {
			last := blocks[len(blocks)-1]
			blocks = blocks[:len(blocks)-1]
			b.weight += last.weight
			b.shift += (last.shift - b.shift) * last.weight / b.weight
		}
		blocks = append(blocks, b)
	}
	i := 0
	for _, b := range blocks {
		for ; i < b.end; i++ {
			xs[i] += max(lo, min(b.shift, hi-packed))
		}
	}
	return xs
}

// placeDown gives every vertex its Y, from top on, and returns the bottom edge
// and the box of each layer. A lane is as tall as its layer, so arcs bend only
// in the gaps between layers and never cut through a step.
func (l *layout) placeDown(top, minGap float64) (rows []box, bottom float64) {
	y := top + minGap/2
	for _, layer := range l.layers {
		height, travel := 0.0, 0.0
		for _, v := range layer {
			height = max(height, v.Height)
			for _, next := range v.below {
				travel = max(travel, math.Abs(next.X-v.X))
			}
		}
		row := box{Y: y + height/2, Height: height}
		for _, v := range layer {
			v.Y = row.Y
		}
		rows = append(rows, row)
		// Arcs that travel far sideways are hard to follow when they lie flat.
		y += height + minGap + math.Round(min(travel/16, 60))
	}
	return rows, y - minGap/2
}
