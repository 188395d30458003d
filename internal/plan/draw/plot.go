package draw

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"regpocl/internal/plan"
)

// A plot is the course of one fluent: time runs to the right, and the value holds between changes.
type plot struct {
	Fluent, Path string
	Chosen       bool // shown when the page opens
	Times        []textLine
	Values       []textLine // the least and the greatest
	Marks        []plotMark
}

// A plotMark is one change, which leads to its step.
type plotMark struct {
	Key, Tooltip string
	X, Y         float64
}

// The frame of a plot, within the viewBox of fluents.html.
const (
	plotLeft, plotRight = 64.0, 388.0
	plotTop, plotBottom = 10.0, 82.0
	plotTicks           = 5
	firstChosen         = 3
)

// plots draws each fluent that the plan changes, and chooses those that change most often.
func plots(g *graph) []*plot {
	all := make([]*plot, len(g.Traces))
	for i, trace := range g.Traces {
		all[i] = newPlot(g, trace)
	}
	busiest := slices.SortedStableFunc(slices.Values(all), func(a, b *plot) int { return cmp.Compare(len(b.Marks), len(a.Marks)) })
	for _, p := range busiest[:min(len(all), firstChosen)] {
		p.Chosen = true
	}
	return all
}

func newPlot(g *graph, trace plan.Trace) *plot {
	byValue := func(a, b plan.Sample) int { return a.Value.Cmp(b.Value) }
	least, most := slices.MinFunc(trace.Samples, byValue).Value, slices.MaxFunc(trace.Samples, byValue).Value
	horizon := cmp.Or(g.Makespan.Float(), 1)
	x := func(time float64) float64 { return along(plotLeft, plotRight, time/horizon) }
	y := func(s plan.Sample) float64 {
		return along(plotBottom, plotTop, s.Value.Sub(least).Float()/most.Sub(least).Float())
	}
	p := &plot{Fluent: printable(trace.Fluent)}
	for _, time := range ticks(horizon, plotTicks) {
		if g.Temporal || time == float64(int(time)) {
			p.Times = append(p.Times, textLine{strconv.FormatFloat(time, 'g', 8, 64), x(time), plotBottom + 18})
		}
	}
	for _, s := range slices.CompactFunc([]plan.Sample{{Value: least}, {Value: most}}, func(a, b plan.Sample) bool { return byValue(a, b) == 0 }) {
		p.Values = append(p.Values, textLine{strconv.FormatFloat(s.Value.Float(), 'g', 6, 64), plotLeft - 8, y(s)})
	}
	var path strings.Builder
	for i, s := range trace.Samples {
		mark := plotMark{key(s.Step), fmt.Sprintf("%v at time %v, after %s", s.Value, s.Time, g.name(s.Step)), x(s.Time.Float()), y(s)}
		if p.Marks = append(p.Marks, mark); i == 0 {
			fmt.Fprintf(&path, "M%g %g", mark.X, mark.Y)
		} else {
			fmt.Fprintf(&path, "H%gV%g", mark.X, mark.Y)
		}
	}
	p.Path = fmt.Sprintf("%sH%g", &path, plotRight)
	return p
}

// along returns the point at some share of the way. A share that is no number, as for a value that never differs, is half.
func along(from, to, share float64) float64 {
	if math.IsNaN(share) {
		share = 0.5
	}
	return math.Round(10*(from+share*(to-from))) / 10
}
