package draw

import (
	"strconv"

	"regpocl/internal/plan"
)

// SVG draws the plan as an image that needs no other file.
func SVG(p *plan.Plan) ([]byte, error) {
	const captionHeight = 84
	return render("image.svg", newPicture(newGraph(p), captionHeight))
}

// A picture is what the templates draw, in pixels.
type picture struct {
	Title, Measures string
	Caption         string // the title, cut to the picture's width
	Width, Height   float64
	Start, Goal     shape
	Times           []textLine
	Arrows          []arrow
	Steps           []shape
	// Chart stands for all from Start on if the plan is temporal.
	Chart *chart
}

// A shape is a box with text in it.
type shape struct {
	box
	Key, Name           string
	Lines               []textLine
	Critical, MeetsGoal bool
}

type textLine struct {
	Text string
	X, Y float64
}

type arrow struct {
	From, To, Path, Tooltip string
	Causal, Critical        bool
	Label                   shape
}

// newPicture lays the graph out below top.
func newPicture(g *graph, top float64) *picture {
	if g.Temporal {
		return newGantt(g, top)
	}
	const margin, timeAxis, barHeight, minWidth = 16, 44, 24, 480
	gap := 30.0
	if g.detailed {
		gap = 22
	}
	l := newLayout(g)
	l.untangle()
	right := l.placeAcross(timeAxis, minWidth)
	rows, bottom := l.placeDown(top+barHeight, gap)

	bar := func(id plan.StepID, top float64) shape {
		b := box{X: (timeAxis + right) / 2, Y: top + barHeight/2, Width: right - timeAxis, Height: barHeight}
		return shape{box: b, Key: key(id), Name: g.name(id), Lines: setLines(b, []string{key(id)}, lineHeight)}
	}
	pic := &picture{
		Title: g.title(), Measures: g.measures(), Caption: g.caption(right - margin),
		Width: right + margin, Height: bottom + barHeight + margin,
		Start: bar(plan.Start, top), Goal: bar(plan.Goal, bottom),
	}
	for i, v := range l.steps {
		id := plan.StepID(i)
		pic.Steps = append(pic.Steps, shape{
			box: v.box, Key: key(id), Name: g.name(id), Lines: setLines(v.box, v.lines, lineHeight),
			Critical: g.critical(id), MeetsGoal: g.meetsGoal[id],
		})
		if i == 0 || g.time(id) != g.time(id-1) {
			pic.Times = append(pic.Times, textLine{strconv.Itoa(g.time(id)), timeAxis - 10, v.Y})
		}
	}
	for i, path := range l.paths(rows, top+barHeight, bottom) {
		a := g.arcs[i]
		drawn := arrow{
			From: key(a.Before), To: key(a.After), Path: path, Tooltip: g.arcTooltip(a),
			Causal: len(a.facts) > 0, Critical: g.criticalArc(a),
		}
		for _, v := range l.routes[i] {
			if v.lane && len(v.lines) > 0 {
				drawn.Label = shape{box: v.box, Lines: setLines(v.box, v.lines, smallLineHeight)}
			}
		}
		pic.Arrows = append(pic.Arrows, drawn)
	}
	return pic
}

// setLines centres lines of text in a box. Their Y is the baseline.
func setLines(b box, lines []string, height float64) []textLine {
	const baseline = 4 // below the middle of a line
	var set []textLine
	for i, line := range lines {
		set = append(set, textLine{line, b.X, b.Y + height*(float64(i)-float64(len(lines)-1)/2) + baseline})
	}
	return set
}
