package forward

// This file has best-first width search (Lipovetzky and Geffner, 2017).

import (
	"slices"

	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/ground/mutex"
	"regpocl/internal/search"
	"regpocl/internal/search/bestfirst"
	"regpocl/internal/search/novelty"
	"regpocl/internal/search/relaxed"
)

// NewBestFirstWidth starts a search that prefers novel states, and among them those with fewer goals left.
// States are partitioned by the goals left and by how much of a relaxed plan they have achieved. It makes that
// plan only when a goal is gained, so a state costs it far less than it costs greedy search. The filter may be nil.
func NewBestFirstWidth(graph *relaxed.Graph, filter Filter) *Search {
	task := graph.Task
	w := &widthSearch{
		stateSpace: newStateSpace(task, filter), open: bestfirst.NewEdgeList(1), planner: relaxed.NewPlanner(graph, relaxed.Steps),
		novelty: novelty.NewTable(task), before: make([][]ground.Fact, len(task.Goal)), toDo: task.NewFactSet(),
	}
	for first, later := range mutex.GoalOrder(task) {
		task.Source.Poll()
		for _, other := range later {
			w.before[other] = append(w.before[other], task.Goal[first])
		}
	}
	w.pruneDominated()
	w.toDoSets = newPacked[ground.FactSet](len(task.Init), &w.Work)
	w.loop.Config = bestfirst.Config{
		Space: w.stateSpace, Evaluator: w, Open: w.open,
		Work: func() search.Work { return w.Work + w.open.Work + w.planner.Work + w.novelty.Work },
	}
	w.open.Push(bestfirst.Root, 0)
	return &Search{&w.loop, w.goals}
}

type widthSearch struct {
	*stateSpace
	open    *bestfirst.EdgeList
	planner *relaxed.Planner
	novelty *novelty.Table
	before  [][]ground.Fact // by goal: the goals that should be achieved first

	nodes search.Store[widthNode]
	// toDo is the facts that the latest relaxed plan on the path adds, and that no state since has held.
	toDo     ground.FactSet
	toDoSets *packed[ground.FactSet]

	novel []successor // of the current state
}

// successor is an action with its key in the open list.
type successor struct {
	action ground.ActionID
	key    int32
}

type widthNode struct {
	goalsLeft, achieved int32
	toDo                search.NodeID // in toDoSets
}

func (w *widthSearch) Expand(node search.NodeID, edge bestfirst.Edge) {
	n, isDeadEnd := w.evaluate(edge.Parent)
	if isDeadEnd {
		return
	}
	w.nodes.Put(node, n)
	w.novel = w.novel[:0]
	for _, a := range w.findApplicable(w.state) {
		w.Apply(a, w.state, w.next)
		left := w.goalsLeft(w.next)
		var achieved int32
		if left >= n.goalsLeft {
			achieved = n.achieved + int32(w.toDo.Shared(w.next))
		}
		var parent ground.FactSet
		if left == n.goalsLeft && achieved == n.achieved {
			parent = w.state
		}
		width := w.novelty.Measure(uint64(left)<<32|uint64(achieved), w.next, parent)
		if width < novelty.NothingNew {
			w.novel = append(w.novel, successor{a, width.Key(left)})
		}
	}
	w.queueNovel(node)
	// Most successors are not novel and never get a turn, so one entry stands for them.
	w.open.Push(bestfirst.Deferred(node, 0), novelty.NothingNew.Key(n.goalsLeft))

	statistics := &w.loop.Statistics
	statistics.Expanded++
	statistics.Generated += int64(len(w.applicable))
	towardsNextGoal := float64(n.achieved) / float64(n.achieved+1)
	statistics.Progress = max(statistics.Progress, 1-(float64(n.goalsLeft)-towardsNextGoal)/float64(len(w.task.Goal)))
}

// queueNovel queues the cheapest successors first, and so they come out first of those with the same key.
func (w *widthSearch) queueNovel(node search.NodeID) {
	if w.costs != nil {
		slices.SortStableFunc(w.novel, func(a, b successor) int { return w.costs.compare(a.action, b.action) })
		w.Work += search.Work(work.CostSort * len(w.novel))
	}
	for _, s := range w.novel {
		w.open.Push(bestfirst.Edge{Parent: node, Action: s.action}, s.key)
	}
}

// Resume queues the successors of a node that have not been reached.
func (w *widthSearch) Resume(node search.NodeID, _ int) {
	state := w.State(node)
	for _, a := range w.findApplicable(state) {
		w.Apply(a, state, w.next)
		if w.Find(w.next) == search.NoNode {
			w.open.Push(bestfirst.Edge{Parent: node, Action: a}, novelty.NewPair.Key(w.goalsLeft(w.next)))
		}
	}
}

// evaluate returns the node of the current state, and sets w.toDo.
func (w *widthSearch) evaluate(parent search.NodeID) (n widthNode, isDeadEnd bool) {
	n.goalsLeft = w.goalsLeft(w.state)
	if parent != search.NoNode && n.goalsLeft >= w.nodes.At(parent).goalsLeft {
		inherited := w.nodes.At(parent)
		copy(w.toDo, w.toDoSets.at(inherited.toDo))
		n.achieved = inherited.achieved + int32(w.toDo.Shared(w.state))
		if n.achieved == inherited.achieved {
			n.toDo = inherited.toDo
			return n, false
		}
	} else {
		if w.planner.Plan(w.state) == relaxed.Unreachable {
			return n, true
		}
		clear(w.toDo)
		for _, s := range w.planner.Subgoals {
			w.toDo.AddAll(w.task.Operators[s.By].Add)
		}
	}
	w.toDo.Subtract(w.state)
	n.toDo = w.toDoSets.add(w.toDo)
	return n, false
}

// goalsLeft counts the goals that are false, or true too early.
func (w *widthSearch) goalsLeft(state ground.FactSet) (left int32) {
	w.Work += search.Work(work.WidthCount + work.WidthGoal*len(w.task.Goal) + len(state))
	for g, f := range w.task.Goal {
		if !state.Has(f) || !state.HasAll(w.before[g]) {
			left++
		}
	}
	return left
}
