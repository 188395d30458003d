package lifted

import (
	"slices"

	"regpocl/internal/ground"
	"regpocl/internal/ground/clause"
	"regpocl/internal/pddl"
)

// bound returns the schema of a call, with its parameters bound until release.
func (s *space) bound(call pddl.Call) *schema {
	a := &s.schemas[call.Action]
	copy(a.b, call.Args)
	return a
}

func (a *schema) release() {
	for i := range a.Arity {
		a.b[i] = unbound
	}
}

// applies takes it for granted that the call's objects are of their types.
func (s *space) applies(call pddl.Call) bool {
	a := s.bound(call)
	defer a.release()
	return s.holds(clause.True(&a.Precondition), a.Vars, a.b)
}

// changes sets flips to the facts that a call that applies would change, in ascending order.
func (s *space) changes(flips []ground.Fact, call pddl.Call) []ground.Fact {
	a := s.bound(call)
	defer a.release()
	flips, s.added = flips[:0], s.added[:0]
	for i := range a.Effects {
		e := &a.Effects[i]
		if a.fires[i] == nil {
			flips = s.fire(flips, e, a.b)
			continue
		}
		m := join{space: s, compiledClause: a.fires[i], b: a.b, visit: func() bool { flips = s.fire(flips, e, a.b); return true }}
		m.run()
	}
	slices.Sort(s.added)
	flips = slices.DeleteFunc(flips, func(f ground.Fact) bool { _, wins := slices.BinarySearch(s.added, f); return wins })
	for _, f := range s.added {
		if !s.has(f) {
			flips = append(flips, f)
		}
	}
	slices.Sort(flips)
	s.work += 100
	return slices.Compact(flips)
}

// fire appends the true facts that an effect deletes, and notes those that it adds.
func (s *space) fire(deleted []ground.Fact, e *pddl.Effect, b binding) []ground.Fact {
	for i := range e.Del {
		if f, _ := s.locate(e.Del[i].Predicate, s.objects(&e.Del[i], b)); f != ground.NoFact && s.has(f) {
			deleted = append(deleted, f)
		}
	}
	for i := range e.Add {
		s.added = append(s.added, s.intern(&e.Add[i], b))
	}
	return deleted
}
