package forward

import (
	"math"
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

// Guided is a lazy best-first search that takes turns between queues: by
// relaxed plan and by landmarks, each for all actions and for helpful ones, and by novelty.
type Guided struct {
	Config
	task      *ground.Task
	space     *Space
	planner   *relaxed.Planner
	landmarks *landmarks
	novelty   *novelty
	random    *rand.Rand

	nodes search.Store[guidedNode]
	lanes [lanes]lane
	// The lowest values so far.
	bestRelaxed, bestLandmarks int32

	next       ground.FactSet
	applicable []ground.ActionID
	last       edge
	counters   search.Counters
}

// guidedNode is an evaluated state. Its successors are made one at a time, and
// ranked by its own estimates.
type guidedNode struct {
	edge
	cost    decimal.Number
	effort  int32
	left    int32 // landmarks
	passed  landmarkSet
	untried []ground.ActionID // the helpful ones first
	helpful int32
}

// lane is a queue with its claim to the next turn.
type lane struct {
	queue search.Queue
	turns int
}

const (
	relaxedHelpful = iota
	landmarksHelpful
	relaxedAll
	landmarksAll
	novelAll
	lanes
)

// boost is how many extra turns the helpful lanes earn with each new best estimate.
const boost = 100

// NewGuided starts a search at the initial state.
func NewGuided(graph *relaxed.Graph, config Config) *Guided {
	task := graph.Task
	g := &Guided{
		Config: config, task: task, space: NewSpace(task), planner: relaxed.NewPlanner(graph, relaxed.Efforts),
		novelty: newNovelty(task), random: rand.New(rand.NewPCG(config.Seed, 0)),
		bestRelaxed: math.MaxInt32, bestLandmarks: math.MaxInt32,
	}
	g.next, g.space.filter = g.space.Initial(), config.Filter
	if config.Bound.Sign() == 0 { // a dominated state may be on the way to a cheaper plan
		g.space.dropDominated()
	}
	g.landmarks = findLandmarks(task, g.next)
	return g
}

// Counters implements search.Engine.
func (g *Guided) Counters() search.Counters {
	g.counters.Work = g.space.Work + g.planner.Work + g.landmarks.work + g.novelty.work
	return g.counters
}

// Solution implements search.Engine.
func (g *Guided) Solution() []ground.ActionID { return trace(g.last, g.edgeOf) }

func (g *Guided) edgeOf(id search.NodeID) edge { return g.nodes.At(id).edge }

// Step makes and evaluates one successor. Unsolvable means that no plan is within Bound.
func (g *Guided) Step() search.Status {
	if g.nodes.Len() == 0 {
		return g.visit(guidedNode{edge: edge{search.NoNode, ground.NoAction}, passed: bitset.New[landmarkID](len(g.landmarks.list))})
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
	g.counters.Generated++
	return g.visit(n)
}

// nextEdge takes an untried action from the best node of the lane whose turn it is.
func (g *Guided) nextEdge() (e edge, found bool) {
	for {
		turn := -1
		for i := range g.lanes {
			if g.lanes[i].queue.Len() > 0 && (turn < 0 || g.lanes[i].turns < g.lanes[turn].turns) {
				turn = i
			}
		}
		if turn < 0 {
			return e, false
		}
		g.space.Work += 40
		l := &g.lanes[turn]
		id := l.queue.Best()
		n := g.nodes.At(id)
		if len(n.untried) == 0 || turn < relaxedAll && n.helpful <= 0 {
			l.queue.Pop()
			continue
		}
		l.turns++
		e, n.untried = edge{id, n.untried[0]}, n.untried[1:]
		n.helpful--
		return e, true
	}
}

// visit evaluates and queues the state in g.next.
func (g *Guided) visit(n guidedNode) search.Status {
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

func (g *Guided) evaluate(at arrival, n guidedNode) {
	id, state := at.node, g.next
	h := g.planner.Plan(state)
	if h == relaxed.Unreachable {
		return
	}
	g.counters.Expanded++
	n.passed = slices.Clone(n.passed)
	n.left = g.landmarks.advance(n.passed, state)
	n.untried, n.helpful = g.successors(state)
	*g.nodes.At(id) = n
	g.enqueue(id, &n, h, int32(min(at.lateness*float32(g.task.Unit), 1<<24)))
}

func (g *Guided) successors(state ground.FactSet) (actions []ground.ActionID, helpful int32) {
	g.applicable = g.space.Applicable(g.applicable[:0], state)
	actions = slices.Clone(g.applicable)
	if g.Seed != 0 {
		g.random.Shuffle(len(actions), func(i, j int) { actions[i], actions[j] = actions[j], actions[i] })
	}
	for i, a := range actions {
		if g.planner.Uses(a) {
			actions[helpful], actions[i] = a, actions[helpful]
			helpful++
		}
	}
	g.space.Work += search.Work(300 + 5*len(actions))
	return actions, helpful
}

func (g *Guided) enqueue(id search.NodeID, n *guidedNode, h, late int32) {
	byRelaxed, byLandmarks := g.rank(id, n, h+late), g.rank(id, n, n.left*g.task.Unit+late)
	g.lanes[relaxedAll].queue.Push(id, byRelaxed)
	g.lanes[landmarksAll].queue.Push(id, byLandmarks)
	if n.helpful > 0 {
		g.lanes[relaxedHelpful].queue.Push(id, byRelaxed)
		g.lanes[landmarksHelpful].queue.Push(id, byLandmarks)
	}
	if g.Weight == 0 {
		var parent ground.FactSet
		if n.parent != search.NoNode && g.nodes.At(n.parent).left == n.left {
			parent = g.space.State(n.parent)
		}
		g.lanes[novelAll].queue.Push(id, g.novelty.measure(uint64(n.left), g.next, parent).rank(n.left, id))
	}
	if h < g.bestRelaxed || n.left < g.bestLandmarks {
		g.bestRelaxed, g.bestLandmarks = min(h, g.bestRelaxed), min(n.left, g.bestLandmarks)
		g.lanes[relaxedHelpful].turns -= boost
		g.lanes[landmarksHelpful].turns -= boost
	}
}

func (g *Guided) rank(id search.NodeID, n *guidedNode, h int32) search.Rank {
	if g.Weight == 0 {
		return search.OldestFirst(h, id)
	}
	return search.NewRank(float32(n.effort)+float32(g.Weight)*float32(h), float32(h))
}
