package ground

import (
	"slices"

	"regpocl/internal/base/bitset"
)

// pairs computes h² reachability (Haslum and Geffner, 2000): the pairs of basic
// facts that may hold together. It takes defined facts to hold always.
type pairs struct {
	task      *Task
	reachable FactSet
	with      []FactSet // by fact; it holds the fact itself once that is reachable

	// An action is worth another visit only if a row that it reads has grown.
	clock   int
	grown   []int // by fact
	visited []int // by action

	before, after FactSet
}

// excludedPairs returns, for each basic fact, those that it never holds with.
func (t *Task) excludedPairs(work *budget) []FactSet {
	words := bitset.Words(len(t.Facts))
	p := pairs{
		task: t, reachable: slices.Clone(t.Init), with: make([]FactSet, t.Basic),
		grown: make([]int, len(t.Facts)), visited: make([]int, len(t.Actions)),
		before: t.NewFactSet(), after: t.NewFactSet(),
	}
	store, basic := make(FactSet, t.Basic*words), t.NewFactSet()
	for f := range p.with {
		basic.Add(Fact(f))
		p.with[f] = store[f*words:][:words]
		if t.Init.Has(Fact(f)) {
			copy(p.with[f], t.Init)
		}
	}
	for last := -1; last < p.clock; {
		last = p.clock
		for id := range t.Actions {
			work.tick()
			p.visit(ActionID(id))
		}
	}
	for _, row := range p.with {
		for w := range row {
			row[w] = basic[w] &^ row[w]
		}
	}
	return p.with
}

func (p *pairs) visit(id ActionID) {
	a := &p.task.Actions[id]
	if len(a.Effects) == 0 && len(a.Pre) > 0 && !p.hasNews(a.Pre, p.visited[id]) {
		return
	}
	p.visited[id] = p.clock + 1
	if !p.findCompatible(a.Pre, nil) {
		return
	}
	copy(p.after, p.before)
	p.after.RemoveAll(a.Del)
	p.after.AddAll(a.Add)
	p.pairUp(a.Add)

	for _, e := range a.Effects {
		if !p.findCompatible(a.Pre, e.Cond) {
			continue
		}
		copy(p.after, p.before)
		p.after.RemoveAll(a.Del)
		p.after.RemoveAll(e.Del)
		p.after.AddAll(a.Add)
		for _, other := range a.Effects {
			if p.mayHold(other.Cond) {
				p.after.AddAll(other.Add)
			}
		}
		p.pairUp(e.Add)
	}
}

func (p *pairs) hasNews(facts []Fact, since int) bool {
	return slices.ContainsFunc(facts, func(f Fact) bool { return p.grown[f] >= since || !p.task.IsBasic(f) })
}

// findCompatible sets before to the facts that may hold with all of pre and
// cond, and reports whether those may hold together.
func (p *pairs) findCompatible(pre, cond []Fact) bool {
	copy(p.before, p.reachable)
	for _, facts := range [][]Fact{pre, cond} {
		for _, f := range facts {
			if p.task.IsBasic(f) {
				p.before.Intersect(p.with[f])
			}
		}
	}
	return p.mayHold(pre) && p.mayHold(cond)
}

func (p *pairs) mayHold(facts []Fact) bool {
	for _, f := range facts {
		if !p.before.Has(f) && p.task.IsBasic(f) {
			return false
		}
	}
	return true
}

// pairUp records that each added fact may hold with each of after.
func (p *pairs) pairUp(added []Fact) {
	now := p.clock + 1
	for _, f := range added {
		row := p.with[f]
		if !p.reachable.Has(f) {
			p.reachable.Add(f)
			p.touchPartners(row, now)
		}
		for w, word := range p.after {
			fresh := word &^ row[w]
			if fresh == 0 {
				continue
			}
			row[w] |= fresh
			p.clock, p.grown[f] = now, now
			for ; fresh != 0; fresh &= fresh - 1 {
				other := bitset.Lowest[Fact](w, fresh)
				p.with[other].Add(f)
				p.grown[other] = now
			}
		}
	}
}

// touchPartners matters when a fact was paired, through a conditional effect,
// before it was itself reachable.
func (p *pairs) touchPartners(row FactSet, now int) {
	for other := range row.All() {
		p.clock, p.grown[other] = now, now
	}
}
