// This file describes what a search does, as plain data for package trace.

package pocl

import (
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
	Flaw      *Flaw
	Resolvers []Resolver
	HeldBack  bool // there are more
}

// Ranking is how good a plan looks to the search.
type Ranking struct {
	// Node is 0 for a root, and NoNode for a dead end. A node that the search has forgotten may pass its number on.
	Node       search.NodeID
	G, H, Rank float32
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
	Links []Link
	// Orderings are those that no others imply, but for the start's and the goal's.
	Orderings [][2]StepID
	Open      []OpenCondition
	Threats   []Threat
}

// OutlineStep is a step of an Outline.
type OutlineStep struct {
	Action   ground.ActionID // NoAction for the start and the goal
	Needs    []ground.Fact
	Earliest ground.Ticks // in a temporal task
}

// describe starts the Visit of a node, whose plan is the current one. It returns nil if none is wanted.
func (s *Search) describe(id search.NodeID, rank search.Rank, solved bool) *Visit {
	if s.Observer == nil || !s.Observer.Wants(s.plan.Steps(), solved) {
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
func (s *Search) describeExpansion(id search.NodeID, rank search.Rank, f Flaw, resumed, heldBack bool) *Visit {
	v := s.describe(id, rank, false)
	if v == nil {
		return nil
	}
	v.Flaw, v.Resumed, v.HeldBack = new(f), resumed, heldBack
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
	o := Outline{
		Links: slices.Clone(p.links.all), Orderings: p.order.reduction(StepID(len(p.steps))),
		Open: slices.Clone(p.Open()), Threats: slices.Clone(p.links.threats),
	}
	for i, s := range p.steps {
		o.Steps = append(o.Steps, OutlineStep{s.action, slices.Concat(s.Pre, s.extra), p.network.earliest(StepID(i))})
	}
	return o
}
