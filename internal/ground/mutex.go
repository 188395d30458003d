package ground

import (
	"slices"

	"regpocl/internal/base/bitset"
)

// Mutexes knows pairs of basic facts that no reachable state holds together or, in a task
// without dead ends, no state on a plan.
// The zero value knows none.
type Mutexes struct {
	excluded []FactSet // by basic fact, from h²
	groups   [][]Fact  // or else sets of which at most one fact holds
	groupsOf [][]groupID

	// These are set by Task.WithoutDeadEnds.
	useless bitset.Set[ActionID]
	fatal   []FactSet // the rows of excluded that have a dead end in them; the others are nil
}

type groupID int32

// Exclude reports whether p and q never hold together. A fact that excludes itself never holds.
func (m *Mutexes) Exclude(p, q Fact) bool {
	if int(p) < len(m.excluded) {
		return m.excluded[p].Has(q)
	}
	return m.groupsOf != nil && p != q &&
		slices.ContainsFunc(m.groupsOf[p], func(g groupID) bool { return slices.Contains(m.groupsOf[q], g) })
}

// AddExcluded adds to set the facts that never hold together with f.
func (m *Mutexes) AddExcluded(set FactSet, f Fact) {
	if int(f) < len(m.excluded) {
		set.Union(m.excluded[f])
	} else if m.groupsOf != nil {
		had := set.Has(f)
		for _, g := range m.groupsOf[f] {
			set.AddAll(m.groups[g])
		}
		if !had {
			set.Remove(f)
		}
	}
}

// removeExcluded takes from set what h² has found never to hold with one of the facts.
func (m *Mutexes) removeExcluded(set FactSet, facts []Fact) {
	for _, f := range facts {
		if int(f) < len(m.excluded) {
			set.Subtract(m.excluded[f])
		}
	}
}

// Conflict returns two of the facts that never hold together, if there are any.
func (m *Mutexes) Conflict(facts []Fact) (p, q Fact, found bool) {
	for i, p := range facts {
		for _, q := range facts[i:] {
			if m.Exclude(p, q) {
				return p, q, true
			}
		}
	}
	return NoFact, NoFact, false
}

// h² spends time on every pair of facts, and on a row of words for each
// operator in each sweep. Beyond these sizes it takes longer than most searches.
const (
	maxPairFacts = 2000
	maxPairWords = 1_500_000
)

func (t *Task) findMutexes(work *budget) {
	rows := len(t.Operators)
	for i := range t.Actions {
		rows += len(t.Actions[i].Effects) * len(t.Actions[i].Effects)
	}
	if t.Basic <= maxPairFacts && rows*bitset.Words(len(t.Facts)) <= maxPairWords {
		t.Mutexes.excluded = t.excludedPairs(work)
		return
	}
	t.useGroups(work)
}

func (t *Task) useGroups(work *budget) {
	groups := t.findGroups(work)
	t.Mutexes.groups = groups
	t.Mutexes.groupsOf = ByFact(len(t.Facts), len(groups), func(g groupID) []Fact { return groups[g] })
}

// dropImpossibleActions drops the actions whose preconditions exclude each other.
func (t *Task) dropImpossibleActions() {
	before := len(t.Actions)
	t.keepActions(func(_ ActionID, a *Action) bool {
		_, _, impossible := t.Mutexes.Conflict(a.Pre)
		return !impossible
	})
	if len(t.Actions) < before {
		t.index()
	}
}
