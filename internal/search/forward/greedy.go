package forward

// This file has lazy greedy best-first search and lazy weighted A*, by the FF and landmark heuristics, as in LAMA.

import (
	"slices"

	"regpocl/internal/base/decimal"
	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/search"
	"regpocl/internal/search/bestfirst"
	"regpocl/internal/search/landmarks"
	"regpocl/internal/search/novelty"
	"regpocl/internal/search/relaxed"
)

// Config describes a lazy search.
type Config struct {
	// With a Weight, states rank by effort + Weight*h. Without one, they rank by h.
	Weight float64
	// Bound, if positive, admits only plans that cost less, and has states reopened when they
	// are reached more cheaply. Unsolvable then means that no plan is within the bound.
	Bound decimal.Number
	// Seed breaks ties between actions at random, unless it is 0.
	Seed   uint64
	Filter Filter // may be nil
}

// NewLazyGreedy starts a search that alternates between queues by the FF heuristic, by landmarks and by novelty.
func NewLazyGreedy(graph *relaxed.Graph, config Config) *Search {
	sublists := []sublist{{byFF, true}, {byLandmarks, true}, {byFF, false}, {byLandmarks, false}}
	var partition func(estimates) uint64
	if config.Weight == 0 {
		partition = func(h estimates) uint64 { return uint64(h.landmarks) }
		sublists = append(sublists, sublist{byNovelty, false})
	}
	g := newGreedy(graph, config, relaxed.Efforts, sublists, partition)
	return &Search{&g.loop, g.goals}
}

// estimates are a state's heuristic values: the size of its relaxed plan, and its landmarks to come.
type estimates struct{ ff, landmarks int32 }

// evaluation is what the queues may rank a node by.
type evaluation struct {
	node search.NodeID
	estimates
	width            novelty.Width
	effort, lateness int32
	unit             int32 // of effort, for a step
	weight           float32
}

func byFF(e *evaluation) search.Rank        { return e.rank(e.ff) }
func byLandmarks(e *evaluation) search.Rank { return e.rank(e.landmarks * e.unit) }
func byNovelty(e *evaluation) search.Rank   { return e.rankByNovelty(e.landmarks) }

func (e *evaluation) rank(h int32) search.Rank {
	h += e.lateness
	if e.weight == 0 {
		return search.OldestFirst(h, e.node)
	}
	return search.NewRank(float32(e.effort)+e.weight*float32(h), float32(h))
}

func (e *evaluation) rankByNovelty(tie int32) search.Rank {
	return search.OldestFirst(e.width.Key(tie), e.node)
}

// greedy evaluates a state when it is expanded, and ranks its successors by its own estimates.
type greedy struct {
	*stateSpace
	bound     decimal.Number
	open      *preferredList
	planner   *relaxed.Planner
	landmarks *landmarks.Graph
	novelty   *novelty.Table
	// partition says among which states novelty is measured. It is nil if no queue ranks by novelty.
	partition func(estimates) uint64

	nodes        search.Store[greedyNode]
	acceptedSets *packed[landmarks.Set]
	first, best  estimates

	// These are of the current state and the path to it.
	current    greedyNode
	accepted   landmarks.Set
	evaluation evaluation

	// These are scratch, for orderCompetitors.
	competitors []competitor
	places      []int
}

type greedyNode struct {
	estimates
	cost     decimal.Number
	effort   int32
	accepted search.NodeID // in acceptedSets
}

func newGreedy(graph *relaxed.Graph, config Config, measure relaxed.Measure, sublists []sublist, partition func(estimates) uint64) *greedy {
	task := graph.Task
	g := &greedy{
		stateSpace: newStateSpace(task, config.Filter), bound: config.Bound, partition: partition,
		planner: relaxed.NewPlanner(graph, measure), novelty: novelty.NewTable(task),
		evaluation: evaluation{unit: task.Unit, weight: float32(config.Weight)},
	}
	if g.bound.Sign() == 0 { // a dominated state may be on the way to a cheaper plan
		g.pruneDominated()
	}
	g.open = newPreferredList(g.stateSpace, sublists, config.Seed)
	g.landmarks = landmarks.Find(graph, g.state)
	g.accepted = g.landmarks.NewSet()
	g.acceptedSets = newPacked[landmarks.Set](len(g.accepted), &g.Work)
	g.loop.Config = bestfirst.Config{
		Space: g, Evaluator: g, Open: g.open, Reopen: g.reopens,
		Work:        func() search.Work { return g.Work + g.planner.Work + g.landmarks.Work + g.novelty.Work },
		ExpandGoals: task.Numbers != nil, // a metric may gain from steps after the goal
	}
	g.loop.PushFront(bestfirst.Root)
	return g
}

// Generate also carries the cost and the accepted landmarks along the edge, and prunes at the bound.
func (g *greedy) Generate(edge bestfirst.Edge) bool {
	if edge == bestfirst.Root {
		return true
	}
	parent, action := g.nodes.At(edge.Parent), &g.task.Actions[edge.Action]
	g.current = greedyNode{cost: parent.cost.Add(action.Cost), effort: parent.effort + action.Effort, accepted: parent.accepted}
	if g.bound.Sign() > 0 && !g.current.cost.Less(g.bound) {
		return false
	}
	g.stateSpace.Generate(edge)
	copy(g.accepted, g.acceptedSets.at(parent.accepted))
	g.loop.Statistics.Generated++
	return true
}

// reopens accepts every path to a goal state, since the caller may have refused the last one.
func (g *greedy) reopens(node search.NodeID) bool {
	return g.IsGoal() || g.bound.Sign() > 0 && g.current.cost.Less(g.nodes.At(node).cost)
}

// maxLateness keeps a rank from overflowing.
const maxLateness = 1 << 24

func (g *greedy) Expand(node search.NodeID, edge bestfirst.Edge) {
	n := &g.current
	n.ff = g.planner.Plan(g.state)
	if n.ff == relaxed.Unreachable {
		if int(node) >= g.nodes.Len() {
			g.nodes.Put(node, *n)
		}
		return
	}
	g.loop.Statistics.Expanded++
	g.Work += work.GreedyExpand
	g.landmarks.Accept(g.accepted, g.state)
	n.landmarks = g.landmarks.Count(g.accepted, g.state)
	if edge == bestfirst.Root || !g.acceptedSets.equals(n.accepted, g.accepted) {
		n.accepted = g.acceptedSets.add(g.accepted)
	}
	g.nodes.Put(node, *n)

	e := &g.evaluation
	e.node, e.estimates, e.effort = node, n.estimates, n.effort
	e.lateness = int32(min(g.lateness*float32(g.task.Unit), maxLateness))
	if g.partition != nil {
		e.width = g.measureNovelty(edge.Parent)
	}
	g.open.push(e, g.preferred())
	g.noteProgress(n.estimates)
}

// Resume has nothing to do: no edge is deferred, because the open list itself generates successors on demand.
func (g *greedy) Resume(search.NodeID, int) {}

// preferred lists the helpful actions of the latest relaxed plan, but for those known to lead
// to a dead end, in the order in which to try them.
func (g *greedy) preferred() []ground.ActionID {
	g.applicable = g.planner.Helpful(g.applicable[:0], g.state)
	preferred := slices.DeleteFunc(g.applicable, func(a ground.ActionID) bool { return g.task.LeadsToDeadEnd(g.state, a) })
	g.open.shuffle(preferred)
	if g.costs != nil {
		g.orderCompetitors(preferred)
	}
	return preferred
}

func (g *greedy) measureNovelty(parent search.NodeID) novelty.Width {
	partition := g.partition(g.current.estimates)
	if parent != search.NoNode && g.partition(g.nodes.At(parent).estimates) == partition {
		return g.novelty.Measure(partition, g.state, g.State(parent))
	}
	return g.novelty.Measure(partition, g.state, nil)
}

// noteProgress boosts the preferred queues if either estimate is the best so far.
func (g *greedy) noteProgress(h estimates) {
	if g.loop.Statistics.Expanded == 1 {
		g.first, g.best = h, h
	} else if h.ff >= g.best.ff && h.landmarks >= g.best.landmarks {
		return
	}
	g.best = estimates{min(h.ff, g.best.ff), min(h.landmarks, g.best.landmarks)}
	g.loop.Statistics.Progress = (fall(g.first.ff, g.best.ff) + fall(g.first.landmarks, g.best.landmarks)) / 2
	g.open.boost()
}

// fall is the part of an estimate that has gone.
func fall(first, now int32) float64 { return float64(first-now) / float64(max(first, 1)) }
