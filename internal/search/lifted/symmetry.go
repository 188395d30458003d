package lifted

import (
	"math"

	"regpocl/internal/base/hashed"
	"regpocl/internal/ground"
	"regpocl/internal/pddl"
	"regpocl/internal/search"
)

// symmetry knows the objects that nothing tells apart: swapping them changes neither the
// state, nor the goal, nor any schema. Two successors that differ only by such a swap are
// equally far from the goal, so one will do. Of 300 loaves of two sorts, a join tries two.
type symmetry struct {
	// fixed hashes what sets an object apart in every state: its types, the goals and costs on it, and being named by a formula.
	fixed      []uint64
	candidates []pddl.ObjectID // those that share that, and their static facts, with another
	earlier    []pddl.ObjectID // by object: the twin before it, or unbound
	used       []int32         // by object: how many variables stand for it
	last       map[uint64]pddl.ObjectID
}

func (s *space) findSymmetryCandidates() {
	t, source := &s.symmetry, s.source
	t.fixed, t.earlier = make([]uint64, len(s.roles)), make([]pddl.ObjectID, len(s.roles))
	for id, typ := range source.Types {
		for _, o := range typ.Members {
			t.fixed[o] = hashed.Mix(t.fixed[o], uint64(id))
		}
	}
	for _, goal := range s.goals {
		addRoles(t.fixed, &s.seen.Facts[goal.fact()], uint64(goal>>31))
	}
	for _, v := range source.Values {
		addRoles(t.fixed, &ground.FactInfo{Predicate: s.relationOf(v.Function), Args: v.Args}, math.Float64bits(v.Number.Float()))
	}
	s.eachNamed(func(o pddl.ObjectID) { t.fixed[o] = hashed.Mix(hashed.Mix(t.fixed[o], uint64(o)), 0) })

	lasting, sharers := make([]uint64, len(s.roles)), map[uint64]int{}
	for _, r := range s.relations {
		for i := 0; r.static && i < len(r.facts); i++ {
			addRoles(lasting, &s.seen.Facts[r.facts[i]], 1)
		}
	}
	for o := range lasting {
		sharers[lasting[o]+t.fixed[o]]++
	}
	for o := range lasting {
		if t.earlier[o] = unbound; sharers[lasting[o]+t.fixed[o]] > 1 {
			t.candidates = append(t.candidates, pddl.ObjectID(o))
		}
	}
	t.last = map[uint64]pddl.ObjectID{}
}

// addRoles hashes again with a salt, such as a goal's sign, so that the result does not pass for a true fact.
func addRoles(sums []uint64, info *ground.FactInfo, salt uint64) {
	for i, o := range info.Args {
		sums[o] += hashed.Mix(hashed.Mix(role(info, i), salt), 0)
	}
}

// eachNamed visits the objects that an action, or a compound goal, names outright.
func (s *space) eachNamed(visit func(pddl.ObjectID)) {
	terms := func(args []pddl.Term) {
		for _, t := range args {
			if !t.IsVar {
				visit(t.Object)
			}
		}
	}
	var formula func(*pddl.Formula)
	formula = func(f *pddl.Formula) {
		terms(f.Atom.Args)
		for i := range f.Parts {
			formula(&f.Parts[i])
		}
	}
	for _, goal := range s.compoundGoals {
		formula(goal.Formula)
	}
	for _, a := range s.source.Actions {
		formula(&a.Precondition)
		for _, c := range a.Costs {
			terms(c.Args)
		}
		for _, e := range a.Effects {
			formula(&e.Condition)
			for _, atoms := range [][]pddl.Atom{e.Add, e.Del} {
				for _, atom := range atoms {
					terms(atom.Args)
				}
			}
		}
	}
}

// updateSymmetry brings the twins up to date with the state.
func (s *space) updateSymmetry() {
	t := &s.symmetry
	clear(t.last)
	for _, o := range t.candidates {
		key := s.roles[o] + t.fixed[o]
		if before, found := t.last[key]; found {
			t.earlier[o] = before
		} else {
			t.earlier[o] = unbound
		}
		t.last[key] = o
	}
	s.work += search.Work(30 * len(t.candidates))
}

// isCanonical reports whether an object is in the binding already, or is the first of its twins that is not.
func (t *symmetry) isCanonical(o pddl.ObjectID) bool {
	return t.earlier[o] == unbound || t.used[o] > 0 || t.used[t.earlier[o]] > 0
}
