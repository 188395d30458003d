// Package draw makes pictures of a partial-order plan: DOT for Graphviz, SVG,
// and an HTML page that explains each step.
//
// DOT and SVG show the same graph, with a row for each time step. The SVG is laid
// out by Sugiyama's method: an arc gets a lane in every layer that it passes,
// each layer is sorted so that few arcs cross, and the vertices then slide
// sideways to make the arcs straight.
//
// A temporal plan is a Gantt chart instead, in which arcs join the ends of steps.
//
// The page lays a plan out by itself, in the browser: see [HTML].
package draw

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strconv"

	"regpocl/internal/base/decimal"
	"regpocl/internal/plan"
)

// maxDetailed is the most steps at which every causal link can be drawn and
// labelled and the picture still be taken in at a glance.
const maxDetailed = 12

// A graph is the part of a plan that a picture shows.
type graph struct {
	*plan.Plan
	// A detailed graph has an arc for every causal link. Any other has only
	// the orderings, which imply the rest.
	detailed bool
	arcs     []*arc
	// meetsGoal holds the steps that have a causal link to the goal.
	meetsGoal map[plan.StepID]bool
}

// An arc gathers all the reasons why one step, or one end of it, comes before another.
type arc struct {
	plan.Ordering
	facts       []string // of the causal links
	protections []plan.Protection
	ordering    bool // in the transitive reduction
	turn        bool // of a temporal plan, where rows do not show turns
}

func newGraph(p *plan.Plan) *graph {
	g := &graph{Plan: p, detailed: len(p.Steps) <= maxDetailed, meetsGoal: map[plan.StepID]bool{}}
	arcs := map[plan.Ordering]*arc{}
	between := func(ends plan.Ordering) *arc {
		if arcs[ends] == nil {
			arcs[ends] = &arc{Ordering: ends}
		}
		return arcs[ends]
	}
	for _, o := range p.Orderings {
		between(o).ordering = true
	}
	for _, l := range p.Links {
		// A fact for a condition over all is needed from the start, unless it takes over from another on the way.
		if l.ToAt == plan.OverAll {
			l.ToAt = plan.AtStart
			if g.when(l.To, plan.AtStart).Less(g.when(l.From, l.FromAt)) {
				l.ToAt = plan.AtEnd
			}
		}
		a := between(plan.Ordering{Before: l.From, BeforeAt: l.FromAt, After: l.To, AfterAt: l.ToAt})
		if !slices.Contains(a.facts, l.Fact) {
			a.facts = append(a.facts, l.Fact)
		}
		if l.To == plan.Goal {
			g.meetsGoal[l.From] = true
		}
	}
	for _, t := range p.Protections {
		l := p.Links[t.Link]
		if l.ToAt == plan.OverAll {
			l.ToAt = plan.AtEnd
		}
		ends := plan.Ordering{Before: l.To, BeforeAt: l.ToAt, After: t.Threat, AfterAt: t.ThreatAt}
		if t.Demoted {
			ends = plan.Ordering{Before: t.Threat, BeforeAt: t.ThreatAt, After: l.From, AfterAt: l.FromAt}
		}
		// The threat to a fact that serves for only part of a step is ordered against some other happening.
		if a := arcs[ends]; a != nil {
			a.protections = append(a.protections, t)
		}
	}
	for i := 0; p.Temporal && i < len(p.Turns); i++ {
		between(p.Turns[i].Ordering).turn = true
	}
	maps.DeleteFunc(arcs, func(_ plan.Ordering, a *arc) bool { return a.Before == a.After || !p.Temporal && !g.shows(a) })
	g.arcs = slices.SortedFunc(maps.Values(arcs), func(a, b *arc) int {
		return cmp.Or(cmp.Compare(a.Before, b.Before), cmp.Compare(a.After, b.After), cmp.Compare(a.BeforeAt, b.BeforeAt), cmp.Compare(a.AfterAt, b.AfterAt))
	})
	return g
}

// shows reports whether a picture has an arc. Only a temporal graph keeps the others.
func (g *graph) shows(a *arc) bool { return g.detailed || a.ordering || a.turn }

func isStep(id plan.StepID) bool { return id >= 0 }

// time is a step's row: its earliest time, with the start and the goal just outside.
func (g *graph) time(id plan.StepID) int {
	switch id {
	case plan.Start:
		return -1
	case plan.Goal:
		return int(g.Makespan.Float())
	}
	return g.Steps[id].Earliest
}

// critical reports whether the step cannot be late without the plan being late.
func (g *graph) critical(id plan.StepID) bool {
	return isStep(id) && g.Steps[id].Earliest == g.Steps[id].Latest && g.Steps[id].Slack.Sign() == 0
}

func (g *graph) criticalArc(a *arc) bool {
	if g.Temporal {
		holds := func(id plan.StepID) bool {
			_, isLiteral := id.Literal()
			return isLiteral || g.critical(id)
		}
		return holds(a.Before) && holds(a.After) && !g.when(a.Before, a.BeforeAt).Add(g.Separation).Less(g.when(a.After, a.AfterAt))
	}
	return g.critical(a.Before) && g.critical(a.After) && g.time(a.Before)+1 == g.time(a.After)
}

// key names a step in markup, by the same number as the JSON form does.
func key(id plan.StepID) string {
	switch id {
	case plan.Start:
		return "start"
	case plan.Goal:
		return "goal"
	}
	if k, isLiteral := id.Literal(); isLiteral {
		return "timed-" + strconv.Itoa(k)
	}
	return "step-" + strconv.Itoa(int(id))
}

// byTime lists the timed literals and the steps.
func (g *graph) byTime() []plan.StepID {
	var ids []plan.StepID
	for k := range g.TimedLiterals {
		ids = append(ids, plan.LiteralID(k))
	}
	for i := range g.Steps {
		ids = append(ids, plan.StepID(i))
	}
	slices.SortStableFunc(ids, func(a, b plan.StepID) int { return g.when(a, plan.AtStart).Cmp(g.when(b, plan.AtStart)) })
	return ids
}

// horizon is where the time axis ends, and is never 0.
func (g *graph) horizon() float64 {
	const farthestShown = 1.5 // makespans; a later timed literal would leave the steps no room, and stands at the edge
	horizon := g.Makespan.Float()
	for _, l := range g.TimedLiterals {
		if l.Time.Float() <= farthestShown*g.Makespan.Float() {
			horizon = max(horizon, l.Time.Float())
		}
	}
	return min(cmp.Or(horizon, 1), math.MaxFloat32)
}

// when is the time of a moment in a temporal plan. The goal stands where the last step ends.
func (g *graph) when(id plan.StepID, at plan.Moment) decimal.Number {
	switch k, isLiteral := id.Literal(); {
	case isLiteral:
		return g.TimedLiterals[k].Time
	case id == plan.Start:
		return decimal.Number{}
	case id == plan.Goal:
		return g.Makespan
	case at == plan.AtEnd:
		return g.Steps[id].End()
	}
	return g.Steps[id].Start
}
