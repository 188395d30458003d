package draw

import (
	"fmt"
	"strconv"
	"strings"

	"regpocl/internal/plan"
)

// DOT writes the plan as a Graphviz graph with a rank for each time at which steps start.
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
	axis, ids := []string{"start"}, g.byTime()
	for i := 0; i < len(ids); {
		time, node := rank(g, ids[i]), "t"+strconv.Itoa(len(axis)-1)
		axis = append(axis, node)
		text = fmt.Appendf(text, "  { rank=same; %s [label=%s, shape=plain, style=solid];\n", node, time)
		for ; i < len(ids) && rank(g, ids[i]) == time; i++ {
			text = append(text, dotStep(g, ids[i])...)
		}
		text = append(text, "  }\n"...)
	}
	text = fmt.Appendf(text, "  %s -> goal [style=invis];\n\n", strings.Join(axis, " -> "))
	for _, a := range g.arcs {
		if g.shows(a) {
			text = append(text, dotArc(g, a)...)
		}
	}
	return append(text, "}\n"...), nil
}

// rank is the time at which a step starts or a timed literal comes.
func rank(g *graph, id plan.StepID) string {
	if g.Temporal {
		return g.when(id, plan.AtStart).String()
	}
	return strconv.Itoa(g.time(id))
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
	var label []string
	switch k, isLiteral := id.Literal(); {
	case isLiteral && g.TimedLiterals[k].Deadline:
		label, style = fit([]string{"deadline", g.name(id)}), style+`, style=dashed, color="#cf222e"`
	case isLiteral:
		label, style = fit([]string{"timed literal", g.name(id)}), style+", style=dashed"
	case g.isDurative(id):
		label = append(stepLabel(g.Steps[id]), shorten("until "+g.Steps[id].End().String(), maxColumns))
	default:
		label = stepLabel(g.Steps[id])
	}
	return fmt.Sprintf("    %q [label=%s, tooltip=%s%s];\n", key(id), quote(label...), quote(shorten(g.name(id), maxTooltip)), style)
}

func dotArc(g *graph, a *arc) string {
	style := ""
	label := g.arcLabel(a)
	// An arrow between durative steps is from an end to a start, unless it says otherwise.
	if g.isDurative(a.Before) && a.BeforeAt == plan.AtStart {
		label = append(label, "from its start")
	}
	if a.AfterAt == plan.AtEnd {
		label = append(label, "to its end")
	}
	if g.Temporal && a.Before != plan.Start && a.After != plan.Goal && !g.when(a.Before, plan.AtStart).Less(g.when(a.After, plan.AtStart)) {
		style += ", constraint=false"
	}
	if len(label) > 0 {
		style += ", label=" + quote(label...)
	}
	if len(a.facts) == 0 {
		style += ", style=dashed"
	}
	if g.criticalArc(a) {
		style += `, color="#bc4c00", penwidth=2`
	}
	return fmt.Sprintf("  %q -> %q [tooltip=%s%s];\n", key(a.Before), key(a.After), quote(shorten(g.arcTooltip(a), maxTooltip)), style)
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
