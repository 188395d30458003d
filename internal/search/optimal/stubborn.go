package optimal

import (
	"slices"

	"regpocl/internal/base/bitset"
	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/search"
)

// stubborn prunes a state's actions to a stubborn set (Valmari; Wehrle and Helmert, 2014). The set has
// all that add some missing goal. With an action that does not apply, it has all that add some missing
// precondition. With one that applies, it has all that need what it deletes, or delete what it adds.
//
// So every plan has a step from the set, and the first such step can be moved to the front at no cost.
type stubborn struct {
	task                    *ground.Task
	adders, users, deleters relation

	members    bitset.Set[ground.ActionID]
	applicable bitset.Set[ground.ActionID]
	queue      []ground.ActionID

	calls, offered, kept int
}

// relation lists actions by fact, and knows the facts whose actions are in the set.
type relation struct {
	actions [][]ground.ActionID
	done    ground.FactSet
}

// newStubborn returns nil if conditional effects or rules make an action do more than its lists say.
func newStubborn(task *ground.Task) *stubborn {
	if task.Basic < len(task.Facts) || slices.ContainsFunc(task.Actions, func(a ground.Action) bool { return len(a.Effects) > 0 }) {
		return nil
	}
	by := func(facts func(*ground.Action) []ground.Fact) relation {
		return relation{done: task.NewFactSet(), actions: ground.ByFact(len(task.Facts), len(task.Actions), func(a ground.ActionID) []ground.Fact {
			if task.IsUseless(a) {
				return nil
			}
			return facts(&task.Actions[a])
		})}
	}
	return &stubborn{
		task:       task,
		adders:     by(func(a *ground.Action) []ground.Fact { return a.Add }),
		users:      by(func(a *ground.Action) []ground.Fact { return a.Pre }),
		deleters:   by(func(a *ground.Action) []ground.Fact { return a.Del }),
		members:    bitset.New[ground.ActionID](len(task.Actions)),
		applicable: bitset.New[ground.ActionID](len(task.Actions)),
	}
}

// In most domains nothing is pruned, so pruning stops if it has saved under a tenth of the actions after a trial.
const trialCalls = 300

// pays reports whether pruning is still worth its time. It may be asked of nil.
func (s *stubborn) pays() bool { return s != nil && (s.calls < trialCalls || 10*s.kept <= 9*s.offered) }

// prune keeps those of the applicable actions that are in the set.
func (s *stubborn) prune(applicable []ground.ActionID, state ground.FactSet, spent *search.Work) []ground.ActionID {
	for _, set := range [][]uint64{s.members, s.applicable, s.adders.done, s.users.done, s.deleters.done} {
		clear(set)
	}
	s.applicable.AddAll(applicable)
	s.queue = s.queue[:0]
	s.enable(s.task.Goal, state)
	for i, left := 0, len(applicable); i < len(s.queue) && left > 0; i++ {
		if s.applicable.Has(s.queue[i]) {
			left--
		}
		// An action that would lead to a dead end is not among the applicable ones, but its preconditions may hold.
		if a := &s.task.Actions[s.queue[i]]; state.HasAll(a.Pre) {
			s.include(&s.users, a.Del...)
			s.include(&s.deleters, a.Add...)
		} else {
			s.enable(a.Pre, state)
		}
	}
	*spent += search.Work(work.StubbornSet + work.StubbornAction*len(s.queue))
	s.calls++
	s.offered += len(applicable)
	applicable = slices.DeleteFunc(applicable, func(a ground.ActionID) bool { return !s.members.Has(a) })
	s.kept += len(applicable)
	return applicable
}

// enable includes the adders of one missing fact. To keep the set small, that is one whose adders are in already, or else has few.
func (s *stubborn) enable(needs []ground.Fact, state ground.FactSet) {
	pick := ground.NoFact
	for _, f := range needs {
		switch {
		case state.Has(f):
		case s.adders.done.Has(f):
			return
		case pick == ground.NoFact || len(s.adders.actions[f]) < len(s.adders.actions[pick]):
			pick = f
		}
	}
	if pick != ground.NoFact {
		s.include(&s.adders, pick)
	}
}

func (s *stubborn) include(r *relation, facts ...ground.Fact) {
	for _, f := range facts {
		if r.done.Has(f) {
			continue
		}
		r.done.Add(f)
		for _, a := range r.actions[f] {
			if !s.members.Has(a) {
				s.members.Add(a)
				s.queue = append(s.queue, a)
			}
		}
	}
}
