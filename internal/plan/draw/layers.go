package draw

import (
	"math"

	"regpocl/internal/plan"
)

// This file lays the graph of a plan out in layers.

// Sizes in pixels. The labels' fonts are set in templates/picture.css.
const (
	columnWidth, lineHeight           = 7.3, 15.0
	smallColumnWidth, smallLineHeight = 6.7, 13.0
	stepPadX, stepPadY                = 12.0, 5.0
	labelPad                          = 3.0
	minStepWidth                      = 64.0
)

// A vertex takes up room in a layer: a step's box, or the lane of a passing arc.
type vertex struct {
	box
	lines        []string
	lane         bool
	layer, index int
	above, below []*vertex
}

// A box is a rectangle around the point X, Y.
type box struct{ X, Y, Width, Height float64 }

func (b box) Left() float64   { return b.X - b.Width/2 }
func (b box) Right() float64  { return b.X + b.Width/2 }
func (b box) Top() float64    { return b.Y - b.Height/2 }
func (b box) Bottom() float64 { return b.Y + b.Height/2 }

// A layout arranges a graph in layers, so that arcs join only adjacent ones.
// The start and the goal are bars across the picture and need no vertex.
type layout struct {
	layers [][]*vertex
	steps  []*vertex   // by StepID
	routes [][]*vertex // by arc: the vertices along it
}

func newLayout(g *graph) *layout {
	// A detailed graph has a layer for labels above and below each time step.
	layerOf := g.time
	if g.detailed {
		layerOf = func(id plan.StepID) int { return 2*g.time(id) + 1 }
	}
	l := &layout{layers: make([][]*vertex, layerOf(plan.Goal))}
	for id, step := range g.Steps {
		v := l.add(layerOf(plan.StepID(id)))
		v.lines = stepLabel(step)
		v.Width = max(minStepWidth, textWidth(v.lines, columnWidth)+2*stepPadX)
		v.Height = lineHeight*float64(len(v.lines)) + 2*stepPadY
		l.steps = append(l.steps, v)
	}
	// Lanes could be quadratic in number, so in a huge plan the longest arcs
	// get none and pass behind the steps.
	const maxLanes = 200_000
	longest := maxLanes / max(1, len(g.arcs))
	for _, a := range g.arcs {
		var lanes []*vertex
		if first, end := layerOf(a.Before)+1, layerOf(a.After); end-first <= longest {
			for layer := first; layer < end; layer++ {
				lane := l.add(layer)
				lane.lane = true
				lanes = append(lanes, lane)
			}
		}
		if label := g.arcLabel(a); len(label) > 0 {
			// Beside its consumer a fact reads as a precondition.
			v := lanes[len(lanes)-1]
			v.lines = label
			v.Width = textWidth(label, smallColumnWidth) + 2*labelPad
			v.Height = smallLineHeight*float64(len(label)) + labelPad
		}
		l.route(a, lanes)
	}
	return l
}

// textWidth is even, so that a box's edges fall on whole pixels.
func textWidth(lines []string, perColumn float64) float64 {
	return 2 * math.Ceil(perColumn*float64(columns(lines...))/2)
}

func (l *layout) add(layer int) *vertex {
	v := &vertex{layer: layer, index: len(l.layers[layer])}
	l.layers[layer] = append(l.layers[layer], v)
	return v
}

func (l *layout) route(a *arc, lanes []*vertex) {
	var route []*vertex
	if isStep(a.Before) {
		route = append(route, l.steps[a.Before])
	}
	route = append(route, lanes...)
	if isStep(a.After) {
		route = append(route, l.steps[a.After])
	}
	for i, lower := range route[1:] {
		if upper := route[i]; upper.layer+1 == lower.layer {
			upper.below = append(upper.below, lower)
			lower.above = append(lower.above, upper)
		}
	}
	l.routes = append(l.routes, route)
}

// sweep visits the layers from the top or from the bottom. It also passes the
// way to a vertex's neighbours in the layer that was visited before.
func (l *layout) sweep(down bool, visit func(layer []*vertex, behind func(*vertex) []*vertex)) {
	for i := range l.layers {
		if down {
			visit(l.layers[i], above)
		} else {
			visit(l.layers[len(l.layers)-1-i], below)
		}
	}
}

func above(v *vertex) []*vertex { return v.above }
func below(v *vertex) []*vertex { return v.below }
