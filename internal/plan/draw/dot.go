package draw

import (
	"fmt"
	"strconv"
	"strings"

	"regpocl/internal/plan"
)

// DOT writes the plan as a Graphviz graph with a rank for each time step.
func DOT(p *plan.Plan) ([]byte, error) {
	g := newGraph(p)
	text := fmt.Appendf(nil, `digraph plan {
  graph [label=%s, labelloc=t, fontname=Helvetica, ranksep=0.35];
  node [shape=box, style="rounded,filled", color="#59636e", fillcolor="#f6f8fa", fontname=Helvetica, fontsize=12];
  edge [color="#59636e", arrowsize=0.7, fontname=Helvetica, fontsize=10];

  start [fillcolor="#d1d9e0"];
  goal [fillcolor="#d1d9e0"];
`, quote(shorten(g.title(), 80), g.measures()))

	// An invisible chain through the times keeps the ranks in order.
	axis := []string{"start"}
	for i := 0; i < len(g.Steps); {
		time := g.Steps[i].Earliest
		axis = append(axis, "t"+strconv.Itoa(time))
		text = fmt.Appendf(text, "  { rank=same; t%d [label=%[1]d, shape=plain, style=solid];\n", time)
		for ; i < len(g.Steps) && g.Steps[i].Earliest == time; i++ {
			text = append(text, dotStep(g, plan.StepID(i))...)
		}
		text = append(text, "  }\n"...)
	}
	text = fmt.Appendf(text, "  %s -> goal [style=invis];\n\n", strings.Join(axis, " -> "))
	for _, a := range g.arcs {
		text = append(text, dotArc(g, a)...)
	}
	return append(text, "}\n"...), nil
}

// maxTooltip keeps a string within the 16 kB that Graphviz can read.
const maxTooltip = 1000

func dotStep(g *graph, id plan.StepID) string {
	style := ""
	if g.critical(id) {
		style += `, color="#bc4c00", fillcolor="#fff1e5", penwidth=2`
	}
	if g.meetsGoal[id] {
		style += ", peripheries=2"
	}
	return fmt.Sprintf("    %q [label=%s, tooltip=%s%s];\n", key(id), quote(stepLabel(g.Steps[id])...), quote(shorten(g.name(id), maxTooltip)), style)
}

func dotArc(g *graph, a *arc) string {
	style := ""
	if label := g.arcLabel(a); len(label) > 0 {
		style += ", label=" + quote(label...)
	}
	if len(a.facts) == 0 {
		style += ", style=dashed"
	}
	if g.criticalArc(a) {
		style += `, color="#bc4c00", penwidth=2`
	}
	return fmt.Sprintf("  %q -> %q [tooltip=%s%s];\n", key(a.from), key(a.to), quote(shorten(g.arcTooltip(a), maxTooltip)), style)
}

// quote makes one DOT string of the lines. Graphviz would expand backslash
// sequences such as \N, and entities such as &lt;.
func quote(lines ...string) string {
	text := strings.Join(lines, "\n")
	for _, escape := range [...][2]string{{`\`, `\\`}, {`"`, `\"`}, {"&", "&amp;"}, {"\n", `\n`}} {
		text = strings.ReplaceAll(text, escape[0], escape[1])
	}
	return `"` + text + `"`
}
