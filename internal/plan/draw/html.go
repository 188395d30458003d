package draw

import "regpocl/internal/plan"

// HTML writes one page, which loads nothing else, with the picture and a panel
// that explains whichever step is selected.
func HTML(p *plan.Plan) ([]byte, error) {
	const margin = 16
	g := newGraph(p)
	return render("page.html", &page{Picture: newPicture(g, margin), Detailed: g.detailed, Accounts: accounts(g)})
}

type page struct {
	Picture  *picture
	Detailed bool
	Accounts []*account
}

// An account says why a step is in the plan, and why at that place.
type account struct {
	mention
	Step  *plan.Step // nil for the start and the goal
	Cost  string
	Slack int
	// WaitsFor and HoldsUp are the steps that this one takes turns with.
	WaitsFor, HoldsUp []supply
	Needs, Gives      []supply
	After, Before     []ordering
}

// A mention is a hyperlink to a step.
type mention struct {
	Key, Name string
	Time      int
	IsStep    bool
}

// A supply is a causal link or a turn, as seen from one of its ends.
type supply struct {
	Fact  string
	Other mention
}

// An ordering is an arc of the transitive reduction, as seen from one of its ends.
type ordering struct {
	Other   mention
	Facts   []string
	Threats []threat
}

type threat struct {
	Step, Producer, Consumer mention
	Fact                     string
	Demoted                  bool
}

func (g *graph) mention(id plan.StepID) mention {
	return mention{key(id), g.name(id), g.time(id), isStep(id)}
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
	}
	open(plan.Goal)

	for _, l := range g.Links {
		fact := printable(l.Fact)
		of[l.To].Needs = append(of[l.To].Needs, supply{fact, of[l.From].mention})
		of[l.From].Gives = append(of[l.From].Gives, supply{fact, of[l.To].mention})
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
		first, second := of[a.from], of[a.to]
		first.Before = append(first.Before, ordering{second.mention, facts, threats})
		second.After = append(second.After, ordering{first.mention, facts, threats})
	}
	for _, t := range g.Turns {
		first, second, fact := of[t.Before], of[t.After], printable(t.Fact)
		first.HoldsUp = append(first.HoldsUp, supply{fact, second.mention})
		second.WaitsFor = append(second.WaitsFor, supply{fact, first.mention})
	}
	return all
}
