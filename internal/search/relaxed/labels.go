package relaxed

import (
	"slices"

	"regpocl/internal/base/bitset"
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
	l := labeller{Graph: g, labels: make([][]ground.Fact, len(g.users)), queued: bitset.New[ground.Fact](len(g.users)), needed: task.NewFactSet()}
	for f, info := range task.Facts {
		if f := ground.Fact(f); state.Has(f) || info.Kind == ground.NegatedDerived {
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
	labels         [][]ground.Fact // nil until a fact is reached
	queue, union   []ground.Fact
	queued, needed ground.FactSet
	work           search.Work
}

func (l *labeller) enqueue(f ground.Fact) {
	if !l.queued.Has(f) {
		l.queued.Add(f)
		l.queue = append(l.queue, f)
	}
}

func (l *labeller) operator(o ground.OperatorID) (needs, gives []ground.Fact) {
	if l.origins != nil {
		return l.origins.needs[o], l.effectsOf(o)
	}
	return l.Task.Operators[o].Pre, l.Task.Operators[o].Add
}

// visit cuts the labels of what an operator gives down to the union of those of its needs.
func (l *labeller) visit(o ground.OperatorID) {
	needs, gives := l.operator(o)
	if l.work += 20; slices.ContainsFunc(needs, func(f ground.Fact) bool { return l.labels[f] == nil }) {
		return
	}
	l.union = l.union[:0]
	for _, need := range needs {
		for _, f := range l.labels[need] {
			if !l.needed.Has(f) {
				l.needed.Add(f)
				l.union = append(l.union, f)
			}
		}
	}
	for _, f := range gives {
		old := l.labels[f]
		if old != nil {
			l.labels[f] = slices.DeleteFunc(old, func(other ground.Fact) bool { return other != f && !l.needed.Has(other) })
		} else if l.labels[f] = append(make([]ground.Fact, 0, len(l.union)+1), l.union...); int(f) < len(l.Task.Facts) {
			l.labels[f] = append(l.labels[f], f)
		}
		if old == nil || len(l.labels[f]) != len(old) {
			l.enqueue(f)
		}
		l.work += search.Work(10 + 2*len(old))
	}
	l.needed.RemoveAll(l.union)
	l.work += search.Work(20 + 6*len(l.union))
}
