// This file has the best-first search over partial plans.

package pocl

import (
	"math"
	"math/rand/v2"
	"slices"

	"regpocl/internal/base/hashed"
	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/search"
	"regpocl/internal/search/relaxed"
)

// Heuristic estimates how many more steps a plan needs. It says +Inf only of a
// plan that it knows to be a dead end.
type Heuristic interface {
	Estimate(*Plan) float64
}

// Corrector adjusts a heuristic's estimates by what the search sees of them.
type Corrector interface {
	// Observe is told the estimates of each expanded plan and of its best child.
	Observe(parent, bestChild float64)
	Correct(estimate float64) float64
}

// Config describes one search.
type Config struct {
	Heuristic Heuristic
	Corrector Corrector // may be nil
	// Plans are ranked by effort + Weight*h or, if Greedy, by h.
	Weight   float64
	Greedy   bool
	Strategy Strategy
	// Plain is the textbook algorithm: no mutex threats and no propagation.
	Plain bool
	// Lazy builds only the likeliest new steps at first, and queues the rest as one node.
	Lazy bool
	Seed uint64
	// Time is for a temporal task only.
	Time Time
	// Oracle, if set, chooses each child. Unsolvable then means only that it found none to choose.
	Oracle *Oracle
	// OnSolved, if set, is called at the solution or, under an agenda, at that of each Stage.
	OnSolved func(*Search)
	// Observer, if set, is shown each plan that the search takes.
	Observer Observer
}

// Path is a partial plan, as the refinements that lead to it from the null plan.
type Path []Refinement

// Hash tells paths apart, all but certainly.
func (path Path) Hash() (hash uint64) {
	for _, r := range path {
		for _, part := range [...]int32{int32(r.kind), r.flaw, r.with, int32(r.effect)} {
			hash = hashed.Mix(hash, uint64(uint32(part)))
		}
	}
	return hash
}

type node struct {
	Refinement
	parent search.NodeID
	depth  int32
	h      float32
	loops  uint16 // the steps that loop
	// tier is positive in a node that stands for more of its parent's children.
	tier uint8
}

// Search is a best-first search from one partial plan. It is complete.
type Search struct {
	Config
	plan   *Plan
	random *rand.Rand

	nodes search.Store[node]
	queue search.Queue
	// The plan is at the last of these nodes. The first is the root, after base refinements.
	path []search.NodeID
	base int
	down []search.NodeID // scratch space of moveTo

	repeats   repeats
	noise     float32 // the most that is added to a rank at random
	achievers achieverRanking
	children  []Refinement
	counters  search.Counters
	bound     float32 // of iterative deepening
}

// NewSearch starts from the null plan.
func NewSearch(graph *relaxed.Graph, config Config) *Search {
	plan := newPlan(graph, config.Plain, config.Time)
	s := &Search{Config: config, plan: plan, random: rand.New(rand.NewPCG(config.Seed, 0)), achievers: achieverRanking{plan: plan}}
	s.StartFrom(nil)
	return s
}

// StartFrom begins the search again at a plan that this search generated, and returns that plan.
func (s *Search) StartFrom(seed Path) *Plan {
	s.plan.undoTo(0)
	consistent := s.plan.addGoals(s.plan.task.Goal)
	for _, r := range seed {
		consistent = consistent && s.plan.apply(r)
	}
	s.startHere(consistent)
	return s.plan
}

// startHere makes the plan as it stands the root.
func (s *Search) startHere(consistent bool) {
	s.nodes.Truncate(0)
	s.queue.Clear()
	s.repeats = repeats{off: s.Plain}
	s.base = s.plan.Depth()
	root := node{parent: search.NoNode, h: float32(math.Inf(1))}
	if consistent {
		root.h = s.estimate()
	}
	if _, queued := s.enqueue(root); !queued {
		s.nodes.Add(root)
		s.observeLeaf(0, 0, false)
	}
	s.path = append(s.path[:0], 0)
}

// RootEstimate is the heuristic's value for the plan that the search started from.
func (s *Search) RootEstimate() float64 { return float64(s.nodes.At(0).h) }

// Plan is the plan of the latest expansion, or the solution.
func (s *Search) Plan() *Plan { return s.plan }

// Solution implements search.Engine.
func (s *Search) Solution() []ground.ActionID { return s.plan.actions(s.plan.sequence()) }

// Counters implements search.Engine.
func (s *Search) Counters() search.Counters {
	s.counters.Work = s.plan.work
	return s.counters
}

// Nodes counts the nodes since the search last started; the root is number 0.
func (s *Search) Nodes() int { return s.nodes.Len() }

// PathTo returns the refinements from the root to a node.
func (s *Search) PathTo(id search.NodeID) Path {
	var path Path
	for n := s.nodes.At(id); n.parent != search.NoNode; n = s.nodes.At(n.parent) {
		if n.tier == 0 {
			path = append(path, n.Refinement)
		}
	}
	slices.Reverse(path)
	return path
}

// Step expands the best plan.
func (s *Search) Step() search.Status {
	if s.queue.Len() == 0 {
		return search.Unsolvable
	}
	id, rank := s.queue.Pop()
	s.plan.work += work.PlanExpansion
	if n := *s.nodes.At(id); n.tier > 0 {
		s.moveTo(n.parent)
		s.expand(n.parent, rank, Flaw{At: n.flaw}, n.tier)
		return search.Running
	}
	s.moveTo(id)
	if s.plan.isSolution() {
		s.observeLeaf(id, rank, true)
		if s.OnSolved != nil {
			s.OnSolved(s)
		}
		return search.Solved
	}
	s.counters.Expanded++
	firstChild := search.NodeID(s.nodes.Len())
	s.expand(id, rank, s.Strategy.selectFlaw(s.plan, s.random), 0)
	if s.Oracle != nil {
		s.Oracle.lead(s, firstChild)
	}
	return search.Running
}

// moveTo turns the plan into a node's, by way of their common ancestor.
func (s *Search) moveTo(id search.NodeID) {
	s.down = s.down[:0]
	n := s.nodes.At(id)
	for int(n.depth) >= len(s.path) || s.path[n.depth] != id {
		s.down = append(s.down, id)
		id = n.parent
		n = s.nodes.At(id)
	}
	s.plan.undoTo(s.base + int(n.depth))
	s.path = s.path[:n.depth+1]
	for _, id := range slices.Backward(s.down) {
		s.plan.task.Source.Poll()
		s.plan.apply(s.nodes.At(id).Refinement)
		s.path = append(s.path, id)
	}
}
