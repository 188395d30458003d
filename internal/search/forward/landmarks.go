package forward

import (
	"slices"

	"regpocl/internal/base/bitset"
	"regpocl/internal/ground"
	"regpocl/internal/search"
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

func findLandmarks(task *ground.Task, initial ground.FactSet) *landmarks {
	l := &landmarks{}
	labels := l.label(task, initial)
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
	for g, later := range task.GoalOrder() {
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

// maxLabelWork bounds the labels, which are quadratic in a long chain of facts.
// Past it the goals are the only landmarks.
const maxLabelWork = 300_000_000

// label finds, for each reachable fact, the facts that come before it in every
// relaxed plan, itself among them (Zhu and Givan, 2003).
func (l *landmarks) label(task *ground.Task, initial ground.FactSet) [][]ground.Fact {
	labels := make([][]ground.Fact, len(task.Facts))
	var queue []ground.Fact
	queued, needed := task.NewFactSet(), task.NewFactSet()
	changed := func(f ground.Fact) {
		if !queued.Has(f) {
			queued.Add(f)
			queue = append(queue, f)
		}
	}
	for f, info := range task.Facts {
		if f := ground.Fact(f); initial.Has(f) || info.Kind == ground.NegatedDerived {
			labels[f] = []ground.Fact{f}
			changed(f)
		}
	}
	var union []ground.Fact
	visit := func(op *ground.Operator) {
		l.work += 20
		if slices.ContainsFunc(op.Needs, func(f ground.Fact) bool { return labels[f] == nil }) {
			return
		}
		union = union[:0]
		for _, need := range op.Needs {
			for _, f := range labels[need] {
				if !needed.Has(f) {
					needed.Add(f)
					union = append(union, f)
				}
			}
		}
		for _, f := range op.Gives {
			size := len(labels[f])
			if size == 0 {
				labels[f] = append(slices.Clone(union), f)
			} else {
				labels[f] = slices.DeleteFunc(labels[f], func(other ground.Fact) bool { return other != f && !needed.Has(other) })
			}
			if len(labels[f]) != size {
				changed(f)
			}
		}
		needed.RemoveAll(union)
		l.work += search.Work(30 + 6*len(union))
	}
	for o := range task.Operators {
		if len(task.Operators[o].Needs) == 0 {
			visit(&task.Operators[o])
		}
	}
	users := task.Users()
	for i := 0; i < len(queue); i++ {
		queued.Remove(queue[i])
		for _, o := range users[queue[i]] {
			visit(&task.Operators[o])
		}
		if l.work > maxLabelWork {
			return make([][]ground.Fact, len(task.Facts))
		}
	}
	return labels
}

// firstNeeds returns the needs shared by all the operators that could be the first to give f.
func firstNeeds(task *ground.Task, labels [][]ground.Fact, f ground.Fact) []ground.Fact {
	var shared []ground.Fact
	found := false
	for _, o := range task.Achievers[f] {
		needs := task.Operators[o].Needs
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

// advance adds to passed the landmarks that state achieves, and counts those
// still to be achieved, for the first time or again.
func (l *landmarks) advance(passed landmarkSet, state ground.FactSet) (left int32) {
	l.work += search.Work(8 * len(l.list))
	for id := range l.list {
		if lm := &l.list[id]; state.Has(lm.fact) && passed.HasAll(lm.after) {
			passed.Add(landmarkID(id))
		}
	}
	for id := range l.list {
		lm := &l.list[id]
		if !passed.Has(landmarkID(id)) || !state.Has(lm.fact) && (lm.isGoal || !passed.HasAll(lm.enables)) {
			left++
		}
	}
	return left
}
