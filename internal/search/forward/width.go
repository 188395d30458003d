package forward

import (
	"slices"

	"regpocl/internal/ground"
	"regpocl/internal/ground/mutex"
	"regpocl/internal/search"
	"regpocl/internal/search/relaxed"
)

// BestFirstWidth is best-first width search (Lipovetzky and Geffner, 2017). It prefers
// novel states, and among them those with fewer goals left. States are classed by
// the goals left and by how much of a relaxed plan they have carried out. It makes
// that plan only when a goal is gained, so a state costs it far less than it costs Guided.
type BestFirstWidth struct {
	task    *ground.Task
	space   *Space
	planner *relaxed.Planner
	novelty *novelty
	before  [][]int // by goal: the goals that should be achieved first

	nodes search.Store[widthNode] // expanded
	edges search.Store[edge]      // generated
	queue search.Queue
	// toDos has sets of the facts that the latest relaxed plan gives and no state since has held.
	toDos *packed[ground.FactSet]

	state, next, toDo ground.FactSet
	applicable        []ground.ActionID
	last              edge
	counters          search.Counters
}

type widthNode struct {
	edge
	goalsLeft, carriedOut int32
	toDo                  search.NodeID // in Width.toDos
}

// NewBestFirstWidth starts a search at the initial state. The filter may be nil.
func NewBestFirstWidth(graph *relaxed.Graph, filter Filter) *BestFirstWidth {
	task := graph.Task
	w := &BestFirstWidth{
		task: task, space: NewSpace(task), planner: relaxed.NewPlanner(graph, relaxed.Steps),
		novelty: newNovelty(task), before: make([][]int, len(task.Goal)), next: task.NewFactSet(),
	}
	for g, later := range mutex.GoalOrder(task) {
		task.Source.Poll()
		for _, other := range later {
			w.before[other] = append(w.before[other], g)
		}
	}
	w.state, w.space.filter = w.space.Initial(), filter
	w.space.dropDominated()
	w.toDos, w.toDo = newPacked[ground.FactSet](len(task.Init), &w.space.Work), task.NewFactSet()
	w.queue.Push(w.edges.Add(edge{search.NoNode, ground.NoAction}), 0)
	return w
}

// Counters implements search.Engine.
func (w *BestFirstWidth) Counters() search.Counters {
	w.counters.Work = w.space.Work + w.planner.Work + w.novelty.work
	return w.counters
}

// Solution implements search.Engine.
func (w *BestFirstWidth) Solution() []ground.ActionID { return trace(w.last, w.edgeOf) }

func (w *BestFirstWidth) edgeOf(id search.NodeID) edge { return w.nodes.At(id).edge }

// Step expands one state.
func (w *BestFirstWidth) Step() search.Status {
	if w.queue.Len() == 0 {
		return w.space.exhausted()
	}
	generated, _ := w.queue.Pop()
	w.space.Work += 200
	n := widthNode{edge: *w.edges.At(generated)}
	if n.parent != search.NoNode && n.action == ground.NoAction {
		w.enqueueRest(n.parent)
		return search.Running
	}
	if n.parent != search.NoNode {
		w.space.Apply(n.action, w.space.State(n.parent), w.state)
	}
	at := w.space.arrive(w.state, n.edge, w.edgeOf)
	if !at.isNew {
		return search.Running
	}
	if w.state.HasAll(w.task.Goal) {
		w.nodes.Add(n)
		w.last = n.edge
		return search.Solved
	}
	alive := w.assess(&n)
	if w.nodes.Add(n); alive {
		w.expand(at.node, &n)
	}
	return search.Running
}

// assess fills in the node of w.state, and reports whether the goal may still be reachable.
func (w *BestFirstWidth) assess(n *widthNode) bool {
	n.goalsLeft = w.goalsLeft(w.state)
	if n.parent != search.NoNode && n.goalsLeft >= w.nodes.At(n.parent).goalsLeft {
		parent := w.nodes.At(n.parent)
		copy(w.toDo, w.toDos.at(parent.toDo))
		n.carriedOut, n.toDo = parent.carriedOut+int32(w.toDo.Shared(w.state)), parent.toDo
		if n.carriedOut > parent.carriedOut {
			w.toDo.Subtract(w.state)
			n.toDo = w.toDos.add(w.toDo)
		}
		return true
	}
	if w.planner.Plan(w.state) == relaxed.Unreachable {
		return false
	}
	clear(w.toDo)
	for _, s := range w.planner.Subgoals {
		w.toDo.AddAll(w.task.Operators[s.By].Add)
	}
	w.toDo.Subtract(w.state)
	n.toDo = w.toDos.add(w.toDo)
	return true
}

func (w *BestFirstWidth) expand(id search.NodeID, n *widthNode) {
	w.counters.Expanded++
	towardsNext := float64(n.carriedOut) / float64(n.carriedOut+1)
	w.counters.Progress = max(w.counters.Progress, 1-(float64(n.goalsLeft)-towardsNext)/float64(len(w.task.Goal)))
	w.applicable = w.space.Applicable(w.applicable[:0], w.state)
	for _, a := range w.applicable {
		w.space.Apply(a, w.state, w.next)
		left, carriedOut := w.goalsLeft(w.next), int32(0)
		if left >= n.goalsLeft {
			carriedOut = n.carriedOut + int32(w.toDo.Shared(w.next))
		}
		var parent ground.FactSet
		if left == n.goalsLeft && carriedOut == n.carriedOut {
			parent = w.state
		}
		if novel := w.novelty.measure(uint64(left)<<32|uint64(carriedOut), w.next, parent); novel < nothingNew {
			w.enqueue(edge{id, a}, novel, left)
		}
	}
	w.counters.Generated += int64(len(w.applicable))
	// Most successors are not novel and never get a turn, so one entry stands for them.
	w.enqueue(edge{id, ground.NoAction}, nothingNew, n.goalsLeft)
}

func (w *BestFirstWidth) enqueue(e edge, novel width, left int32) {
	id := w.edges.Add(e)
	w.queue.Push(id, novel.rank(left, id))
}

// enqueueRest queues the successors of a node that have not been reached.
func (w *BestFirstWidth) enqueueRest(id search.NodeID) {
	state := w.space.State(id)
	w.applicable = w.space.Applicable(w.applicable[:0], state)
	for _, a := range w.applicable {
		if w.space.Apply(a, state, w.next); w.space.Find(w.next) == search.NoNode {
			w.enqueue(edge{id, a}, newPair, w.goalsLeft(w.next))
		}
	}
}

// goalsLeft counts the goals that are false, or true too early.
func (w *BestFirstWidth) goalsLeft(state ground.FactSet) (left int32) {
	w.space.Work += search.Work(40 + 2*len(w.task.Goal) + len(state))
	for g, f := range w.task.Goal {
		if !state.Has(f) || slices.ContainsFunc(w.before[g], func(first int) bool { return !state.Has(w.task.Goal[first]) }) {
			left++
		}
	}
	return left
}
