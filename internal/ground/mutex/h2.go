package mutex

import (
	"context"
	"slices"

	"regpocl/internal/base/bitset"
	"regpocl/internal/ground"
)

// This file computes h², forward from the initial state and backward from the goal.

// pairs computes h² reachability (Haslum and Geffner, 2000): the pairs of basic
// facts that may hold together. It takes defined facts to hold always. It
// leaves out the pairs and actions that the task's mutexes already rule out.
type pairs struct {
	task      *ground.Task
	reachable ground.FactSet
	with      []ground.FactSet // by fact; it holds the fact itself once that is reachable

	// An action is worth another visit only if a row that it reads has grown.
	clock   int
	grown   []int // by fact
	visited []int // by action

	taken         bitset.Set[ground.ActionID]
	before, after ground.FactSet
	facts         []ground.Fact
	effort        int // in about nanoseconds
}

// The efforts of the operations of h², beside one for each word of a row that they handle.
const (
	rowEffort    = 4  // to begin on a row, or to record a pair
	effectEffort = 8  // to look at another conditional effect
	testEffort   = 15 // to see whether an action needs another visit
)

// newPairs starts from the pairs within a set of facts.
func newPairs(t *ground.Task, start ground.FactSet) *pairs {
	words := bitset.Words(len(t.Facts))
	p := &pairs{
		task: t, reachable: t.NewFactSet(), with: make([]ground.FactSet, t.Basic), taken: bitset.New[ground.ActionID](len(t.Actions)),
		grown: make([]int, len(t.Facts)), visited: make([]int, len(t.Actions)),
		before: t.NewFactSet(), after: t.NewFactSet(),
	}
	store := make(ground.FactSet, t.Basic*words)
	for f := range ground.Fact(t.Basic) {
		p.with[f] = store[int(f)*words:][:words]
		if start.Has(f) {
			p.reachable.Add(f)
			copy(p.with[f], start)
			t.Mutexes.RemoveExcluded(p.with[f], []ground.Fact{f})
		}
	}
	return p
}

// sweep visits all actions until nothing grows, and reports whether it got there within some effort, and before ctx ended.
func (p *pairs) sweep(ctx context.Context, visit func(*pairs, ground.ActionID), effort int) bool {
	for last := -1; last < p.clock; {
		if ctx.Err() != nil {
			return false
		}
		last = p.clock
		for id := range ground.ActionID(len(p.task.Actions)) {
			visit(p, id)
			if p.effort > effort {
				return false
			}
		}
	}
	return true
}

// finish returns the pairs that were not reached and, if the task lists useless actions, adds those that were not taken.
func (p *pairs) finish() []ground.FactSet {
	if useless := p.task.Mutexes.Useless; useless != nil {
		for id := range ground.ActionID(len(p.task.Actions)) {
			if !p.taken.Has(id) {
				useless.Add(id)
			}
		}
	}
	basic := basicFacts(p.task)
	for _, row := range p.with {
		for w := range row {
			row[w] = basic[w] &^ row[w]
		}
	}
	return p.with
}

func basicFacts(t *ground.Task) ground.FactSet {
	basic := t.NewFactSet()
	for f := range ground.Fact(t.Basic) {
		basic.Add(f)
	}
	return basic
}

// progress is the step of forward h². If an action may be applied, each fact that it adds may hold
// together with each that may hold beside its preconditions and is not deleted.
func (p *pairs) progress(id ground.ActionID) {
	a := &p.task.Actions[id]
	if len(a.Effects) == 0 && len(a.Pre) > 0 && !p.hasGrown(a.Pre, p.visited[id]) || p.task.IsUseless(id) {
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
	p.task.Mutexes.RemoveExcluded(p.after, a.Add)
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
		p.effort += effectEffort * len(a.Effects)
		p.pairUp(e.Add)
	}
}

// hasGrown reports whether the row of one of the facts has grown since a time.
func (p *pairs) hasGrown(facts []ground.Fact, since int) bool {
	p.effort += testEffort
	return slices.ContainsFunc(facts, func(f ground.Fact) bool { return p.grown[f] >= since || !p.task.IsBasic(f) })
}

// findCompatible sets before to the facts that may hold with all of pre and
// cond, and reports whether those may hold together.
func (p *pairs) findCompatible(pre, cond []ground.Fact) bool {
	p.effort += (2 + len(pre) + len(cond)) * (rowEffort + len(p.before))
	copy(p.before, p.reachable)
	for _, facts := range [][]ground.Fact{pre, cond} {
		for _, f := range facts {
			if p.task.IsBasic(f) {
				p.before.Intersect(p.with[f])
			}
		}
	}
	return p.mayHold(pre) && p.mayHold(cond)
}

func (p *pairs) mayHold(facts []ground.Fact) bool {
	for _, f := range facts {
		if !p.before.Has(f) && p.task.IsBasic(f) {
			return false
		}
	}
	return true
}

// pairUp records that each added fact may hold with each of after.
func (p *pairs) pairUp(added []ground.Fact) {
	now := p.clock + 1
	known := p.task.Mutexes.Pairs
	p.effort += (1 + len(added)) * (rowEffort + 2*len(p.after))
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
				other := bitset.Lowest[ground.Fact](w, fresh)
				p.with[other].Add(f)
				p.grown[other] = now
				p.effort += rowEffort
			}
		}
	}
}

// touchPartners marks the facts of a row as grown. A conditional effect may have paired them
// with a fact that was not yet reachable, and their actions must be visited again once it is.
func (p *pairs) touchPartners(row ground.FactSet, now int) {
	for other := range row.All() {
		p.clock, p.grown[other] = now, now
	}
}

// regress is the step of backward h². If what an action leaves true may lead to the goal,
// so may each fact that it deletes, together with any other that may hold before it.
func (p *pairs) regress(i ground.ActionID) {
	id := ground.ActionID(len(p.task.Actions)-1) - i // late actions tend to be near the goal
	a := &p.task.Actions[id]
	deleted := a.Del
	for _, e := range a.Effects {
		deleted = append(slices.Clip(deleted), e.Del...)
	}
	// These facts hold after the action.
	p.facts = append(p.facts[:0], a.Pre...)
	p.facts = append(ground.Without(p.facts, deleted), a.Add...)
	if len(p.facts) > 0 && !p.hasGrown(p.facts, p.visited[id]) || p.task.IsUseless(id) {
		return
	}
	p.visited[id] = p.clock + 1
	if !p.findCompatible(p.facts, nil) {
		return
	}
	p.before.AddAll(deleted)
	p.task.Mutexes.RemoveExcluded(p.before, a.Pre)
	if !p.mayHold(a.Pre) {
		return
	}
	p.taken.Add(id)
	copy(p.after, p.before)
	p.facts = slices.DeleteFunc(append(p.facts[:0], deleted...), func(f ground.Fact) bool { return !p.before.Has(f) })
	p.pairUp(p.facts)
}
