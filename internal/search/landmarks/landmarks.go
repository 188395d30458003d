// Package landmarks finds facts that every plan makes true at some time. To count those
// that are still to come is LAMA's landmark heuristic (Richter and Westphal, 2010).
package landmarks

import (
	"slices"

	"regpocl/internal/base/bitset"
	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/ground/mutex"
	"regpocl/internal/search"
	"regpocl/internal/search/relaxed"
)

// ID numbers the landmarks of a Graph. The goals come first, in their order.
type ID int32

// Set holds the landmarks that have been accepted on the path to a state.
type Set = bitset.Set[ID]

// Graph is a task's landmarks and their orderings.
type Graph struct {
	list []landmark
	ids  map[ground.Fact]ID
	Work search.Work
}

type landmark struct {
	fact    ground.Fact
	isGoal  bool
	enables []ID // greedy-necessary orderings: it must hold just before each of these is first achieved
	after   []ID // reasonable orderings: goals whose achievers would undo this one
}

// Find returns the landmarks that the delete relaxation shows from the initial state.
func Find(graph *relaxed.Graph, initial ground.FactSet) *Graph {
	task := graph.Task
	labels, spent := graph.Labels(initial)
	ids := map[ground.Fact]ID{}
	g := &Graph{ids: ids, Work: spent}
	add := func(f ground.Fact, isGoal bool) {
		if _, known := ids[f]; !known {
			ids[f] = ID(len(g.list))
			g.list = append(g.list, landmark{fact: f, isGoal: isGoal})
		}
	}
	for _, goal := range task.Goal {
		add(goal, true)
	}
	for first, later := range mutex.GoalOrder(task) {
		task.Source.Poll()
		for _, other := range later {
			g.list[other].after = append(g.list[other].after, ID(first))
		}
	}
	for _, goal := range task.Goal {
		for _, f := range labels[goal] {
			add(f, false)
		}
	}
	for id, l := range g.list {
		if initial.Has(l.fact) {
			continue
		}
		for _, f := range sharedPreconditions(task, labels, l.fact) {
			if before, known := ids[f]; known {
				g.list[before].enables = append(g.list[before].enables, ID(id))
			}
		}
	}
	return g
}

// sharedPreconditions returns those of all the operators that could be the first to achieve f.
func sharedPreconditions(task *ground.Task, labels [][]ground.Fact, f ground.Fact) []ground.Fact {
	var shared []ground.Fact
	found := false
	for _, o := range task.Achievers[f] {
		task.Source.Poll()
		pre := task.Operators[o].Pre
		if slices.ContainsFunc(pre, func(p ground.Fact) bool { return slices.Contains(labels[p], f) }) {
			continue
		}
		if !found {
			shared, found = slices.Clone(pre), true
		}
		shared = slices.DeleteFunc(shared, func(p ground.Fact) bool { return !slices.Contains(pre, p) })
	}
	return shared
}

// NewSet returns an empty set.
func (g *Graph) NewSet() Set { return bitset.New[ID](len(g.list)) }

// Accept adds to accepted the landmarks that state achieves.
func (g *Graph) Accept(accepted Set, state ground.FactSet) {
	g.Work += search.Work(work.LandmarkTest * len(g.list))
	for id := range g.list {
		if l := &g.list[id]; state.Has(l.fact) && accepted.HasAll(l.after) {
			accepted.Add(ID(id))
		}
	}
}

// Count returns how many landmarks are still to be achieved, for the first time or again.
func (g *Graph) Count(accepted Set, state ground.FactSet) (left int32) {
	g.Work += search.Work(work.LandmarkTest * len(g.list))
	for id := range g.list {
		l := &g.list[id]
		if !accepted.Has(ID(id)) || !state.Has(l.fact) && (l.isGoal || !accepted.HasAll(l.enables)) {
			left++
		}
	}
	return left
}

// IsTooEarly reports whether one of the facts is a goal that is ordered after one not yet accepted.
func (g *Graph) IsTooEarly(accepted Set, facts []ground.Fact) bool {
	g.Work += search.Work(work.LandmarkLookup * len(facts))
	return slices.ContainsFunc(facts, func(f ground.Fact) bool {
		id, isLandmark := g.ids[f]
		return isLandmark && !accepted.HasAll(g.list[id].after)
	})
}

// Has reports whether a fact is a landmark.
func (g *Graph) Has(f ground.Fact) bool {
	g.Work += work.LandmarkLookup
	_, isLandmark := g.ids[f]
	return isLandmark
}
