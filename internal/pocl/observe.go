package pocl

import (
	"math/bits"
	"slices"

	"regpocl/internal/ground"
	"regpocl/internal/search"
)

// Observer watches a search, which goes exactly as it would unwatched.
type Observer interface {
	// Wants is asked first about each plan, since describing one takes far longer than refining it.
	Wants(steps int, solved bool) bool
	Observe(*Visit)
}

// Visit is what a search did with one plan. It shares nothing with the search.
type Visit struct {
	Outline
	Ranking
	// Resumed says that a lazy search is back at the plan, for resolvers that it held back.
	Resumed bool
	// Bound is the highest rank that iterative deepening takes in this round.
	Bound float32

	// Flaw is nil in a solution, and in a root that is a dead end.
	Flaw      *FlawPlace
	Resolvers []Resolver
	HeldBack  bool // there are more
}

// Ranking is how good a plan looks to the search.
type Ranking struct {
	// Node is 0 for a root, and NoNode for a dead end. A node that the search has forgotten may pass its number on.
	Node       search.NodeID
	G, H, Rank float32
}

// FlawPlace is a place in an Outline's Threats, or in its Open.
type FlawPlace struct {
	IsThreat bool
	At       int
}

// Resolver is one way to resolve a flaw, and how the child ranks.
type Resolver struct {
	Way        Way
	Step, Then StepID            // for Reuse, the producer; for Order, the two steps
	Operator   ground.OperatorID // for Add
	Needs      []ground.Fact     // for Choose, what the step comes to need
	// Consistent says that the child could be built, and so has an estimate.
	Consistent bool
	Ranking
}

// Way is a kind of resolver.
type Way string

// The ways to resolve a flaw.
const (
	Reuse    Way = "reuse"
	Add      Way = "add"
	Order    Way = "order"
	Choose   Way = "choose"
	Demote   Way = "demote"
	Promote  Way = "promote"
	Confront Way = "confront"
)

// Outline is a partial plan as plain data.
type Outline struct {
	Steps []OutlineStep
	Links []OutlineLink
	// Orderings are those that no others imply, but for the start's and the goal's.
	Orderings [][2]StepID
	Open      []OpenCondition
	Threats   []OutlineThreat
}

// OutlineStep is a step of an Outline.
type OutlineStep struct {
	Action   ground.ActionID // NoAction for the start and the goal
	Needs    []ground.Fact
	Earliest ground.Ticks // in a temporal task
}

// OutlineLink is a causal link of an Outline.
type OutlineLink struct {
	From, To StepID
	Fact     ground.Fact
}

// OutlineThreat says that a step threatens one of an Outline's Links.
type OutlineThreat struct {
	Step        StepID
	Link        int
	Conditional bool
}

// describe starts the Visit of a node, whose plan is the current one. It returns nil if none is wanted.
func (s *Search) describe(id search.NodeID, rank search.Rank, solved bool) *Visit {
	if !s.Observer.Wants(s.plan.Steps(), solved) {
		return nil
	}
	return &Visit{Outline: s.plan.outline(), Ranking: Ranking{id, float32(s.plan.Effort()), s.nodes.At(id).h, rank.First()}, Bound: s.bound}
}

// observeLeaf shows a plan that is not refined: a solution, or a root that is a dead end.
func (s *Search) observeLeaf(id search.NodeID, rank search.Rank, solved bool) {
	if v := s.describe(id, rank, solved); v != nil {
		s.Observer.Observe(v)
	}
}

// describeExpansion is describe with the flaw, and with s.children as resolvers that are yet to be ranked.
func (s *Search) describeExpansion(id search.NodeID, rank search.Rank, f flaw, resumed, heldBack bool) *Visit {
	v := s.describe(id, rank, false)
	if v == nil {
		return nil
	}
	v.Flaw, v.Resumed, v.HeldBack = &FlawPlace{f.isThreat, int(f.at)}, resumed, heldBack
	ways := map[kind]Way{reuseStep: Reuse, addStep: Add, reorder: Order, choose: Choose, demote: Demote, promote: Promote, confront: Confront, refute: Choose}
	for _, r := range s.children {
		resolver := Resolver{Way: ways[r.kind], Ranking: Ranking{Node: search.NoNode}}
		switch r.kind {
		case addStep:
			resolver.Operator = ground.OperatorID(r.with)
		case choose:
			resolver.Needs = s.plan.task.Operators[r.with].Pre
		case refute:
			resolver.Needs = []ground.Fact{ground.Fact(r.with)}
		case reorder:
			resolver.Step, resolver.Then = StepID(r.with), StepID(r.effect)
		case reuseStep:
			resolver.Step = StepID(r.with)
		}
		v.Resolvers = append(v.Resolvers, resolver)
	}
	return v
}

// ranked notes how the resolver's child, which is the current plan, fared.
func (r *Resolver) ranked(s *Search, h float32, rank search.Rank, queued bool) {
	r.Consistent, r.G, r.H = true, float32(s.plan.Effort()), h
	if queued {
		r.Node, r.Rank = search.NodeID(s.nodes.Len()-1), rank.First()
	}
}

func (p *Plan) outline() Outline {
	o := Outline{Open: slices.Clone(p.open), Orderings: p.directOrderings()}
	for i, s := range p.steps {
		o.Steps = append(o.Steps, OutlineStep{Action: s.action, Needs: slices.Concat(s.Pre, s.extra)})
		if p.clock != nil {
			o.Steps[i].Earliest = p.clock.Earliest(StepID(i))
		}
	}
	for _, l := range p.links {
		o.Links = append(o.Links, OutlineLink{l.from, l.to, l.fact})
	}
	for _, t := range p.threats.list {
		o.Threats = append(o.Threats, OutlineThreat{t.step, int(t.link), t.effect != unconditional})
	}
	return o
}

// directOrderings is the transitive reduction of the order.
func (p *Plan) directOrderings() (pairs [][2]StepID) {
	for a := Goal + 1; int(a) < len(p.steps); a++ {
		later := p.order.from(a)
		for b := range later.All() {
			between := 0
			for w, earlier := range p.order.upTo(b) {
				between += bits.OnesCount64(earlier & later[w])
			}
			if between == 2 && b != Goal { // just the two themselves
				pairs = append(pairs, [2]StepID{a, b})
			}
		}
	}
	return pairs
}
