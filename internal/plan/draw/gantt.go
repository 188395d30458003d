package draw

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"regpocl/internal/plan"
)

// A chart is what a picture of a temporal plan has instead of rows of time steps. It is a Gantt
// chart: time runs to the right, and the start, each timed literal, each step and the goal have a row.
type chart struct {
	Top, Bottom float64
	Ticks       []textLine
	Rows        []row
	Connectors  []connector
}

// A row is a name and a mark: a step's bar, or a pin with a line through the chart.
type row struct {
	box
	Key, Name           string
	Label, Note         textLine
	Tail                float64 // where the step would end if it used its slack
	IsStep, Deadline    bool
	Critical, MeetsGoal bool
}

// A connector is all the arrows between two rows. Upper and Lower are their keys.
type connector struct {
	Upper, Lower, Tooltip string
	Paths                 []stroke
	// A hidden one has only arrows that the chart leaves out.
	hidden bool
}

type stroke struct {
	Path             string
	Causal, Critical bool
}

const (
	chartMargin  = 16.0
	scaleWidth   = 640.0
	scaleHeight  = 24.0
	stepHeight   = 14.0
	pinWidth     = 6.0
	labelColumns = 48
	noteColumns  = 60
	wantedTicks  = 8
)

// gantt lays a chart out.
type gantt struct {
	*graph
	chart
	left, horizon float64
	rowOf         map[plan.StepID]int
}

func newGantt(g *graph, top float64) *picture {
	c := &gantt{graph: g, rowOf: map[plan.StepID]int{}, horizon: g.horizon()}
	ids := slices.Concat([]plan.StepID{plan.Start}, g.byTime(), []plan.StepID{plan.Goal})
	for _, id := range ids {
		label, note := columnWidth*float64(columns(c.label(id))), chartMargin+smallColumnWidth*float64(columns(c.note(id)))
		c.left = max(c.left, math.Ceil(2*chartMargin+max(label, note)))
	}
	pitch := 28.0
	if g.detailed {
		pitch = 36 // with room for notes
	}
	c.Top = top + scaleHeight
	for i, id := range ids {
		c.rowOf[id] = i
		c.Rows = append(c.Rows, c.row(id, c.Top+pitch*(float64(i)+0.5)))
	}
	c.Bottom = c.Top + pitch*float64(len(ids))
	c.addTicks()
	c.addConnectors()
	width := c.left + scaleWidth + 4*chartMargin
	return &picture{
		Title: g.title(), Measures: g.measures(), Caption: g.caption(width - chartMargin),
		Width: width, Height: c.Bottom + chartMargin, Chart: &c.chart,
	}
}

func (c *gantt) label(id plan.StepID) string {
	if id == plan.Start || id == plan.Goal {
		return key(id)
	}
	if !isStep(id) {
		return shorten(c.literalLabel(id), labelColumns)
	}
	return shorten(c.name(id), labelColumns)
}

// x places a time, to a tenth of a pixel.
func (c *gantt) x(time float64) float64 {
	if time > c.horizon {
		return c.left + scaleWidth + 2*chartMargin
	}
	return math.Round(10*(c.left+scaleWidth*time/c.horizon)) / 10
}

func (c *gantt) at(id plan.StepID, m plan.Moment) float64 { return c.x(c.when(id, m).Float()) }

func (c *gantt) row(id plan.StepID, y float64) row {
	const baseline = 4
	from, to := c.at(id, plan.AtStart), c.at(id, plan.AtEnd)
	r := row{
		box: box{X: (from + to) / 2, Y: y, Width: max(to-from, pinWidth), Height: stepHeight},
		Key: key(id), Name: c.name(id), Label: textLine{c.label(id), chartMargin, y + baseline},
		IsStep: isStep(id), Critical: c.critical(id), MeetsGoal: isStep(id) && c.meetsGoal[id],
	}
	if k, isLiteral := id.Literal(); isLiteral {
		r.Deadline = c.TimedLiterals[k].Deadline
	} else if r.IsStep {
		r.Tail = c.x(min(c.Steps[id].End().Add(c.Steps[id].Slack).Float(), c.horizon))
	}
	if note := c.note(id); note != "" {
		r.Label.Y -= smallLineHeight / 2
		r.Note = textLine{note, 2 * chartMargin, r.Label.Y + smallLineHeight}
	}
	return r
}

// note lists the facts that a step has from others, if the plan is small enough to show them.
func (c *gantt) note(id plan.StepID) string {
	var facts []string
	for i := 0; c.detailed && i < len(c.Links); i++ {
		if l := c.Links[i]; l.To == id && l.From != plan.Start && l.From != id && !slices.Contains(facts, l.Fact) {
			facts = append(facts, l.Fact)
		}
	}
	if facts == nil || id == plan.Goal {
		return ""
	}
	return shorten(printable("needs "+strings.Join(facts, " ")), noteColumns)
}

// addTicks marks the multiples of 1, 2 or 5 times a power of ten.
func (c *gantt) addTicks() {
	for _, time := range ticks(c.horizon, wantedTicks) {
		c.Ticks = append(c.Ticks, textLine{strconv.FormatFloat(time, 'g', 8, 64), c.x(time), c.Top - 8})
	}
}

// ticks returns about so many round times from 0 to horizon.
func ticks(horizon, wanted float64) (times []float64) {
	unit := math.Pow(10, math.Floor(math.Log10(horizon/wanted)))
	for _, factor := range []float64{1, 2, 5, 10} {
		if horizon/(unit*factor) <= 1.5*wanted {
			unit *= factor
			break
		}
	}
	for i := 0.0; i <= 2*wanted && i*unit <= horizon; i++ {
		times = append(times, i*unit)
	}
	return times
}

func (c *gantt) addConnectors() {
	index := map[[2]int]int{}
	for _, a := range c.arcs {
		upper, lower := min(c.rowOf[a.Before], c.rowOf[a.After]), max(c.rowOf[a.Before], c.rowOf[a.After])
		i, known := index[[2]int{upper, lower}]
		if !known {
			i, index[[2]int{upper, lower}] = len(c.Connectors), len(c.Connectors)
			c.Connectors = append(c.Connectors, connector{Upper: c.Rows[upper].Key, Lower: c.Rows[lower].Key, hidden: true})
		}
		k := &c.Connectors[i]
		k.Tooltip = strings.TrimSpace(k.Tooltip + "\n" + c.arcTooltip(a))
		k.hidden = k.hidden && (a.Before == plan.Start || a.After == plan.Goal || !c.shows(a))
		k.Paths = append(k.Paths, stroke{c.path(a.Ordering), len(a.facts) > 0, c.criticalArc(a)})
	}
	// Arrows run over each other, and the critical path must be on top.
	var plain, critical []connector
	for _, k := range c.Connectors {
		switch {
		case k.hidden:
		case slices.ContainsFunc(k.Paths, func(s stroke) bool { return s.Critical }):
			critical = append(critical, k)
		default:
			plain = append(plain, k)
		}
	}
	c.Connectors = slices.Concat(plain, critical)
}

// path leaves a bar upright, runs along just outside the other's row, and turns into it.
// The line of a pin passes every row, so an arrow to or from one stays in the row of its step.
func (c *gantt) path(o plan.Ordering) string {
	from, to := c.Rows[c.rowOf[o.Before]], c.Rows[c.rowOf[o.After]]
	x1, x2 := c.at(o.Before, o.BeforeAt), c.at(o.After, o.AfterAt)
	switch {
	case !to.IsStep:
		return fmt.Sprintf("M%.1f %.1fH%.1f", min(x1, x2-arrowLength-1), from.Y, x2-arrowLength)
	case !from.IsStep && o.AfterAt == plan.AtStart:
		return fmt.Sprintf("M%.1f %.1fH%.1f", min(x1, x2-arrowLength-1), to.Y, x2-arrowLength)
	}
	down := math.Copysign(1, to.Y-from.Y)
	tip := to.Y - down*(stepHeight/2+arrowLength)
	return fmt.Sprintf("M%.1f %.1fV%.1fH%.1fV%.1f", x1, from.Y+down*stepHeight/2, tip-down*3, x2, tip)
}
