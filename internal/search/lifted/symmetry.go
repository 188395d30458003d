package lifted

import (
	"math"
	"slices"

	"regpocl/internal/base/hashed"
	"regpocl/internal/base/work"
	"regpocl/internal/ground/query"
	"regpocl/internal/pddl"
	"regpocl/internal/search"
)

// symmetry knows which objects are symmetric: swapping them changes neither the state, nor the goal,
// nor any schema. Two successors that differ only by such a swap are equally far from the goal, so
// one will do. Of 300 loaves of two sorts, a join tries two.
type symmetry struct {
	// fixed hashes what sets an object apart in every state: its types, the goals and costs on it, and being named by a formula.
	fixed      []uint64
	candidates []pddl.ObjectID // those that share that, and their static facts, with another
	earlier    []pddl.ObjectID // by object: the symmetric object before it, or Unbound
	used       []int32         // by object: how many variables stand for it
	last       map[uint64]pddl.ObjectID
}

func (s *space) findSymmetryCandidates() {
	t, source := &s.symmetry, s.source
	t.fixed = make([]uint64, len(s.roles))
	t.earlier = slices.Repeat([]pddl.ObjectID{query.Unbound}, len(s.roles))
	for id, typ := range source.Types {
		for _, o := range typ.Members {
			t.fixed[o] = hashed.Mix(t.fixed[o], uint64(id))
		}
	}
	for _, goal := range s.goals {
		sign := uint64(goal >> 31)
		addRoles(t.fixed, s.facts.Head(goal.fact()), s.facts.Args(goal.fact()), sign)
	}
	for _, v := range source.Values {
		addRoles(t.fixed, s.relationOf(v.Function), v.Args, math.Float64bits(v.Number.Float()))
	}
	s.eachNamed(func(o pddl.ObjectID) { t.fixed[o] = hashed.Mix(hashed.Mix(t.fixed[o], uint64(o)), 0) })

	lasting, sharers := make([]uint64, len(s.roles)), map[uint64]int{}
	for p, r := range s.relations {
		for i := 0; r.static && i < len(r.facts); i++ {
			addRoles(lasting, pddl.PredicateID(p), s.facts.Args(r.facts[i]), 1)
		}
	}
	for o := range lasting {
		sharers[lasting[o]+t.fixed[o]]++
	}
	for o := range lasting {
		if sharers[lasting[o]+t.fixed[o]] > 1 {
			t.candidates = append(t.candidates, pddl.ObjectID(o))
		}
	}
	t.last = map[uint64]pddl.ObjectID{}
}

// addRoles hashes again with a salt, such as a goal's sign, so that the result does not pass for a true fact.
func addRoles(sums []uint64, p pddl.PredicateID, args []pddl.ObjectID, salt uint64) {
	for i, o := range args {
		sums[o] += hashed.Mix(hashed.Mix(role(p, args, i), salt), 0)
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
			for _, atom := range slices.Concat(e.Add, e.Del) {
				terms(atom.Args)
			}
		}
	}
}

// updateSymmetry finds the objects that are symmetric in the current state.
func (s *space) updateSymmetry() {
	t := &s.symmetry
	clear(t.last)
	for _, o := range t.candidates {
		key := s.roles[o] + t.fixed[o]
		if before, found := t.last[key]; found {
			t.earlier[o] = before
		} else {
			t.earlier[o] = query.Unbound
		}
		t.last[key] = o
	}
	s.work += search.Work(work.LiftedSymmetry * len(t.candidates))
}

// isCanonical reports whether an object is in the binding already, or is the first of its symmetry class that is not.
func (t *symmetry) isCanonical(o pddl.ObjectID) bool {
	return t.earlier[o] == query.Unbound || t.used[o] > 0 || t.used[t.earlier[o]] > 0
}
