// Package draw makes pictures of a partial-order plan: DOT for Graphviz, SVG,
// and an HTML page that explains each step.
//
// All three show the same graph, with a row for each time step. The SVG is laid
// out by Sugiyama's method: an arc gets a lane in every layer that it passes,
// each layer is sorted so that few arcs cross, and the vertices then slide
// sideways to make the arcs straight.
package draw

import (
	"cmp"
	"maps"
	"slices"
	"strconv"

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

// An arc gathers all the reasons why one step comes before another.
type arc struct {
	from, to    plan.StepID
	facts       []string // of the causal links
	protections []plan.Protection
	ordering    bool // in the transitive reduction
}

func newGraph(p *plan.Plan) *graph {
	g := &graph{Plan: p, detailed: len(p.Steps) <= maxDetailed, meetsGoal: map[plan.StepID]bool{}}
	arcs := map[plan.Ordering]*arc{}
	between := func(from, to plan.StepID) *arc {
		ends := plan.Ordering{Before: from, After: to}
		if arcs[ends] == nil {
			arcs[ends] = &arc{from: from, to: to}
		}
		return arcs[ends]
	}
	for _, o := range p.Orderings {
		between(o.Before, o.After).ordering = true
	}
	for _, l := range p.Links {
		a := between(l.From, l.To)
		a.facts = append(a.facts, l.Fact)
		if l.To == plan.Goal {
			g.meetsGoal[l.From] = true
		}
	}
	for _, t := range p.Protections {
		from, to := p.Links[t.Link].To, t.Threat
		if t.Demoted {
			from, to = t.Threat, p.Links[t.Link].From
		}
		a := between(from, to)
		a.protections = append(a.protections, t)
	}
	maps.DeleteFunc(arcs, func(_ plan.Ordering, a *arc) bool { return !g.detailed && !a.ordering })
	g.arcs = slices.SortedFunc(maps.Values(arcs), func(a, b *arc) int {
		return cmp.Or(cmp.Compare(a.from, b.from), cmp.Compare(a.to, b.to))
	})
	return g
}

func isStep(id plan.StepID) bool { return id != plan.Start && id != plan.Goal }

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
	return isStep(id) && g.Steps[id].Earliest == g.Steps[id].Latest
}

func (g *graph) criticalArc(a *arc) bool {
	return g.critical(a.from) && g.critical(a.to) && g.time(a.from)+1 == g.time(a.to)
}

// key names a step in markup, by the same number as the JSON form does.
func key(id plan.StepID) string {
	switch id {
	case plan.Start:
		return "start"
	case plan.Goal:
		return "goal"
	}
	return "step-" + strconv.Itoa(int(id))
}
