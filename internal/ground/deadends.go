package ground

import (
	"context"
	"slices"

	"regpocl/internal/base/bitset"
)

// The search for dead ends keeps what it has after this much effort, about a tenth of a second. It does
// not start on more facts than leave it the time to fill a row of pairs for each.
const (
	mostPairEffort   = 100_000_000
	mostDeadEndFacts = 12_000
)

// WithoutDeadEnds returns the task less what h², forward and backward, shows to be in no plan (Alcázar and
// Torralba, 2015). It has the same plans, facts and action ids. But its mutexes include the pairs of facts
// from which the goal cannot be reached, and its useless actions have no operators.
//
// It returns t itself if it learns nothing, or if t is not classical.
func (t *Task) WithoutDeadEnds() *Task {
	if len(t.Facts) > mostDeadEndFacts || t.Snaps != nil || t.Numbers != nil {
		return t
	}
	u := *t
	m := &Mutexes{excluded: t.Mutexes.excluded, useless: bitset.New[ActionID](len(t.Actions))}
	u.Mutexes = m
	if u.alternate(); m.size() == t.Mutexes.size() {
		return t
	}
	u.Operators = slices.DeleteFunc(slices.Clone(t.Operators), func(op RelaxedOperator) bool { return op.Action != NoAction && m.useless.Has(op.Action) })
	u.Achievers = ByFact(len(u.Facts), len(u.Operators), func(o OperatorID) []Fact { return u.Operators[o].Add })
	return &u
}

// alternate takes turns between the two directions, since each may show the other more.
func (t *Task) alternate() {
	m, work, effort := t.Mutexes, &budget{ctx: context.Background()}, mostPairEffort
	turn := func(p *pairs, visit func(*pairs, ActionID)) (learned bool) {
		known := m.size()
		if !p.sweep(work, visit, effort) {
			return false
		}
		m.excluded, effort = p.finish(), effort-p.effort
		return m.size() > known
	}
	forward := func() bool { return turn(newPairs(t, t.Init), (*pairs).visit) }
	if m.excluded == nil && !forward() {
		return
	}
	unreachable := m.excluded
	for turn(newPairs(t, t.goalFacts()), (*pairs).undo) {
		m.fatal = make([]FactSet, t.Basic)
		for f, row := range m.excluded {
			if !slices.Equal(row, unreachable[f]) {
				m.fatal[f] = row
			}
		}
		if !forward() {
			return
		}
	}
}

// size grows with all that is learned.
func (m *Mutexes) size() int {
	n := m.useless.Len()
	for _, row := range m.excluded {
		n += row.Len()
	}
	return n
}

// IsUseless reports whether an action is known to be in no plan.
func (t *Task) IsUseless(a ActionID) bool {
	return t.Mutexes.useless != nil && t.Mutexes.useless.Has(a)
}

// KnowsDeadEnds reports whether LeadsToDeadEnd can ever be true.
func (t *Task) KnowsDeadEnds() bool { return t.Mutexes.fatal != nil }

// LeadsToDeadEnd reports whether it is known that no plan goes on from a state with an action.
func (t *Task) LeadsToDeadEnd(state FactSet, id ActionID) bool {
	a := &t.Actions[id]
	if len(a.Effects) > 0 || !t.KnowsDeadEnds() {
		return false
	}
	for _, f := range a.Add {
		for w, word := range t.Mutexes.fatal[f] {
			for word &= state[w]; word != 0; word &= word - 1 {
				if !slices.Contains(a.Del, bitset.Lowest[Fact](w, word)) {
					return true
				}
			}
		}
	}
	return false
}

// goalFacts is the basic facts that may hold at the end of a plan.
func (t *Task) goalFacts() FactSet {
	facts := t.basicFacts()
	t.Mutexes.removeExcluded(facts, t.Goal)
	return facts
}

// undo is the step of backward h². If what an action leaves true may lead to the goal,
// so may each fact that it deletes, together with any other that may hold before it.
func (p *pairs) undo(i ActionID) {
	id := ActionID(len(p.task.Actions)-1) - i // late actions tend to be near the goal
	a := &p.task.Actions[id]
	deleted := a.Del
	for _, e := range a.Effects {
		deleted = append(slices.Clip(deleted), e.Del...)
	}
	p.facts = append(without(append(p.facts[:0], a.Pre...), deleted), a.Add...)
	if len(p.facts) > 0 && !p.hasNews(p.facts, p.visited[id]) || p.task.IsUseless(id) {
		return
	}
	p.visited[id] = p.clock + 1
	if !p.findCompatible(p.facts, nil) {
		return
	}
	p.before.AddAll(deleted)
	p.task.Mutexes.removeExcluded(p.before, a.Pre)
	if !p.mayHold(a.Pre) {
		return
	}
	p.taken.Add(id)
	copy(p.after, p.before)
	p.facts = slices.DeleteFunc(append(p.facts[:0], deleted...), func(f Fact) bool { return !p.before.Has(f) })
	p.pairUp(p.facts)
}
