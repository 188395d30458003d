package learn

import (
	"bytes"
	"fmt"
	"math"
	"slices"
)

// Sizes in pixels.
const (
	panelSide    = 240
	panelLeft    = 64 // room for the axis
	panelTop     = 56 // room for the titles
	panelBottom  = 52
	panelsAcross = 3
	captionRoom  = 28
)

// Plot draws the cross-validated predictions against the targets as SVG, a panel
// a learner on common axes. It is written by hand because linking gonum/plot
// would slow the start of every command.
func (r *Report) Plot() []byte {
	axis := newAxis(r)
	across := max(1, min(panelsAcross, len(r.Scores)))
	down := (len(r.Scores) + across - 1) / across
	const width, height = panelLeft + panelSide + 16, panelTop + panelSide + panelBottom
	var out bytes.Buffer
	fmt.Fprintf(&out, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" `+
		`font-family="sans-serif" font-size="12" text-anchor="middle" fill="#222">`+"\n", across*width+16, down*height+captionRoom)
	fmt.Fprintf(&out, "<title>Predicted against actual steps: %s</title>\n", r.method())
	out.WriteString(`<rect width="100%" height="100%" fill="white"/>` + "\n")
	for i, score := range r.Scores {
		fmt.Fprintf(&out, `<g transform="translate(%d %d)">`+"\n", i%across*width+panelLeft, i/across*height+panelTop)
		axis.draw(&out)
		r.drawPanel(&out, score, axis)
		out.WriteString("</g>\n")
	}
	fmt.Fprintf(&out, `<text x="50%%" y="%d" fill="#555">%d rows, each predicted from the other folds</text>`+"\n</svg>\n", down*height+10, r.Rows)
	return out.Bytes()
}

func (r *Report) drawPanel(out *bytes.Buffer, score Score, axis axis) {
	title := score.Learner.title()
	if score.Learner == r.Learner && len(r.Scores) > 1 {
		title += " (chosen)"
	}
	fmt.Fprintf(out, `<text x="%d" y="-28" font-size="14" font-weight="bold">%s</text>`+"\n", panelSide/2, title)
	fmt.Fprintf(out, `<text x="%d" y="-10">r %.3f, MAE %.3g, RMSE %.3g</text>`+"\n", panelSide/2, score.Correlation, score.MAE, score.RMSE)
	out.WriteString(`<g fill="#1f66b0" fill-opacity="0.35">` + "\n")
	// A few dots on a pixel make it dark; more would only make the file large.
	const maxStack = 6
	stacked := map[[2]int]int{}
	for i, actual := range r.actual {
		dot := [2]int{axis.pixel(actual), panelSide - axis.pixel(score.predicted[i])}
		stacked[dot]++
		if stacked[dot] <= maxStack {
			fmt.Fprintf(out, `<circle cx="%d" cy="%d" r="2.5"/>`+"\n", dot[0], dot[1])
		}
	}
	out.WriteString("</g>\n")
}

// axis runs between round numbers, from tick first to tick last.
type axis struct {
	step        float64
	first, last int
}

func newAxis(r *Report) axis {
	values := slices.Concat([]float64{0, 1}, r.actual)
	for _, score := range r.Scores {
		values = append(values, score.predicted...)
	}
	low, high := slices.Min(values), slices.Max(values)
	const maxTicks = 6
	power := math.Pow(10, math.Floor(math.Log10((high-low)/maxTicks)))
	step := 10 * power
	for _, factor := range []float64{5, 2, 1} {
		if factor*power*maxTicks >= high-low {
			step = factor * power
		}
	}
	return axis{step, int(math.Floor(low / step)), int(math.Ceil(high / step))}
}

func (a axis) pixel(value float64) int {
	return int(math.Round((value/a.step - float64(a.first)) / float64(a.last-a.first) * panelSide))
}

// draw writes the grid, its labels, and the diagonal on which a perfect model lies.
func (a axis) draw(out *bytes.Buffer) {
	for tick := a.first; tick <= a.last; tick++ {
		value := float64(tick) * a.step
		x, y := a.pixel(value), panelSide-a.pixel(value)
		fmt.Fprintf(out, `<path d="M%d 0V%dM0 %dH%[2]d" stroke="#e4e4e4"/>`+"\n", x, panelSide, y)
		fmt.Fprintf(out, `<text x="%d" y="%d">%.5g</text>`+"\n", x, panelSide+16, value)
		fmt.Fprintf(out, `<text x="-6" y="%d" text-anchor="end">%.5g</text>`+"\n", y+4, value)
	}
	fmt.Fprintf(out, `<path d="M0 0V%dH%[1]dM0 %[1]dL%[1]d 0" fill="none" stroke="#888"/>`+"\n", panelSide)
	fmt.Fprintf(out, `<text x="%d" y="%d">actual steps</text>`+"\n", panelSide/2, panelSide+34)
	fmt.Fprintf(out, `<text transform="translate(-44 %d) rotate(-90)">predicted steps</text>`+"\n", panelSide/2)
}
