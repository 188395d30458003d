package forward

import (
	"slices"

	"regpocl/internal/base/bitset"
	"regpocl/internal/ground"
	"regpocl/internal/ground/mutex"
	"regpocl/internal/search"
	"regpocl/internal/search/relaxed"
)

type (
	landmarkID  int32
	landmarkSet = bitset.Set[landmarkID]
)

// landmarks are facts that every plan makes true at some time. Counting those
// still to come is LAMA's second heuristic (Richter and Westphal, 2010).
type landmarks struct {
	list []landmark
	work search.Work
}

type landmark struct {
	fact    ground.Fact
	isGoal  bool
	enables []landmarkID // it must hold just before each of these is first achieved
	after   []landmarkID // goals whose achievers would undo this one
}

func findLandmarks(graph *relaxed.Graph, initial ground.FactSet) *landmarks {
	labels, work := graph.Labels(initial)
	task, l := graph.Task, &landmarks{work: work}
	ids := map[ground.Fact]landmarkID{}
	idOf := func(f ground.Fact) landmarkID {
		if _, known := ids[f]; !known {
			ids[f] = landmarkID(len(l.list))
			l.list = append(l.list, landmark{fact: f})
		}
		return ids[f]
	}
	for _, goal := range task.Goal {
		id := idOf(goal)
		l.list[id].isGoal = true
	}
	for g, later := range mutex.GoalOrder(task) {
		task.Source.Poll()
		for _, other := range later {
			l.list[other].after = append(l.list[other].after, landmarkID(g))
		}
	}
	for _, goal := range task.Goal {
		for _, f := range labels[goal] {
			idOf(f)
		}
	}
	for id := range l.list {
		if f := l.list[id].fact; !initial.Has(f) {
			for _, need := range firstNeeds(task, labels, f) {
				if before, known := ids[need]; known {
					l.list[before].enables = append(l.list[before].enables, landmarkID(id))
				}
			}
		}
	}
	return l
}

// firstNeeds returns the needs shared by all the operators that could be the first to give f.
func firstNeeds(task *ground.Task, labels [][]ground.Fact, f ground.Fact) []ground.Fact {
	var shared []ground.Fact
	found := false
	for _, o := range task.Achievers[f] {
		task.Source.Poll()
		needs := task.Operators[o].Pre
		if slices.ContainsFunc(needs, func(need ground.Fact) bool { return slices.Contains(labels[need], f) }) {
			continue
		}
		if !found {
			shared, found = slices.Clone(needs), true
		}
		shared = slices.DeleteFunc(shared, func(need ground.Fact) bool { return !slices.Contains(needs, need) })
	}
	return shared
}

// pass adds to passed the landmarks that state achieves.
func (l *landmarks) pass(passed landmarkSet, state ground.FactSet) {
	l.work += search.Work(4 * len(l.list))
	for id := range l.list {
		if lm := &l.list[id]; state.Has(lm.fact) && passed.HasAll(lm.after) {
			passed.Add(landmarkID(id))
		}
	}
}

// advance is pass, and counts the landmarks still to be achieved, for the first time or again.
func (l *landmarks) advance(passed landmarkSet, state ground.FactSet) (left int32) {
	l.pass(passed, state)
	l.work += search.Work(4 * len(l.list))
	for id := range l.list {
		lm := &l.list[id]
		if !passed.Has(landmarkID(id)) || !state.Has(lm.fact) && (lm.isGoal || !passed.HasAll(lm.enables)) {
			left++
		}
	}
	return left
}
