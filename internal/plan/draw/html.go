package draw

import (
	"slices"
	"strconv"

	"regpocl/internal/pddl"
	"regpocl/internal/plan"
)

// HTML writes one page, which loads nothing else. It shows the whole plan in
// lanes, which the task's types give, and explains whichever step is selected.
//
// The page holds the plan as data. Its scripts, in the folder page, draw only
// what is in sight and large enough to see, so a long plan stays quick.
func HTML(p *plan.Plan, task *pddl.Task) ([]byte, error) {
	g := newGraph(p)
	pg := &page{Title: g.title(), Measures: g.measures(), Plan: newPagePlan(g)}
	pg.Plan.Groupings, pg.Plan.Grouping = groupings(p, task)
	pg.HasDeadline = slices.ContainsFunc(p.TimedLiterals, func(l plan.TimedLiteral) bool { return l.Deadline })
	if g.detailed && !g.Temporal {
		const margin = 16
		pg.Graph = newPicture(g, margin)
	}
	return render("page.html", pg)
}

type page struct {
	Title, Measures string
	Graph           *picture // of a plan that is small enough to label every link
	Plan            *pagePlan
	HasDeadline     bool
}

// A pagePlan is what the scripts know. Its numbers are text, so that the panel can show them exactly.
type pagePlan struct {
	Temporal bool    `json:"temporal"`
	Horizon  float64 `json:"horizon"`
	// Nodes holds the steps, the timed literals, the start and the goal, in that order.
	Nodes     []pageNode   `json:"nodes"`
	Links     []pageArc    `json:"links,omitempty"`
	Orderings []pageArc    `json:"orderings,omitempty"`
	Turns     []pageArc    `json:"turns,omitempty"`
	Fluents   []pageFluent `json:"fluents,omitempty"`
	Groupings []grouping   `json:"groupings"`
	Grouping  int          `json:"grouping"` // the one that the page opens with
}

// A nodeID indexes pagePlan.Nodes.
type nodeID int

type pageNode struct {
	Key       string   `json:"key"`
	Name      string   `json:"name"`
	Words     []string `json:"words,omitempty"` // of its label; a step has its action, then its arguments
	Start     string   `json:"start,omitempty"`
	End       string   `json:"end,omitempty"`
	Duration  string   `json:"duration,omitempty"` // only of a durative step
	Cost      string   `json:"cost,omitempty"`
	Slack     string   `json:"slack,omitempty"`
	Latest    string   `json:"latest,omitempty"` // its start, if it used its slack
	Critical  bool     `json:"critical,omitempty"`
	MeetsGoal bool     `json:"meetsGoal,omitempty"`
	Deadline  bool     `json:"deadline,omitempty"`
}

// A pageArc is a causal link, an ordering or a turn.
type pageArc struct {
	From    nodeID       `json:"from"`
	To      nodeID       `json:"to"`
	FromAt  plan.Moment  `json:"fromAt,omitempty"`
	ToAt    plan.Moment  `json:"toAt,omitempty"`
	Facts   []string     `json:"facts,omitempty"`
	Threats []pageThreat `json:"threats,omitempty"`
}

type pageThreat struct {
	Step    nodeID `json:"step"`
	Link    int    `json:"link"`
	Demoted bool   `json:"demoted,omitempty"`
}

type pageFluent struct {
	Name    string       `json:"name"`
	Samples []pageSample `json:"samples"`
}

type pageSample struct {
	Step  nodeID `json:"step"`
	Time  string `json:"time"`
	Value string `json:"value"`
}

func newPagePlan(g *graph) *pagePlan {
	p := &pagePlan{Temporal: g.Temporal, Horizon: g.horizon()}
	for i := range g.Steps {
		p.Nodes = append(p.Nodes, g.pageStep(plan.StepID(i)))
	}
	for k, l := range g.TimedLiterals {
		id, time := plan.LiteralID(k), l.Time.String()
		p.Nodes = append(p.Nodes, pageNode{Key: key(id), Name: g.name(id), Words: []string{g.literalLabel(id)}, Start: time, End: time, Deadline: l.Deadline})
	}
	for _, id := range []plan.StepID{plan.Start, plan.Goal} {
		p.Nodes = append(p.Nodes, pageNode{Key: key(id), Name: g.name(id)})
	}
	for _, l := range g.Links {
		p.Links = append(p.Links, g.pageArc(plan.Ordering{Before: l.From, BeforeAt: l.FromAt, After: l.To, AfterAt: l.ToAt}, l.Fact))
	}
	for _, a := range g.arcs {
		if a.ordering {
			ordering := g.pageArc(a.Ordering, a.facts...)
			for _, t := range a.protections {
				ordering.Threats = append(ordering.Threats, pageThreat{g.nodeID(t.Threat), t.Link, t.Demoted})
			}
			p.Orderings = append(p.Orderings, ordering)
		}
	}
	for _, t := range g.Turns {
		p.Turns = append(p.Turns, g.pageArc(t.Ordering, t.Fact))
	}
	for _, trace := range g.Traces {
		fluent := pageFluent{Name: printable(trace.Fluent)}
		for _, s := range trace.Samples {
			fluent.Samples = append(fluent.Samples, pageSample{g.nodeID(s.Step), s.Time.String(), s.Value.String()})
		}
		p.Fluents = append(p.Fluents, fluent)
	}
	return p
}

func (g *graph) nodeID(id plan.StepID) nodeID {
	switch k, isLiteral := id.Literal(); {
	case isLiteral:
		return nodeID(len(g.Steps) + k)
	case id == plan.Start:
		return nodeID(len(g.Steps) + len(g.TimedLiterals))
	case id == plan.Goal:
		return g.nodeID(plan.Start) + 1
	}
	return nodeID(id)
}

func (g *graph) pageStep(id plan.StepID) pageNode {
	s := g.Steps[id]
	n := pageNode{Key: key(id), Name: g.name(id), Cost: s.Cost.String(), Critical: g.critical(id), MeetsGoal: g.meetsGoal[id]}
	for _, word := range words(s) {
		n.Words = append(n.Words, printable(word))
	}
	if !g.Temporal {
		n.Start, n.End = strconv.Itoa(s.Earliest), strconv.Itoa(s.Earliest+1)
		n.Slack, n.Latest = strconv.Itoa(s.Latest-s.Earliest), strconv.Itoa(s.Latest)
		return n
	}
	n.Start, n.End = s.Start.String(), s.End().String()
	n.Slack, n.Latest = s.Slack.String(), s.Start.Add(s.Slack).String()
	if g.isDurative(id) {
		n.Duration = s.Duration.String()
	}
	return n
}

func (g *graph) pageArc(o plan.Ordering, facts ...string) pageArc {
	a := pageArc{From: g.nodeID(o.Before), To: g.nodeID(o.After), FromAt: o.BeforeAt, ToAt: o.AfterAt}
	for _, fact := range facts {
		if fact != "" {
			a.Facts = append(a.Facts, printable(fact))
		}
	}
	return a
}
