package draw

import (
	"strconv"

	"regpocl/internal/pddl"
	"regpocl/internal/plan"
)

// HTML writes one page, which loads nothing else, with the picture and a panel
// that explains whichever step is selected.
func HTML(p *plan.Plan, _ *pddl.Task) ([]byte, error) {
	const margin = 16
	g := newGraph(p)
	return render("page.html", &page{Picture: newPicture(g, margin), Detailed: g.detailed, HasSteps: len(p.Steps) > 0, Accounts: accounts(g), Plots: plots(g)})
}

type page struct {
	Picture            *picture
	Detailed, HasSteps bool
	Accounts           []*account
	Plots              []*plot
}

// An account says why a step is in the plan, and why at that place.
type account struct {
	mention
	Step    *plan.Step // nil for the start, the goal and a timed literal
	Literal *plan.TimedLiteral
	Timed   bool // a step of a temporal plan
	Cost    string
	Slack   int
	// WaitsFor and HoldsUp are the steps that this one takes turns with.
	WaitsFor, HoldsUp []supply
	Needs, Gives      []supply
	After, Before     []ordering
	Changes           []change
}

// A change is the value that a step leaves a fluent with, in the schedule.
type change struct{ Fluent, Value string }

// A mention is a hyperlink to a step.
type mention struct {
	Key, Name string
	Time      string // empty for the start and the goal
}

// A supply is a causal link or a turn, as seen from one of its ends.
type supply struct {
	Fact string
	// At is the moment of this step, if it has several.
	At string
	counterpart
}

// A counterpart is the step at the other end of an arc. It is zero if that is the same step.
type counterpart struct {
	Other    mention
	OtherEnd string
}

// An ordering is an arc of the transitive reduction, as seen from one of its ends.
type ordering struct {
	counterpart
	// Own starts the sentence if this step has two ends.
	Own     string
	Facts   []string
	Threats []threat
	// ForNumbers is set if the plan changes fluents, and no link or threat accounts for the ordering.
	ForNumbers bool
}

type threat struct {
	Step, Producer, Consumer mention
	Fact                     string
	Demoted                  bool
}

func (g *graph) mention(id plan.StepID) mention {
	m := mention{Key: key(id), Name: g.name(id)}
	switch {
	case id == plan.Start || id == plan.Goal:
	case g.Temporal:
		m.Time = g.when(id, plan.AtStart).String()
	default:
		m.Time = strconv.Itoa(g.time(id))
	}
	return m
}

// counterpart mentions one moment of other to step id.
func (g *graph) counterpart(id, other plan.StepID, at plan.Moment) counterpart {
	if id == other {
		return counterpart{}
	}
	c := counterpart{g.mention(other), g.endOf(other, at)}
	if g.isDurative(other) {
		c.Other.Time = g.when(other, at).String()
	}
	return c
}

func (g *graph) supply(fact string, id plan.StepID, at plan.Moment, other counterpart) supply {
	s := supply{Fact: printable(fact), counterpart: other}
	if g.isDurative(id) {
		s.At = " " + at.String() + ","
	}
	return s
}

// own gives the likes of "Ends before", or nothing for a step without ends.
func (g *graph) own(id plan.StepID, at plan.Moment, side string) string {
	switch {
	case !g.isDurative(id):
		return ""
	case at == plan.AtEnd:
		return "Ends " + side
	}
	return "Starts " + side
}

// accounts explains the start, each step and the goal.
func accounts(g *graph) []*account {
	var all []*account
	of := map[plan.StepID]*account{}
	open := func(id plan.StepID) *account {
		of[id] = &account{mention: g.mention(id)}
		all = append(all, of[id])
		return of[id]
	}
	open(plan.Start)
	for i, step := range g.Steps {
		a := open(plan.StepID(i))
		a.Step, a.Cost, a.Slack = &step, step.Cost.String(), step.Latest-step.Earliest
		a.Timed = g.Temporal
	}
	for k := range g.TimedLiterals {
		open(plan.LiteralID(k)).Literal = &g.TimedLiterals[k]
	}
	open(plan.Goal)

	for _, l := range g.Links {
		of[l.To].Needs = append(of[l.To].Needs, g.supply(l.Fact, l.To, l.ToAt, g.counterpart(l.To, l.From, l.FromAt)))
		of[l.From].Gives = append(of[l.From].Gives, g.supply(l.Fact, l.From, l.FromAt, g.counterpart(l.From, l.To, l.ToAt)))
	}
	for _, a := range g.arcs {
		if !a.ordering {
			continue
		}
		var facts []string
		for _, fact := range a.facts {
			facts = append(facts, printable(fact))
		}
		var threats []threat
		for _, t := range a.protections {
			l := g.Links[t.Link]
			threats = append(threats, threat{of[t.Threat].mention, of[l.From].mention, of[l.To].mention, printable(l.Fact), t.Demoted})
		}
		first, second := of[a.Before], of[a.After]
		forNumbers := len(g.Traces) > 0 && len(facts)+len(threats) == 0
		first.Before = append(first.Before, ordering{g.counterpart(a.Before, a.After, a.AfterAt), g.own(a.Before, a.BeforeAt, "before"), facts, threats, forNumbers})
		second.After = append(second.After, ordering{g.counterpart(a.After, a.Before, a.BeforeAt), g.own(a.After, a.AfterAt, "after"), facts, threats, forNumbers})
	}
	for _, t := range g.Turns {
		first, second := of[t.Before], of[t.After]
		first.HoldsUp = append(first.HoldsUp, g.supply(t.Fact, t.Before, t.BeforeAt, g.counterpart(t.Before, t.After, t.AfterAt)))
		second.WaitsFor = append(second.WaitsFor, g.supply(t.Fact, t.After, t.AfterAt, g.counterpart(t.After, t.Before, t.BeforeAt)))
	}
	for _, trace := range g.Traces {
		for _, s := range trace.Samples {
			if isStep(s.Step) {
				of[s.Step].Changes = append(of[s.Step].Changes, change{printable(trace.Fluent), s.Value.String()})
			}
		}
	}
	return all
}
