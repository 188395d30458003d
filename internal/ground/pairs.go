package ground

import (
	"math"
	"slices"

	"regpocl/internal/base/bitset"
)

// pairs computes h² reachability (Haslum and Geffner, 2000): the pairs of basic
// facts that may hold together. It takes defined facts to hold always. It
// leaves out the pairs and actions that the task's mutexes already rule out.
type pairs struct {
	task      *Task
	reachable FactSet
	with      []FactSet // by fact; it holds the fact itself once that is reachable

	// An action is worth another visit only if a row that it reads has grown.
	clock   int
	grown   []int // by fact
	visited []int // by action

	taken         bitset.Set[ActionID]
	before, after FactSet
	facts         []Fact
	effort        int // in about nanoseconds
}

// excludedPairs returns, for each basic fact, those that it never holds with.
func (t *Task) excludedPairs(work *budget) []FactSet {
	p := newPairs(t, t.Init)
	p.sweep(work, (*pairs).visit, math.MaxInt)
	return p.finish()
}

// newPairs starts from the pairs within a set of facts.
func newPairs(t *Task, start FactSet) *pairs {
	words := bitset.Words(len(t.Facts))
	p := &pairs{
		task: t, reachable: t.NewFactSet(), with: make([]FactSet, t.Basic), taken: bitset.New[ActionID](len(t.Actions)),
		grown: make([]int, len(t.Facts)), visited: make([]int, len(t.Actions)),
		before: t.NewFactSet(), after: t.NewFactSet(),
	}
	store := make(FactSet, t.Basic*words)
	for f := range Fact(t.Basic) {
		p.with[f] = store[int(f)*words:][:words]
		if start.Has(f) {
			p.reachable.Add(f)
			copy(p.with[f], start)
			t.Mutexes.removeExcluded(p.with[f], []Fact{f})
		}
	}
	return p
}

// sweep visits all actions until nothing grows, and reports whether it got there within some effort.
func (p *pairs) sweep(work *budget, visit func(*pairs, ActionID), effort int) bool {
	for last := -1; last < p.clock; {
		last = p.clock
		for id := range ActionID(len(p.task.Actions)) {
			work.tick()
			if visit(p, id); p.effort > effort {
				return false
			}
		}
	}
	return true
}

// finish returns the pairs that were not reached and, if the task lists useless actions, adds those that were not taken.
func (p *pairs) finish() []FactSet {
	if useless := p.task.Mutexes.useless; useless != nil {
		for id := range ActionID(len(p.task.Actions)) {
			if !p.taken.Has(id) {
				useless.Add(id)
			}
		}
	}
	basic := p.task.basicFacts()
	for _, row := range p.with {
		for w := range row {
			row[w] = basic[w] &^ row[w]
		}
	}
	return p.with
}

func (t *Task) basicFacts() FactSet {
	basic := t.NewFactSet()
	for f := range Fact(t.Basic) {
		basic.Add(f)
	}
	return basic
}

func (p *pairs) visit(id ActionID) {
	a := &p.task.Actions[id]
	if len(a.Effects) == 0 && len(a.Pre) > 0 && !p.hasNews(a.Pre, p.visited[id]) || p.task.IsUseless(id) {
		return
	}
	p.visited[id] = p.clock + 1
	if !p.findCompatible(a.Pre, nil) {
		return
	}
	p.taken.Add(id)
	copy(p.after, p.before)
	p.after.RemoveAll(a.Del)
	p.after.AddAll(a.Add)
	p.task.Mutexes.removeExcluded(p.after, a.Add)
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
		p.effort += 8 * len(a.Effects)
		p.pairUp(e.Add)
	}
}

func (p *pairs) hasNews(facts []Fact, since int) bool {
	p.effort += 15
	return slices.ContainsFunc(facts, func(f Fact) bool { return p.grown[f] >= since || !p.task.IsBasic(f) })
}

// findCompatible sets before to the facts that may hold with all of pre and
// cond, and reports whether those may hold together.
func (p *pairs) findCompatible(pre, cond []Fact) bool {
	p.effort += (2 + len(pre) + len(cond)) * (4 + len(p.before))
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
	now, known := p.clock+1, p.task.Mutexes.excluded
	p.effort += (1 + len(added)) * (4 + 2*len(p.after))
	for _, f := range added {
		row := p.with[f]
		if !p.reachable.Has(f) {
			p.reachable.Add(f)
			p.touchPartners(row, now)
		}
		for w, word := range p.after {
			fresh := word &^ row[w]
			if fresh != 0 && known != nil {
				fresh &^= known[f][w]
			}
			if fresh == 0 {
				continue
			}
			row[w] |= fresh
			p.clock, p.grown[f] = now, now
			for ; fresh != 0; fresh &= fresh - 1 {
				other := bitset.Lowest[Fact](w, fresh)
				p.with[other].Add(f)
				p.grown[other] = now
				p.effort += 4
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
