package report

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// The plots are laid out here and drawn by page.html. A plotting library would
// load its fonts at the start of every solve.

// The frame of a plot, in pixels from its top left corner.
const (
	frameHeight  = 300
	cactusWidth  = 640
	scatterWidth = frameHeight
)

type plot struct {
	Title          string
	XLabel, YLabel string
	Width          float64
	XTicks, YTicks []tick
	Curves         []curve
	Dots           []dot
}

type tick struct {
	At    float64
	Label string
}

type curve struct {
	Name, Path string
	Colour     string
	Dashes     string
}

type dot struct {
	X, Y     float64
	Label    string
	Unsolved bool // by one of the two
}

// palette is Okabe and Ito's, which colour-blind readers can tell apart.
var palette = []string{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#777777"}

var dashes = []string{"none", "7 4", "2 3"}

// logAxis spans whole powers of ten.
type logAxis struct{ low, high, length float64 }

func newLogAxis(values []float64, length float64) logAxis {
	values = slices.DeleteFunc(slices.Clone(values), func(v float64) bool { return v <= 0 })
	if len(values) == 0 {
		return logAxis{0, 1, length}
	}
	low := math.Floor(math.Log10(slices.Min(values)))
	return logAxis{low, max(math.Ceil(math.Log10(slices.Max(values))), low+1), length}
}

// at puts zero, which has no logarithm, at the start.
func (a logAxis) at(value float64) float64 {
	return pixel((max(math.Log10(max(value, 0)), a.low) - a.low) / (a.high - a.low) * a.length)
}

func (a logAxis) ticks() []tick {
	var ticks []tick
	for power := a.low; power <= a.high; power += math.Ceil((a.high - a.low) / 7) {
		value := math.Pow10(int(power))
		ticks = append(ticks, tick{a.at(value), strconv.FormatFloat(value, 'g', 5, 64)})
	}
	return ticks
}

func pixel(x float64) float64 { return math.Round(x*10) / 10 }

// upward turns ticks along an axis into ticks from the top of the frame.
func upward(ticks []tick) []tick {
	for i := range ticks {
		ticks[i].At = pixel(frameHeight - ticks[i].At)
	}
	return ticks
}

// cactus shows how many problems each configuration solves within any time.
func (r *Report) cactus() plot {
	times := map[string][]float64{}
	all := []float64{r.TimeLimit}
	for _, run := range r.runs() {
		if r.solved(run.Configuration, run.TaskID) != nil {
			times[run.Configuration] = append(times[run.Configuration], run.Seconds)
			all = append(all, run.Seconds)
		}
	}
	x := newLogAxis(all, cactusWidth)
	height := func(solved int) float64 {
		return pixel(frameHeight * (1 - float64(solved)/float64(max(len(r.Tasks), 1))))
	}
	p := plot{Title: "Problems solved within a time", XLabel: "seconds", YLabel: "problems solved", Width: cactusWidth, XTicks: x.ticks()}
	for solved := 0; solved <= len(r.Tasks); solved += roundStep(len(r.Tasks)) {
		p.YTicks = append(p.YTicks, tick{height(solved), strconv.Itoa(solved)})
	}
	for i, name := range r.Names() {
		var path strings.Builder
		fmt.Fprintf(&path, "M0 %d", frameHeight)
		for before, time := range slices.Sorted(slices.Values(times[name])) {
			fmt.Fprintf(&path, "H%gV%g", x.at(time), height(before+1))
		}
		fmt.Fprintf(&path, "H%g", x.at(slices.Max(all)))
		p.Curves = append(p.Curves, curve{name, path.String(), palette[i%len(palette)], dashes[i/len(palette)%len(dashes)]})
	}
	return p
}

// roundStep returns 1, 2, 5, 10, ...: the least that reaches n in eight steps.
func roundStep(n int) int {
	for power := 1; ; power *= 10 {
		for _, step := range []int{power, 2 * power, 5 * power} {
			if 8*step >= n {
				return step
			}
		}
	}
}

// scatter sets a figure of one configuration against the baseline's, a dot a
// problem. A problem that only one of them solved lies on the far edge.
func (r *Report) scatter(configuration, what string, f figure) plot {
	read := func(name string, i int) (float64, string) {
		if result := r.solved(name, r.Tasks[i]); result != nil && f(result) != nil {
			return *f(result), csvNumber(f(result))
		}
		return math.Inf(1), "unsolved"
	}
	var values []float64
	for i := range r.Tasks {
		x, _ := read(r.baseline, i)
		y, _ := read(configuration, i)
		values = append(values, x, y)
	}
	const band = 20 // between the axis's end and the edge for unsolved problems
	axis := newLogAxis(slices.DeleteFunc(values, func(v float64) bool { return math.IsInf(v, 1) }), scatterWidth-band)
	p := plot{
		Title: what, XLabel: r.baseline, YLabel: configuration, Width: scatterWidth,
		XTicks: axis.ticks(), YTicks: upward(axis.ticks()),
	}
	for i, task := range r.Tasks {
		x, xText := read(r.baseline, i)
		y, yText := read(configuration, i)
		if !math.IsInf(min(x, y), 1) {
			p.Dots = append(p.Dots, dot{
				X: min(axis.at(x), scatterWidth), Y: pixel(frameHeight - min(axis.at(y), frameHeight)),
				Label:    fmt.Sprintf("%s: %s %s, %s %s", task, r.baseline, xText, configuration, yText),
				Unsolved: math.IsInf(max(x, y), 1),
			})
		}
	}
	return p
}
