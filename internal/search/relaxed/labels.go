package relaxed

// This file propagates the labels from which landmarks are read.

import (
	"slices"

	"regpocl/internal/base/bitset"
	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/search"
)

// maxLabelWork bounds the labels, which are quadratic in a long chain of facts.
const maxLabelWork = 300_000_000

// Labels finds, for each fact that the goal may need, those that come before it in every relaxed plan from
// a state, itself among them (Zhu and Givan, 2003). If that takes too long, all the labels are empty.
func (g *Graph) Labels(state ground.FactSet) ([][]ground.Fact, search.Work) {
	task := g.Task
	g = g.factored() // union and intersection distribute as sum and minimum do
	l := labeller{Graph: g, labels: make([][]ground.Fact, len(g.users)), queued: bitset.New[ground.Fact](len(g.users)), inUnion: task.NewFactSet()}
	for f := range ground.Fact(len(task.Facts)) {
		if state.Has(f) || task.Facts[f].Kind == ground.NegatedDerived {
			l.labels[f] = []ground.Fact{f}
			l.enqueue(f)
		}
	}
	for f := len(task.Facts); g.origins != nil && f < int(g.origins.firstFactor); f++ {
		l.labels[f] = []ground.Fact{} // a cost
	}
	for _, o := range g.free {
		l.visit(o)
	}
	for i := 0; i < len(l.queue); i++ {
		task.Source.Poll()
		l.queued.Remove(l.queue[i])
		for _, o := range g.users[l.queue[i]] {
			l.visit(o)
		}
		if l.work > maxLabelWork {
			return make([][]ground.Fact, len(task.Facts)), l.work
		}
	}
	return l.labels[:len(task.Facts)], l.work
}

type labeller struct {
	*Graph
	labels          [][]ground.Fact // nil until a fact is reached
	queue, union    []ground.Fact
	queued, inUnion ground.FactSet
	work            search.Work
}

func (l *labeller) enqueue(f ground.Fact) {
	if !l.queued.Has(f) {
		l.queued.Add(f)
		l.queue = append(l.queue, f)
	}
}

func (l *labeller) operator(o ground.OperatorID) (pre, effects []ground.Fact) {
	if l.origins != nil {
		return l.origins.pre[o], l.effectsOf(o)
	}
	return l.Task.Operators[o].Pre, l.Task.Operators[o].Add
}

// visit cuts the labels of an operator's effects down to the union of those of its preconditions.
func (l *labeller) visit(o ground.OperatorID) {
	pre, effects := l.operator(o)
	l.work += work.LabelVisit
	if slices.ContainsFunc(pre, func(f ground.Fact) bool { return l.labels[f] == nil }) {
		return
	}
	l.union = l.union[:0]
	for _, p := range pre {
		for _, f := range l.labels[p] {
			if !l.inUnion.Has(f) {
				l.inUnion.Add(f)
				l.union = append(l.union, f)
			}
		}
	}
	for _, f := range effects {
		old := l.labels[f]
		if old != nil {
			l.labels[f] = slices.DeleteFunc(old, func(other ground.Fact) bool { return other != f && !l.inUnion.Has(other) })
		} else {
			l.labels[f] = append(make([]ground.Fact, 0, len(l.union)+1), l.union...)
			if int(f) < len(l.Task.Facts) { // a factor is no landmark
				l.labels[f] = append(l.labels[f], f)
			}
		}
		if old == nil || len(l.labels[f]) != len(old) {
			l.enqueue(f)
		}
		l.work += search.Work(work.LabelEffect + work.LabelTest*len(old))
	}
	l.inUnion.RemoveAll(l.union)
	l.work += search.Work(work.LabelVisit + work.LabelUnion*len(l.union))
}
