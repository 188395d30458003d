package forward

import (
	"math/rand/v2"
	"slices"

	"regpocl/internal/base/bitset"
	"regpocl/internal/base/decimal"
	"regpocl/internal/ground"
	"regpocl/internal/search"
	"regpocl/internal/search/relaxed"
)

// Config describes a Guided search.
type Config struct {
	// With a Weight, states rank by effort + Weight*h and are reopened when
	// reached more cheaply. Without one, they rank by h.
	Weight float64
	// Bound, if positive, admits only plans that cost less.
	Bound  decimal.Number
	Seed   uint64
	Filter Filter // may be nil
}

// LazyGreedy is a lazy best-first search that takes turns between queues: by relaxed
// plan, by landmarks and by novelty, each for all actions or for helpful ones.
type LazyGreedy struct {
	Config
	task      *ground.Task
	space     *Space
	planner   *relaxed.Planner
	landmarks *landmarks
	novelty   *novelty
	shuffler  shuffler
	ahead     *lookahead // may be nil

	nodes       search.Store[guidedNode]
	passedSets  *packed[landmarkSet]
	lanes       lanes
	first, best estimates

	next       ground.FactSet
	passed     landmarkSet // on the way to next
	applicable []ground.ActionID
	last       edge
	counters   search.Counters
}

// estimates are a state's relaxed plan's size, and its landmarks to come.
type estimates struct{ h, left int32 }

// guidedNode is an evaluated state. Its successors are made one at a time, and
// ranked by its own estimates.
type guidedNode struct {
	edge
	estimates
	cost   decimal.Number
	effort int32
	passed search.NodeID // in Guided.passedSets
	// actions has the helpful ones and, once they are tried and a lane wants more, the rest.
	actions []ground.ActionID
	tried   int32
	hasRest bool
}

// NewLazyGreedy starts a search at the initial state.
func NewLazyGreedy(graph *relaxed.Graph, config Config) *LazyGreedy {
	return newGuided(graph, config, relaxed.Efforts)
}

func newGuided(graph *relaxed.Graph, config Config, measure relaxed.Measure) *LazyGreedy {
	task := graph.Task
	g := &LazyGreedy{
		Config: config, task: task, space: NewSpace(task), planner: relaxed.NewPlanner(graph, measure),
		novelty: newNovelty(task), shuffler: newShuffler(config.Seed),
	}
	g.next, g.space.filter = g.space.Initial(), config.Filter
	if config.Bound.Sign() == 0 { // a dominated state may be on the way to a cheaper plan
		g.space.dropDominated()
	}
	g.landmarks = findLandmarks(graph, g.next)
	g.passed = bitset.New[landmarkID](len(g.landmarks.list))
	g.passedSets = newPacked[landmarkSet](len(g.passed), &g.space.Work)
	return g
}

// Counters implements search.Engine.
func (g *LazyGreedy) Counters() search.Counters {
	g.counters.Work = g.space.Work + g.planner.Work + g.landmarks.work + g.novelty.work
	return g.counters
}

// Solution implements search.Engine.
func (g *LazyGreedy) Solution() []ground.ActionID {
	if g.ahead != nil {
		return g.ahead.spell(trace(g.last, g.edgeOf))
	}
	return trace(g.last, g.edgeOf)
}

func (g *LazyGreedy) edgeOf(id search.NodeID) edge { return g.nodes.At(id).edge }

// Step makes and evaluates one successor. Unsolvable means that no plan is within Bound.
func (g *LazyGreedy) Step() search.Status {
	if g.nodes.Len() == 0 {
		return g.visit(guidedNode{edge: edge{search.NoNode, ground.NoAction}})
	}
	if g.ahead != nil && g.ahead.from != search.NoNode {
		return g.leap()
	}
	e, found := g.nextEdge()
	if !found {
		return g.space.exhausted()
	}
	parent, action := g.nodes.At(e.parent), &g.task.Actions[e.action]
	n := guidedNode{edge: e, cost: parent.cost.Add(action.Cost), effort: parent.effort + action.Effort, passed: parent.passed}
	if g.Bound.Sign() > 0 && !n.cost.Less(g.Bound) {
		return search.Running
	}
	g.space.Apply(e.action, g.space.State(e.parent), g.next)
	copy(g.passed, g.passedSets.at(n.passed))
	g.counters.Generated++
	return g.visit(n)
}

// nextEdge takes an untried action from the best node of the lane whose turn it is.
func (g *LazyGreedy) nextEdge() (e edge, found bool) {
	for {
		due, found := g.lanes.due()
		if !found {
			return e, false
		}
		g.space.Work += 60
		lane := &g.lanes[due]
		id := lane.Best()
		n := g.nodes.At(id)
		if int(n.tried) == len(n.actions) && !n.hasRest && !due.isHelpful() {
			n.actions, n.tried, n.hasRest = g.rest(id, n.actions), 0, true
		}
		if int(n.tried) == len(n.actions) || n.hasRest && due.isHelpful() {
			if lane.Pop(); !due.isHelpful() {
				n.actions, n.tried = nil, 0
			}
			g.space.Work += 150
			continue
		}
		lane.turns++
		n.tried++
		return edge{id, n.actions[n.tried-1]}, true
	}
}

// helpful lists the actions with which the latest relaxed plan, from g.next, can start.
func (g *LazyGreedy) helpful() []ground.ActionID {
	g.applicable = slices.DeleteFunc(g.planner.Helpful(g.applicable[:0], g.next), func(a ground.ActionID) bool { return g.task.LeadsToDeadEnd(g.next, a) })
	g.shuffler.shuffle(g.applicable)
	return slices.Clone(g.applicable)
}

// rest lists a node's other actions. Most nodes never need them.
func (g *LazyGreedy) rest(id search.NodeID, helpful []ground.ActionID) []ground.ActionID {
	slices.Sort(helpful)
	g.applicable = slices.DeleteFunc(g.space.Applicable(g.applicable[:0], g.space.State(id)), func(a ground.ActionID) bool {
		_, found := slices.BinarySearch(helpful, a)
		return found
	})
	g.shuffler.shuffle(g.applicable)
	g.space.Work += search.Work(100 + 10*len(g.applicable))
	return slices.Clone(g.applicable)
}

// visit evaluates and queues the state in g.next.
func (g *LazyGreedy) visit(n guidedNode) search.Status {
	state := g.next
	at := g.space.arrive(state, n.edge, g.edgeOf)
	id := at.node
	if at.isNew {
		g.nodes.Add(n)
	}
	if id == search.NoNode && n.parent == search.NoNode {
		return search.Unsolvable
	}
	if id != search.NoNode && state.HasAll(g.task.Goal) {
		if g.last = n.edge; at.isNew && g.task.Numbers != nil {
			g.evaluate(at, n) // a metric may gain from steps after the goal
		}
		return search.Solved
	}
	if !at.isNew && (g.Bound.Sign() == 0 || !n.cost.Less(g.nodes.At(id).cost)) {
		return search.Running
	}
	g.evaluate(at, n)
	return search.Running
}

func (g *LazyGreedy) evaluate(at arrival, n guidedNode) {
	if n.h = g.planner.Plan(g.next); n.h == relaxed.Unreachable {
		return
	}
	g.counters.Expanded++
	g.space.Work += 600
	n.left = g.landmarks.advance(g.passed, g.next)
	if g.passedSets.len == 0 || !g.passedSets.equals(n.passed, g.passed) {
		n.passed = g.passedSets.add(g.passed)
	}
	n.actions = g.helpful()
	*g.nodes.At(at.node) = n
	g.enqueue(at.node, &n, int32(min(at.lateness*float32(g.task.Unit), 1<<24)))
	g.noteProgress(n.estimates)
	if g.ahead != nil && (!isLeap(n.action) || n.h < g.nodes.At(n.parent).h) {
		g.ahead.from = at.node
	}
}

func (g *LazyGreedy) enqueue(id search.NodeID, n *guidedNode, late int32) {
	hasHelpful := len(n.actions) > 0
	g.lanes.push(relaxedAll, id, g.rank(id, n, n.h+late), hasHelpful)
	g.lanes.push(landmarksAll, id, g.rank(id, n, n.left*g.task.Unit+late), hasHelpful)
	if g.Weight > 0 {
		return
	}
	var parent ground.FactSet
	if n.parent != search.NoNode && g.class(g.nodes.At(n.parent)) == g.class(n) {
		parent = g.space.State(n.parent)
	}
	novel := g.novelty.measure(g.class(n), g.next, parent)
	if g.ahead == nil {
		g.lanes[novelAll].Push(id, novel.rank(n.left, id))
		return
	}
	g.lanes[novelAll].Push(id, novel.rank(min(n.left, 1<<12-1)<<16|min(n.h, 1<<16-1), id))
	if hasHelpful {
		g.lanes[novelHelpful].Push(id, novel.rank(n.h, id))
	}
}

// class says among which states a node's novelty is measured. With lookahead the classes are finer, so that the two searches differ more.
func (g *LazyGreedy) class(n *guidedNode) uint64 {
	if g.ahead == nil {
		return uint64(n.left)
	}
	return uint64(n.left)<<32 | uint64(n.h)
}

func (g *LazyGreedy) rank(id search.NodeID, n *guidedNode, h int32) search.Rank {
	if g.Weight == 0 {
		return search.OldestFirst(h, id)
	}
	return search.NewRank(float32(n.effort)+float32(g.Weight)*float32(h), float32(h))
}

func (g *LazyGreedy) noteProgress(e estimates) {
	if g.counters.Expanded == 1 {
		g.first, g.best = e, e
	} else if e.h >= g.best.h && e.left >= g.best.left {
		return
	}
	g.best = estimates{min(e.h, g.best.h), min(e.left, g.best.left)}
	g.counters.Progress = (fall(g.first.h, g.best.h) + fall(g.first.left, g.best.left)) / 2
	g.lanes.boost()
}

// fall is the part of an estimate that has gone.
func fall(first, now int32) float64 { return float64(first-now) / float64(max(first, 1)) }

// shuffler breaks ties between actions at random, unless its seed is 0.
type shuffler struct{ random *rand.Rand }

func newShuffler(seed uint64) shuffler {
	if seed == 0 {
		return shuffler{}
	}
	return shuffler{rand.New(rand.NewPCG(seed, 0))}
}

func (s shuffler) shuffle(actions []ground.ActionID) {
	if s.random != nil {
		s.random.Shuffle(len(actions), func(i, j int) { actions[i], actions[j] = actions[j], actions[i] })
	}
}
